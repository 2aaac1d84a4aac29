package dev.sojourn.netmodel.runtime;

import dev.sojourn.engine.Event;
import dev.sojourn.netmodel.endpoint.Frame;
import dev.sojourn.netmodel.queue.QueuedPacket;
import org.jspecify.annotations.Nullable;

/**
 * A frame on its way. One object makes the whole trip, and is the event of each of its arrivals.
 */
final class Packet extends Event implements QueuedPacket {
  final FlowEnd origin;
  final long number;
  final Frame frame;
  final int bytes;

  /** The message that is dropped if this packet is. */
  final @Nullable FlowMessage stake;

  private final Link[] route;
  private int hop;

  /** What awaits it at the end of this hop, if anything but the next link. */
  @Nullable FarEnd farEnd;

  long offeredAt;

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
  protected void happen() {
    if (farEnd != null && !farEnd.letsPass(this)) {
      return;
    }
    if (++hop == route.length) {
      origin.arrived(this);
    } else {
      route[hop].accept(this);
    }
  }

  boolean isOnLastHop() {
    return hop == route.length - 1;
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
    return offeredAt;
  }

  @Override
  public String toString() {
    return "packet " + number + " from " + origin;
  }
}
