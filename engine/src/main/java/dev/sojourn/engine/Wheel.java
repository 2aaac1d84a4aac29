package dev.sojourn.engine;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Far events, unsorted, in slots by the first digit at which their window's number differs from the
 * cursor. A slot is one window on the lowest level, and 1024 times wider on each one above.
 */
final class Wheel {
  private static final int DIGIT_BITS = 10;
  private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;
  private static final int LEVELS = 7;
  private static final int SLOTS = LEVELS << DIGIT_BITS;
  private static final int WORDS_PER_LEVEL = (1 << DIGIT_BITS) / Long.SIZE;

  private final @Nullable Event[] slots = new Event[SLOTS];

  // A bit for each slot that has events, and for each word of those bits.
  private final long[] occupiedSlots = new long[SLOTS / Long.SIZE];
  private final long[] occupiedWords =
      new long[(LEVELS * WORDS_PER_LEVEL + Long.SIZE - 1) / Long.SIZE];

  private int widthBits;

  /** No event in the wheel is in a window before this. */
  private long cursor;

  Wheel(int widthBits) {
    this.widthBits = widthBits;
  }

  /** A window is two to this power nanoseconds wide. */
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
    Event others = slots[slot];
    event.next = others;
    slots[slot] = event;
    if (others == null) {
      occupiedSlots[slot >>> 6] |= 1L << slot;
      occupiedWords[slot >>> 12] |= 1L << (slot >>> 6);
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

  /**
   * Empties the first slot, moves the cursor to its start, and returns its events, newest first.
   */
  Event takeFirst(int slot, long start) {
    cursor = start >>> widthBits;
    return take(slot);
  }

  private Event take(int slot) {
    Event chain = requireNonNull(slots[slot]);
    slots[slot] = null;
    int word = slot >>> 6;
    occupiedSlots[word] &= ~(1L << slot);
    if (occupiedSlots[word] == 0) {
      occupiedWords[word >>> 6] &= ~(1L << word);
    }
    return chain;
  }

  void drainTo(List<Event> all) {
    while (!isEmpty()) {
      for (Event event = take(firstSlot()); event != null; event = event.next) {
        all.add(event);
      }
    }
  }

  /** Starts an empty wheel again in the window of a time, and returns when that begins. */
  long restart(long time, int newWidthBits) {
    widthBits = newWidthBits;
    cursor = time >>> widthBits;
    return cursor << widthBits;
  }
}
