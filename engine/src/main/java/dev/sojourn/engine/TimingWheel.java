package dev.sojourn.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A hierarchical timing wheel, which holds the events of later windows unsorted. A slot spans one
 * window on the lowest level, and 1024 times more on each level above. An event's level is the
 * highest base-1024 digit in which its window's number differs from the cursor.
 */
final class TimingWheel {
  private static final int DIGIT_BITS = 10;
  private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;
  private static final int LEVELS = 7;
  private static final int SLOTS = LEVELS << DIGIT_BITS;
  private static final int WORDS_PER_LEVEL = (1 << DIGIT_BITS) / Long.SIZE;

  private static final int LARGEST_IDLE_SPARE = 1024;

  private final @Nullable WheelSlot[] slots = new WheelSlot[SLOTS];

  /**
   * Empty slots for reuse. The most recent is taken first, since it is still in the processor's
   * cache.
   */
  private final Deque<WheelSlot> spares = new ArrayDeque<>();

  // A two-level bitmap: a bit for each slot that has events, and a bit for each non-zero word of
  // those.
  private final long[] occupiedSlots = new long[SLOTS / Long.SIZE];
  private final long[] occupiedWords =
      new long[(LEVELS * WORDS_PER_LEVEL + Long.SIZE - 1) / Long.SIZE];

  private int widthBits;

  /** No event in the wheel is in a window before this. */
  private long cursor;

  TimingWheel(int widthBits) {
    this.widthBits = widthBits;
  }

  /** Returns n, where a window is 2ⁿ nanoseconds wide. */
  int widthBits() {
    return widthBits;
  }

  boolean isEmpty() {
    return (occupiedWords[0] | occupiedWords[1]) == 0;
  }

  /** Adds an event that is not before the cursor. */
  void add(Event event) {
    long window = event.time >>> widthBits;
    int slot = (window ^ cursor) <= DIGIT_MASK ? (int) window & DIGIT_MASK : farSlot(window);
    WheelSlot batch = slots[slot];
    (batch != null ? batch : occupy(slot)).add(event);
  }

  private WheelSlot occupy(int slot) {
    WheelSlot batch = spares.isEmpty() ? new WheelSlot() : spares.removeLast();
    slots[slot] = batch;
    occupiedSlots[slot >>> 6] |= 1L << slot;
    occupiedWords[slot >>> 12] |= 1L << (slot >>> 6);
    return batch;
  }

  /** Keeps a slot for reuse, once its events have been moved elsewhere. */
  void recycle(WheelSlot batch) {
    if (batch.events.length <= Math.max(LARGEST_IDLE_SPARE, 4L * batch.count)) {
      batch.count = 0;
      spares.addLast(batch);
    }
  }

  private int farSlot(long window) {
    int level = (63 - Long.numberOfLeadingZeros(window ^ cursor)) / DIGIT_BITS;
    return level << DIGIT_BITS | ((int) (window >>> (level * DIGIT_BITS)) & DIGIT_MASK);
  }

  /** Returns the slot with the earliest events, in a wheel that is not empty. */
  int firstSlot() {
    int group = occupiedWords[0] != 0 ? 0 : 1;
    int word = group << 6 | Long.numberOfTrailingZeros(occupiedWords[group]);
    return word << 6 | Long.numberOfTrailingZeros(occupiedSlots[word]);
  }

  static boolean isOneWindow(int slot) {
    return slot <= DIGIT_MASK;
  }

  /** Returns the time at which a slot begins. */
  long startOf(int slot) {
    int shift = (slot >>> DIGIT_BITS) * DIGIT_BITS;
    return ((cursor >>> shift & ~DIGIT_MASK) | (slot & DIGIT_MASK)) << shift << widthBits;
  }

  /** Empties the first slot, moves the cursor to its start, and returns its events. */
  WheelSlot takeFirst(int slot, long start) {
    cursor = start >>> widthBits;
    return take(slot);
  }

  private WheelSlot take(int slot) {
    WheelSlot batch = requireNonNull(slots[slot]);
    slots[slot] = null;
    int word = slot >>> 6;
    occupiedSlots[word] &= ~(1L << slot);
    if (occupiedSlots[word] == 0) {
      occupiedWords[word >>> 6] &= ~(1L << word);
    }
    return batch;
  }

  void drainTo(List<Event> all) {
    while (!isEmpty()) {
      WheelSlot batch = take(firstSlot());
      all.addAll(Arrays.asList(batch.events).subList(0, batch.count));
    }
  }

  /**
   * Resets an empty wheel to the window that contains a time, and returns the start of that window.
   */
  long restart(long time, int newWidthBits) {
    widthBits = newWidthBits;
    cursor = time >>> widthBits;
    return cursor << widthBits;
  }
}
