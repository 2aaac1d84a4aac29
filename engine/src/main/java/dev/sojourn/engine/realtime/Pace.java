package dev.sojourn.engine.realtime;

import dev.sojourn.engine.Simulation;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/**
 * Holds simulated time to the wall clock, times a factor. Nothing happens early, and while the
 * machine keeps up nothing is later than about a millisecond. It only waits, so results are those
 * of a run at full speed.
 */
public final class Pace {
  private static final long NAP_NANOS = 1_000_000;

  private final double factor;
  private final LongSupplier wallClock;
  private final LongConsumer nap;
  private boolean hasBegun;
  private long beganAt;
  private long origin;
  private long worstLag;

  /** Takes the simulated seconds that pass in a real one. The clock starts at first use. */
  public Pace(double factor) {
    this(factor, System::nanoTime, LockSupport::parkNanos);
  }

  Pace(double factor, LongSupplier wallClock, LongConsumer nap) {
    if (!(factor > 0 && Double.isFinite(factor))) {
      throw new IllegalArgumentException("a pace must be above zero, but got " + factor);
    }
    this.factor = factor;
    this.wallClock = wallClock;
    this.nap = nap;
  }

  /**
   * Does what {@link Simulation#runUntil} does, at this pace. It returns early if the thread is
   * interrupted.
   */
  public void runUntil(Simulation simulation, long timeNanos) {
    while (simulation.now() < timeNanos && !Thread.currentThread().isInterrupted()) {
      long stop = allow(simulation.now(), timeNanos);
      simulation.runUntil(stop);
      if (simulation.now() < stop) {
        return;
      }
    }
  }

  /**
   * Waits a moment at most, and returns how far a simulation may then go: from {@code nowNanos} up
   * to {@code wantedNanos}.
   */
  public long allow(long nowNanos, long wantedNanos) {
    if (!hasBegun) {
      hasBegun = true;
      beganAt = wallClock.getAsLong();
      origin = nowNanos;
    }
    long lag = elapsed() - dueAt(nowNanos);
    worstLag = Math.max(worstLag, lag);
    long wait = Math.min(NAP_NANOS - Math.max(0, lag), dueAt(wantedNanos) - elapsed());
    if (wait > 0) {
      nap.accept(wait);
    }
    double reached = (double) elapsed() * factor;
    return reached >= (double) (wantedNanos - origin)
        ? wantedNanos
        : Math.max(nowNanos, origin + (long) reached);
  }

  /** Returns the most real time by which the simulation has been behind. */
  public long worstLagNanos() {
    return worstLag;
  }

  private long elapsed() {
    return wallClock.getAsLong() - beganAt;
  }

  private long dueAt(long simulated) {
    return (long) Math.ceil((double) (simulated - origin) / factor);
  }
}
