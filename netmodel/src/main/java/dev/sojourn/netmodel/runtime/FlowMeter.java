package dev.sojourn.netmodel.runtime;

import dev.sojourn.stats.Histogram;
import java.util.OptionalLong;

/**
 * Measures a flow. Counts and delays cover messages made since the last reset; the rest go by time.
 */
final class FlowMeter {
  private long made;
  private long everDelivered;
  private long lastDeliveryAt;
  private long firstCounted;
  private long dropped;
  private long payloadBytes;
  private long retransmissions;
  private Histogram delays = new Histogram();
  private long lastDelay;
  private double delayChanges;

  FlowMessage make(long now, int bytes) {
    return new FlowMessage(made++, now, bytes);
  }

  void delivered(FlowMessage message, long now) {
    message.isDelivered = true;
    everDelivered++;
    lastDeliveryAt = now;
    payloadBytes += message.bytes();
    if (message.number() >= firstCounted) {
      long delay = now - message.createdAt();
      delayChanges += delays.count() == 0 ? 0 : (double) Math.abs(delay - lastDelay);
      lastDelay = delay;
      delays.add(delay);
      dropped -= message.isDropped ? 1 : 0;
    }
  }

  void dropped(FlowMessage message) {
    if (!message.isDelivered && !message.isDropped) {
      message.isDropped = true;
      dropped += message.number() >= firstCounted ? 1 : 0;
    }
  }

  void retransmitted() {
    retransmissions++;
  }

  void reset() {
    firstCounted = made;
    dropped = 0;
    payloadBytes = 0;
    retransmissions = 0;
    delays = new Histogram();
    delayChanges = 0;
  }

  FlowReading read() {
    return new FlowReading(
        made - firstCounted,
        dropped,
        delays,
        delayChanges,
        Math.max(0, delays.count() - 1),
        payloadBytes,
        retransmissions);
  }

  OptionalLong allDeliveredAt() {
    return made > 0 && everDelivered == made
        ? OptionalLong.of(lastDeliveryAt)
        : OptionalLong.empty();
  }
}
