package dev.sojourn.stats;

/**
 * The mean over time of a level that changes in steps, such as the length of a queue. It starts at
 * level 0 at time 0. Times may be in any unit, and never go back.
 */
public final class TimeAverage {
  private long start;
  private long lastChange;
  private double level;
  private double area;
  private double peak;

  /** Starts at level 0 at time 0. */
  public TimeAverage() {}

  /** Changes the level. The time since the last change counts at the old one. */
  public void set(long time, double newLevel) {
    area = areaUntil(time);
    lastChange = time;
    level = newLevel;
    // A level that ends at the very start was never held.
    if (newLevel > peak || time == start) {
      peak = newLevel;
    }
  }

  /** Forgets the past and keeps the current level, as at the end of a warm-up. */
  public void reset(long time) {
    set(time, level);
    start = time;
    area = 0;
    peak = level;
  }

  /** Returns the level last set. */
  public double level() {
    return level;
  }

  /** Returns the mean from the start or the last reset until a time; NaN if no time has passed. */
  public double mean(long time) {
    return areaUntil(time) / (double) (time - start);
  }

  /** Returns the highest level since the start or the last reset. */
  public double max() {
    return peak;
  }

  private double areaUntil(long time) {
    if (time < lastChange) {
      throw new IllegalArgumentException("time went back from " + lastChange + " to " + time);
    }
    return area + level * (double) (time - lastChange);
  }
}
