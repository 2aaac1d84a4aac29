package dev.sojourn.netmodel.queue;

import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.text.Decimals;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How much may wait in a queue, not counting the packet being sent. With both limits, both hold.
 */
public record Room(
    @Setting(
            value = "How many packets may wait; 100 if bytes is not given.",
            min = 0,
            unlimited = true)
        @Nullable Long packets,
    @Setting("How many bytes may wait.") @Nullable Size bytes) {
  /** With neither limit, makes room for 100 packets. */
  public Room {
    if (packets == null && bytes == null) {
      packets = 100L;
    }
  }

  /** Returns room for so many packets, of any size. */
  public static Room ofPackets(long packets) {
    return new Room(packets, null);
  }

  /** Returns room for so many bytes, in any number of packets. */
  public static Room ofBytes(Size bytes) {
    return new Room(null, bytes);
  }

  /** Returns the most packets that may wait, which is {@link Long#MAX_VALUE} for no limit. */
  public long packetLimit() {
    return packets != null ? packets : Long.MAX_VALUE;
  }

  /** Returns the most bytes that may wait, which is {@link Long#MAX_VALUE} for no limit. */
  public long byteLimit() {
    return bytes != null ? (long) bytes.bytes() : Long.MAX_VALUE;
  }

  /** Returns whether so much fits. */
  public boolean holds(long packetCount, long byteCount) {
    return packetCount <= packetLimit() && byteCount <= byteLimit();
  }

  /** Returns how many packets of some size may wait. */
  double packetsOf(double packetBytes) {
    return Math.min((double) packetLimit(), Math.floor((double) byteLimit() / packetBytes));
  }

  /**
   * See {@link QueueDiscipline#whyTooSmall}. Takes the wait that a discipline aims for, its name,
   * and what to do about it.
   */
  Optional<String> whyBelow(
      Time target, String discipline, double bitsPerSecond, double packetBytes, String advice) {
    double drainSeconds = packetsOf(packetBytes) * (8 * packetBytes / bitsPerSecond);
    return drainSeconds >= target.value()
        ? Optional.empty()
        : Optional.of(
            "drains in "
                + Decimals.format(1e3 * drainSeconds, 2)
                + " ms when full, within "
                + discipline
                + "'s target of "
                + target
                + ", so it overflows "
                + advice
                + ", or lower the target");
  }

  Optional<String> whyBelow(
      Time target, String discipline, double bitsPerSecond, double packetBytes) {
    return whyBelow(target, discipline, bitsPerSecond, packetBytes, "first; give it more room");
  }
}
