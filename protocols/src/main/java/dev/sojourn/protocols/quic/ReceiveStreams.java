package dev.sojourn.protocols.quic;

import dev.sojourn.netmodel.endpoint.Message;
import dev.sojourn.protocols.support.ReassemblyQueue;
import dev.sojourn.settings.Size;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Puts each stream in order. The application reads at once, which raises the sender's limits. */
final class ReceiveStreams {
  private static final class ReceiveStream {
    final ReassemblyQueue outOfOrder = new ReassemblyQueue();
    long read;

    /** The largest packet number when its limit last grew. */
    long grewAt;
  }

  private final @Nullable ReceiveStream[] streams;
  private final Consumer<Message> deliver;
  private final @Nullable Size receiveWindow;
  private final @Nullable Size streamWindow;

  /** The streams whose limits ACKs repeat, until the sender has seen one (RFC 9000, 13.3). */
  private final BitSet toAdvertise = new BitSet(0);

  private long read;

  ReceiveStreams(Quic quic, Consumer<Message> deliver) {
    streams = new ReceiveStream[quic.streams()];
    this.deliver = deliver;
    receiveWindow = quic.receiveWindow();
    streamWindow = quic.streamWindow();
  }

  /** Takes the largest packet number so far, as does the next. */
  void receive(Packets.StreamData data, long largest) {
    ReceiveStream stream = stream(data.stream());
    if (data.start() == stream.read) {
      for (int i = 0, count = data.completed().size(); i < count; i++) {
        deliver.accept(data.completed().get(i));
      }
      stream.read = stream.outOfOrder.deliverFrom(data.end(), deliver);
      read += stream.read - data.start();
    } else if (data.start() > stream.read) {
      stream.outOfOrder.add(data.start(), data.end(), data.completed());
    }
    advertise(data.stream(), largest);
  }

  void advertise(int stream, long largest) {
    if (streamWindow != null) {
      toAdvertise.set(stream);
      stream(stream).grewAt = largest;
    }
  }

  /** Is told that the sender has seen an ACK with this largest number. */
  void onAckSeen(long largest) {
    if (streamWindow == null) {
      return;
    }
    for (int id = toAdvertise.nextSetBit(0); id >= 0; id = toAdvertise.nextSetBit(id + 1)) {
      toAdvertise.set(id, stream(id).grewAt >= largest);
    }
  }

  /** Returns what an ACK should tell, or null without flow control. */
  Packets.@Nullable Limits limits() {
    if (receiveWindow == null && streamWindow == null) {
      return null;
    }
    List<Packets.StreamLimit> limits =
        toAdvertise.stream()
            .mapToObj(
                id -> new Packets.StreamLimit(id, stream(id).read + Quic.bytesOf(streamWindow)))
            .toList();

    return new Packets.Limits(read + Quic.bytesOf(receiveWindow), limits);
  }

  private ReceiveStream stream(int id) {
    ReceiveStream stream = streams[id];
    if (stream == null) {
      stream = new ReceiveStream();
      streams[id] = stream;
    }
    return stream;
  }
}
