package dev.sojourn.netmodel.runtime;

import dev.sojourn.engine.Event;
import dev.sojourn.netmodel.endpoint.Corrupted;
import dev.sojourn.netmodel.endpoint.Frame;
import dev.sojourn.netmodel.queue.QueuedPacket;
import org.jspecify.annotations.Nullable;

/**
 * A frame on its way. One object makes the whole trip, and is the event of each of its arrivals.
 */
final class Packet extends Event implements QueuedPacket {
  static final Link[] NO_ROUTE = {};

  /** Why it waits at the end of a link. */
  enum Hold {
    FAULT,
    PROCESSING
  }

  Origin origin;
  long number;
  Frame frame;
  int bytes;

  /** The message that is dropped if this packet is. */
  @Nullable FlowMessage stake;

  /** The messages that it is one of several packets for. */
  FlowMessage @Nullable [] carried;

  /** The links ahead, as far as they are known, and which of them it is on. */
  Link[] route;

  int hop;

  /**
   * Under tables, how often it has been forwarded; else the version of the paths that its route
   * came from.
   */
  int age;

  /**
   * The next link, if it goes straight on. Looking that up a hop early keeps the wait for memory
   * out of the way.
   */
  @Nullable Link onward;

  /** What awaits it at the end of this hop, if anything but the next link. */
  @Nullable FarEnd farEnd;

  /** When it joined the queue that it is in, or its processing or else its sending began. */
  long since;

  long wrongBits;

  /** How often its flow had reconnected when it was sent. */
  short epoch;

  boolean isMarked;
  @Nullable Hold hold;
  boolean isQueued;
  @Nullable Packet nextSpare;

  Packet(
      Origin origin,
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

  /** Makes one that has arrived as good as new. What is set at every hop is left. */
  Packet reuse(
      Origin newOrigin,
      long newNumber,
      Frame newFrame,
      int newBytes,
      Link[] newRoute,
      @Nullable FlowMessage newStake) {
    origin = newOrigin;
    number = newNumber;
    frame = newFrame;
    bytes = newBytes;
    route = newRoute;
    stake = newStake;
    carried = null;
    hop = 0;
    age = 0;
    epoch = 0;
    wrongBits = 0;
    isMarked = false;
    return this;
  }

  @Override
  protected void happen() {
    Link link = onward;
    if (link != null) {
      hop++;
      link.accept(this);
    } else if (farEnd != null) {
      farEnd.receive(this);
    } else {
      origin.arrived(this);
    }
  }

  void carry(FlowMessage[] messages) {
    carried = messages;
    for (FlowMessage message : messages) {
      message.carriers++;
    }
  }

  /** Sets off along the links given. */
  void follow(Link[] links) {
    route = links;
    hop = 0;
    enter(links[0]);
  }

  /** Joins a link's queue, after any send jitter. */
  void enter(Link link) {
    JitterHold jitter = origin.jitter;
    if (jitter == null) {
      link.accept(this);
    } else {
      jitter.pass(this, link);
    }
  }

  Link previousLink() {
    return route[hop - 1];
  }

  Frame asReceived() {
    return wrongBits == 0 ? frame : new Corrupted(frame, wrongBits);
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
    return since;
  }

  @Override
  public String toString() {
    return "packet " + number + " from " + origin;
  }
}
