package dev.sojourn.engine;

/**
 * Chooses the windows' width. Opening a window has a fixed cost, which favours wide ones, and an
 * event that falls into the open one must be put in its place singly, which favours narrow ones.
 * The choice changes only the speed, never the order.
 */
final class WindowTuner {
  static final int FIRST_WIDTH_BITS = 18;

  private static final int MOST_WIDTH_BITS = 50;

  /** In the units of {@link OpenWindow#effort}, which are about nanoseconds. */
  private static final int EFFORT_OF_OPENING = 50;

  /** Beyond this a window's events no longer stay in the cache from sorting to running. */
  private static final int MOST_PER_WINDOW = 256;

  private static final int FIRST_PATIENCE = 1 << 14;
  private static final int MOST_PATIENCE = 1 << 22;

  private long patience = FIRST_PATIENCE;
  private long windows;
  private long events;
  private long partable;

  /** No narrower window could part the events of one instant, so they do not count as crowding. */
  void opened(int count, boolean isOneInstant) {
    windows++;
    partable += isOneInstant ? Math.min(count, MOST_PER_WINDOW / 2) : count;
    events += count;
  }

  /** A change moves every event, so it must be paid for by the work since the last one. */
  boolean isDue(long openWindowEffort, int size) {
    return openWindowEffort + windows * EFFORT_OF_OPENING + 8 * events > patience + 64L * size;
  }

  int choose(int widthBits, long openWindowEffort) {
    double opening = (double) (1 + windows) * EFFORT_OF_OPENING;
    double crowding = (double) partable / (double) (1 + windows) / MOST_PER_WINDOW;
    // Doubling the width halves the one cost, and at least doubles the other.
    int change =
        Math.min(
            -Math.getExponent(2 * crowding),
            Math.min(
                3,
                (Math.getExponent(opening) - Math.getExponent(1.0 + (double) openWindowEffort))
                    / 2));
    patience =
        change == 0
            ? Math.min(MOST_PATIENCE, 2 * patience)
            : patience + patience / 8 * (patience < MOST_PATIENCE ? 1 : 0);
    windows = 0;
    events = 0;
    partable = 0;
    return Math.max(0, Math.min(MOST_WIDTH_BITS, widthBits + change));
  }
}
