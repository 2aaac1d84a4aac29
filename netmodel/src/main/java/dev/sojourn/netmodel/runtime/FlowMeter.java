package dev.sojourn.netmodel.runtime;

import dev.sojourn.stats.Histogram;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Measures a connection. Counts and delays cover messages made since the last reset; the rest go by
 * time.
 */
final class FlowMeter {
  /** Where its figures are kept: here, unless it is one of a flow's many connections. */
  private final FlowMeter pool;

  private @Nullable Consumer<Boolean> watcher;
  private long numbered;
  private long highestDelivered;
  private long lastDelay = -1;
  private long lastDelayMadeAt;

  private long made;
  private long everDelivered;
  private long everDuplicated;
  private long outstanding;

  /** The sum of the times at which those were made. It may wrap, as only differences are used. */
  private long outstandingMadeAt;

  private long stuckSince;
  private long lastMadeAt;
  private long spareBytes;
  private long lastDeliveryAt;

  private long since;
  private long madeBefore;
  private long duplicates;
  private long reordered;
  private long dropped;
  private long payloadBytes;
  private long retransmissions;
  private long noRouteDrops;
  private Histogram delays;
  private double delayChanges;
  private long delayPairs;

  FlowMeter(@Nullable FlowMeter pool) {
    this.pool = pool != null ? pool : this;
    delays = pool != null ? pool.delays : new Histogram();
  }

  /** Takes what to tell, once for each message, whether its fate was to be delivered. */
  void watch(Consumer<Boolean> newWatcher) {
    watcher = newWatcher;
  }

  FlowMessage make(long now, int bytes) {
    pool.stuckSince = Math.max(pool.stuckSince, pool.outstanding++ == 0 ? now : 0);
    pool.outstandingMadeAt += now;
    pool.made++;
    pool.lastMadeAt = now;
    return new FlowMessage(numbered++, now, bytes);
  }

  void delivered(FlowMessage message, long now) {
    if (message.isDelivered) {
      pool.everDuplicated++;
      pool.duplicates++;
      return;
    }
    message.isDelivered = true;
    pool.reordered += message.number() < highestDelivered ? 1 : 0;
    highestDelivered = Math.max(highestDelivered, message.number());
    pool.everDelivered++;
    pool.lastDeliveryAt = now;
    pool.stuckSince = Math.max(pool.stuckSince, now);
    pool.payloadBytes += message.bytes();
    pool.spareBytes -= message.bytes();
    if (message.createdAt() >= pool.since) {
      countDelay(message, now - message.createdAt());
      pool.dropped -= message.isDropped ? 1 : 0;
    }
    if (!message.isDropped) {
      settle(message, true);
    }
  }

  private void countDelay(FlowMessage message, long delay) {
    if (lastDelay >= 0 && lastDelayMadeAt >= pool.since) {
      pool.delayChanges += (double) Math.abs(delay - lastDelay);
      pool.delayPairs++;
    }
    lastDelay = delay;
    lastDelayMadeAt = message.createdAt();
    pool.delays.add(delay);
  }

  void dropped(FlowMessage message, long now) {
    if (!message.isDelivered && !message.isDropped) {
      message.isDropped = true;
      pool.stuckSince = Math.max(pool.stuckSince, now);
      pool.dropped += message.createdAt() >= pool.since ? 1 : 0;
      settle(message, false);
    }
  }

  private void settle(FlowMessage message, boolean isDelivered) {
    pool.outstandingMadeAt -= message.createdAt();
    pool.outstanding--;
    if (watcher != null) {
      watcher.accept(isDelivered);
    }
  }

  void sent(int bytes) {
    pool.spareBytes += bytes;
  }

  void retransmitted() {
    pool.retransmissions++;
  }

  void foundNoRoute() {
    pool.noRouteDrops++;
  }

  /** Is called before any event of its instant. */
  void reset(long now) {
    since = now;
    madeBefore = made;
    dropped = 0;
    payloadBytes = 0;
    retransmissions = 0;
    noRouteDrops = 0;
    duplicates = 0;
    reordered = 0;
    delays = new Histogram();
    delayChanges = 0;
    delayPairs = 0;
  }

  FlowReading read() {
    return new FlowReading(
        made - madeBefore,
        dropped,
        new PooledDelays(delays),
        delayChanges,
        delayPairs,
        payloadBytes,
        retransmissions,
        duplicates,
        reordered,
        noRouteDrops);
  }

  FlowProgress progress() {
    return new FlowProgress(
        made,
        everDelivered,
        outstanding,
        everDuplicated,
        lastMadeAt,
        lastDeliveryAt,
        stuckSince,
        spareBytes,
        (double) (outstanding * lastDeliveryAt - outstandingMadeAt) / (double) outstanding);
  }
}
