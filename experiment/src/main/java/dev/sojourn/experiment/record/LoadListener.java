package dev.sojourn.experiment.record;

import dev.sojourn.formats.packet.PacketRecord;
import dev.sojourn.netmodel.endpoint.Message;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Hears what loads tell about themselves, which the network's tracer cannot see. */
public interface LoadListener {
  LoadListener NONE = new LoadListener() {};

  /** Returns what takes the rows of one of a load's tables. */
  default Consumer<Supplier<List<Object>>> table(String flow, String name, List<String> columns) {
    return unused -> {};
  }

  /** Returns what takes each replayed message and the packet that it was, if those are wanted. */
  default Optional<BiConsumer<Message, PacketRecord>> originals() {
    return Optional.empty();
  }
}
