package dev.sojourn.netmodel.runtime.measure;

import static java.util.Objects.requireNonNull;

import dev.sojourn.netmodel.runtime.packet.FlowMessage;
import dev.sojourn.stats.Histogram;
import org.jspecify.annotations.Nullable;

/**
 * The messages that a flow makes in a span of time, and what becomes of them, however much later.
 * The end of the warm-up does not reset it.
 */
public final class Cohort {
  private final long from;
  private final long until;

  /** Null in one that only counts deadlines. */
  private final @Nullable Histogram delays;

  private double delayChanges;
  private long delayPairs;
  private long made;
  private long dropped;

  private final long deadline;

  /** Messages made from this time on have a deadline that the run does not reach. */
  private final long dueUntil;

  private long due;
  private long onTime;

  /**
   * Takes times in nanoseconds.
   *
   * @param deadline how long a message may take, or {@link Long#MAX_VALUE} for no limit
   * @param end when the run ends
   */
  public Cohort(long from, long until, long deadline, long end, boolean keepsDelays) {
    this.from = from;
    this.until = until;
    this.deadline = deadline;
    dueUntil = end - deadline;
    delays = keepsDelays ? new Histogram() : null;
  }

  boolean includes(long madeAt) {
    return madeAt >= from && madeAt < until;
  }

  void made(long now) {
    made++;
    due += now < dueUntil ? 1 : 0;
  }

  /** Takes the delay of the connection's last delivery in this cohort, or -1. */
  void delivered(FlowMessage message, long delay, long lastDelay) {
    onTime += message.createdAt() < dueUntil && delay <= deadline ? 1 : 0;
    dropped -= message.isDropped ? 1 : 0;
    if (delays != null) {
      delays.add(delay);
      if (lastDelay >= 0) {
        delayChanges += (double) Math.abs(delay - lastDelay);
        delayPairs++;
      }
    }
  }

  void dropped() {
    dropped++;
  }

  /** Returns how many of its messages have a deadline before the end of the run. */
  public long due() {
    return due;
  }

  /** Returns how many of those were delivered by their deadline. */
  public long onTime() {
    return onTime;
  }

  /** Joins its figures to those that go by the time of an event, and not by message. */
  public FlowReading read(
      long payloadBytes, long retransmissions, long duplicates, long reordered, long noRouteDrops) {
    return new FlowReading(
        made,
        dropped,
        new PooledDelays(requireNonNull(delays)),
        delayChanges,
        delayPairs,
        payloadBytes,
        retransmissions,
        duplicates,
        reordered,
        noRouteDrops);
  }
}
