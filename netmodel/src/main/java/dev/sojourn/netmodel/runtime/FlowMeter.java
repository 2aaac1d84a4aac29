package dev.sojourn.netmodel.runtime;

import dev.sojourn.stats.Histogram;

/**
 * Measures a flow. Counts and delays cover messages made since the last reset; the rest go by time.
 */
final class FlowMeter {
  private long made;
  private long everDelivered;
  private long everDuplicated;
  private long outstanding;
  private long stuckSince;
  private long lastDeliveryAt;
  private long highestDelivered;
  private long duplicates;
  private long reordered;
  private long firstCounted;
  private long dropped;
  private long payloadBytes;
  private long retransmissions;
  private Histogram delays = new Histogram();
  private long lastDelay;
  private double delayChanges;

  FlowMessage make(long now, int bytes) {
    stuckSince = outstanding++ == 0 ? now : stuckSince;
    return new FlowMessage(made++, now, bytes);
  }

  void delivered(FlowMessage message, long now) {
    if (message.isDelivered) {
      everDuplicated++;
      duplicates++;
      return;
    }
    message.isDelivered = true;
    outstanding -= message.isDropped ? 0 : 1;
    stuckSince = now;
    reordered += message.number() < highestDelivered ? 1 : 0;
    highestDelivered = Math.max(highestDelivered, message.number());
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

  void dropped(FlowMessage message, long now) {
    if (!message.isDelivered && !message.isDropped) {
      message.isDropped = true;
      outstanding--;
      stuckSince = now;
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
    duplicates = 0;
    reordered = 0;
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
        retransmissions,
        duplicates,
        reordered);
  }

  FlowProgress progress() {
    return new FlowProgress(
        made, everDelivered, outstanding, everDuplicated, lastDeliveryAt, stuckSince);
  }
}
