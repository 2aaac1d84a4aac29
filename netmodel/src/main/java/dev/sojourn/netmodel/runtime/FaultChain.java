package dev.sojourn.netmodel.runtime;

import dev.sojourn.netmodel.fault.Channel;
import dev.sojourn.netmodel.fault.Transit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The faults of one link direction, and their verdict on the last packet. */
final class FaultChain implements Transit {
  private Channel[] channels = {};
  private final List<Long> copies = new ArrayList<>(0);
  private int bytes;
  private long sentAt;
  private long arrivesAt;
  private boolean isLost;
  private long wrongBits;

  void add(Channel channel) {
    channels = Arrays.copyOf(channels, channels.length + 1);
    channels[channels.length - 1] = channel;
  }

  void judge(Packet packet, long now) {
    bytes = packet.bytes;
    sentAt = packet.since;
    arrivesAt = now;
    isLost = false;
    wrongBits = 0;
    copies.clear();
    for (Channel channel : channels) {
      channel.affect(this);
    }
  }

  boolean isLost() {
    return isLost;
  }

  long wrongBits() {
    return wrongBits;
  }

  /** Returns how long after the packet each copy of it arrives. */
  List<Long> copies() {
    return copies;
  }

  @Override
  public int bytes() {
    return bytes;
  }

  @Override
  public long sentAt() {
    return sentAt;
  }

  @Override
  public long arrivesAt() {
    return arrivesAt;
  }

  @Override
  public void lose() {
    isLost = true;
  }

  @Override
  public void corrupt(long bits) {
    wrongBits += bits;
  }

  @Override
  public void delay(long nanos) {
    arrivesAt = Link.later(arrivesAt, notNegative(nanos));
  }

  @Override
  public void duplicate(long nanosLater) {
    copies.add(notNegative(nanosLater));
  }

  private static long notNegative(long nanos) {
    if (nanos < 0) {
      throw new IllegalArgumentException("a delay cannot be negative, but got " + nanos + "ns");
    }
    return nanos;
  }
}
