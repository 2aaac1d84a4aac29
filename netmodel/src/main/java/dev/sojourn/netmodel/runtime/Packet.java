package dev.sojourn.netmodel.runtime;

import dev.sojourn.netmodel.endpoint.Frame;
import dev.sojourn.netmodel.queue.QueuedPacket;
import org.jspecify.annotations.Nullable;

/** A frame on its way. One object makes the whole trip. */
final class Packet implements QueuedPacket {
  final FlowEnd origin;
  final long number;
  final Frame frame;
  final int bytes;
  final Link[] route;

  /** The message that is dropped if this packet is. */
  final @Nullable FlowMessage stake;

  int hop;

  /**
   * While it waits in a discipline's queue, when it was offered; afterwards, when it will arrive.
   */
  long time;

  /** The packet behind it on the same link. */
  @Nullable Packet next;

  Packet(
      FlowEnd origin,
      long number,
      Frame frame,
      int bytes,
      Link[] route,
      @Nullable FlowMessage stake) {
    this.origin = origin;
    this.number = number;
    this.frame = frame;
    this.bytes = bytes;
    this.route = route;
    this.stake = stake;
  }

  @Override
  public int bytes() {
    return bytes;
  }

  @Override
  public int priority() {
    return origin.priority;
  }

  @Override
  public long flowKey() {
    return origin.key;
  }

  @Override
  public long offeredAt() {
    return time;
  }
}
