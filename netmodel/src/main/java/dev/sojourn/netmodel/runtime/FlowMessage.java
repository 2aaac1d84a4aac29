package dev.sojourn.netmodel.runtime;

import dev.sojourn.netmodel.endpoint.Message;

/** A message and what has become of it. */
final class FlowMessage implements Message {
  private final long number;
  private final long createdAt;
  private final int bytes;
  boolean isDelivered;
  boolean isDropped;

  /** Whether its fate now rests on packets that have been sent, and no longer on its sender. */
  boolean isStaked;

  /** How many of the packets that carry it may yet be lost without its being dropped. */
  short spareCopies;

  /** How many packets from {@link FlowEnd#transmitCarrying} are on their way with it. */
  short carriers;

  /** Of a captured frame, the bytes outside its IP packet. */
  byte framingBytes;

  FlowMessage(long number, long createdAt, int bytes) {
    this.number = number;
    this.createdAt = createdAt;
    this.bytes = bytes;
  }

  @Override
  public long number() {
    return number;
  }

  @Override
  public long createdAt() {
    return createdAt;
  }

  @Override
  public int bytes() {
    return bytes;
  }

  @Override
  public String toString() {
    return "#" + number;
  }
}
