package dev.sojourn.netmodel.runtime;

import dev.sojourn.netmodel.fault.Channel;
import dev.sojourn.netmodel.fault.Transit;
import java.util.Arrays;

/** The faults of one link direction, and their verdict on the last packet. */
final class FaultChain implements Transit {
  private Channel[] channels = {};
  private int bytes;
  private boolean isLost;
  private long wrongBits;

  void add(Channel channel) {
    channels = Arrays.copyOf(channels, channels.length + 1);
    channels[channels.length - 1] = channel;
  }

  void judge(int packetBytes) {
    bytes = packetBytes;
    isLost = false;
    wrongBits = 0;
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
  }
}
