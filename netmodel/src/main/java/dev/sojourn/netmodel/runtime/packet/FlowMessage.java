package dev.sojourn.netmodel.runtime.packet;

import dev.sojourn.netmodel.endpoint.Message;

/** A load's message, and what has become of it. */
public final class FlowMessage implements Message {
  private final long number;
  private final long createdAt;
  private final int bytes;

  public boolean isDelivered;
  public boolean isDropped;

  /** Whether its last packet has been sent, so that its sender can do no more for it. */
  public boolean isFullySent;

  /** How many copies of its one packet may yet be lost without its being dropped. */
  public short spareCopies;

  /** How many packets on their way have it among their {@link Packet#carried}. */
  public short carriers;

  /** Of a captured frame, the bytes outside its IP packet. */
  public byte framingBytes;

  public FlowMessage(long number, long createdAt, int bytes) {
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
