package dev.sojourn.formats.packet;

import java.util.Optional;
import java.util.function.Consumer;

/** What a replay may hand its packets to, so that a capture can keep their bytes. */
public interface OriginalsKeeper {
  /** Returns what takes each packet before it is sent, if their bytes are wanted. */
  Optional<Consumer<PacketRecord>> originals();
}
