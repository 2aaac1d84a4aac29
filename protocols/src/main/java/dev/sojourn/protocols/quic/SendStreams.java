package dev.sojourn.protocols.quic;

import static java.util.Objects.requireNonNull;

import dev.sojourn.netmodel.endpoint.Message;
import dev.sojourn.protocols.support.SendBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The sending side of the streams. Those with data take turns, packet by packet, within the
 * receiver's limits on each and on all (RFC 9000, section 4.1).
 */
final class SendStreams implements SendQueue {
  private static final class SendStream {
    final int id;
    final SendBuffer unsent = new SendBuffer();
    long offset;
    long limit;

    SendStream(int id, long limit) {
      this.id = id;
      this.limit = limit;
    }

    long sendable() {
      return Math.min(unsent.bytes(), limit - offset);
    }
  }

  private final int mss;
  private final long streamWindow;
  private final @Nullable SendStream[] streams;

  /** The streams with something sendable, in their turns. */
  private final Deque<SendStream> turns = new ArrayDeque<>(1);

  private final Deque<Packets.StreamData> lost = new ArrayDeque<>(0);
  private int nextStream;

  // Sums over the streams.
  private long unsent;
  private long sendable;
  private long sent;
  private long limit;

  SendStreams(Quic quic) {
    mss = quic.mssBytes();
    streamWindow = Quic.bytesOf(quic.streamWindow());
    limit = Quic.bytesOf(quic.receiveWindow());
    streams = new SendStream[quic.streams()];
  }

  /** Behind a long message, it takes those for idle streams early, to go between its packets. */
  @Override
  public boolean wantsMessage(boolean maySend) {
    SendStream next = streams[nextStream];
    long waiting = next == null ? 0 : next.unsent.bytes();
    return (maySend && waiting < mss && sendable < Math.min(mss, limit - sent))
        || (waiting == 0 && unsent >= 2L * mss);
  }

  @Override
  public void add(Message message) {
    int id = streams.length == 1 ? 0 : (int) (message.number() % streams.length);
    nextStream = id + 1 == streams.length ? 0 : id + 1;
    SendStream stream = streams[id];
    if (stream == null) {
      stream = new SendStream(id, streamWindow);
      streams[id] = stream;
    }
    long before = stream.sendable();
    unsent -= stream.unsent.bytes();
    stream.unsent.add(message);
    unsent += stream.unsent.bytes();
    noteGrowth(stream, before);
  }

  private void noteGrowth(SendStream stream, long sendableBefore) {
    sendable += stream.sendable() - sendableBefore;
    if (sendableBefore == 0 && stream.sendable() > 0) {
      turns.add(stream);
    }
  }

  @Override
  public boolean hasNewData() {
    return sendable > 0 && sent < limit;
  }

  @Override
  public boolean hasFullPacket() {
    return Math.min(sendable, limit - sent) >= mss;
  }

  @Override
  public List<Packets.Content> takeNewData() {
    Packets.StreamData first = take(mss);
    int room = mss - first.length() - Packets.FRAME_HEADER_BYTES;
    if (room <= 0 || !hasNewData()) {
      return List.of(first);
    }
    List<Packets.Content> frames = new ArrayList<>(List.of(first));
    while (room > 0 && hasNewData()) {
      Packets.StreamData more = take(room);
      frames.add(more);
      room -= more.length() + Packets.FRAME_HEADER_BYTES;
    }
    return List.copyOf(frames);
  }

  private Packets.StreamData take(int room) {
    SendStream stream = turns.element();
    int length = (int) Math.min(room, Math.min(stream.sendable(), limit - sent));
    Packets.StreamData data =
        new Packets.StreamData(
            stream.id, stream.offset, stream.offset + length, stream.unsent.take(length));
    stream.offset += length;
    unsent -= length;
    sendable -= length;
    sent += length;
    if (stream.sendable() == 0) {
      turns.remove();
    } else if (streams.length > 1) {
      turns.add(turns.remove());
    }
    return data;
  }

  @Override
  public boolean isEmpty() {
    return unsent == 0 && lost.isEmpty();
  }

  @Override
  public void onLost(List<Packets.Content> frames) {
    for (Packets.Content frame : frames) {
      if (frame instanceof Packets.StreamData data) {
        lost.add(data);
      }
    }
  }

  @Override
  public boolean hasLost() {
    return !lost.isEmpty();
  }

  @Override
  public List<Packets.Content> takeLost() {
    List<Packets.Content> frames = new ArrayList<>();
    for (int room = mss; !lost.isEmpty() && lost.element().length() <= room; ) {
      room -= lost.element().length() + Packets.FRAME_HEADER_BYTES;
      frames.add(lost.remove());
    }
    return List.copyOf(frames);
  }

  @Override
  public void onLimits(Packets.Limits limits) {
    limit = Math.max(limit, limits.inAll());
    for (Packets.StreamLimit each : limits.streams()) {
      SendStream stream = requireNonNull(streams[each.stream()]);
      long before = stream.sendable();
      stream.limit = Math.max(stream.limit, each.limit());
      noteGrowth(stream, before);
    }
  }

  @Override
  public Packets.@Nullable Blocked blocked() {
    for (int id = 0; id < streams.length && unsent > 0 && !hasNewData(); id++) {
      SendStream stream = streams[id];
      if (stream != null && stream.unsent.bytes() > 0) {
        return new Packets.Blocked(id);
      }
    }
    return null;
  }
}
