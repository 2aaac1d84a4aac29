package dev.sojourn.netmodel.runtime;

import dev.sojourn.netmodel.fault.Channel;
import dev.sojourn.netmodel.fault.Transit;
import java.util.Arrays;

/** The faults of one link direction. They judge a packet when it reaches the far end. */
final class FaultChain implements Transit {
  private final LinkMeter meter;
  private Channel[] channels = {};
  private int bytes;
  private boolean isLost;
  private long wrongBits;

  FaultChain(LinkMeter meter) {
    this.meter = meter;
  }

  void add(Channel channel) {
    channels = Arrays.copyOf(channels, channels.length + 1);
    channels[channels.length - 1] = channel;
  }

  boolean loses(Packet packet) {
    bytes = packet.bytes;
    isLost = false;
    wrongBits = 0;
    for (Channel channel : channels) {
      channel.affect(this);
    }
    meter.faultsJudged(isLost, wrongBits);
    return isLost;
  }

  @Override
  public int bytes() {
    return bytes;
  }

  @Override
  public void lose() {
    isLost = true;
  }

  @Override
  public void corrupt(long bits) {
    wrongBits += bits;
    isLost |= bits > 0;
  }
}
