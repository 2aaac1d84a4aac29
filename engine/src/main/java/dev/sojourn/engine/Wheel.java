package dev.sojourn.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Far events, unsorted, in slots by the first digit at which their time differs from the cursor.
 * Slots are a nanosecond wide on the lowest level and 4096 times wider on each one above, so every
 * spacing of times has a level that suits it and there is no width to tune.
 */
final class Wheel {
  private static final int DIGIT_BITS = 12;
  private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;
  private static final int LEVELS = 6;
  private static final int SLOTS = LEVELS << DIGIT_BITS;

  private final @Nullable Event[] slots = new Event[SLOTS];

  // A bit for each slot that has events, for each word of those bits, and for each level.
  private final long[] occupiedSlots = new long[SLOTS / Long.SIZE];
  private final long[] occupiedWords = new long[LEVELS];
  private int occupiedLevels;

  /** No event in the wheel is earlier than this. */
  private long cursor;

  boolean isEmpty() {
    return occupiedLevels == 0;
  }

  long cursor() {
    return cursor;
  }

  /** Adds an event that is not before the cursor. */
  void add(Event event) {
    int level = (63 - Long.numberOfLeadingZeros((event.time ^ cursor) | 1)) / DIGIT_BITS;
    int slot = level << DIGIT_BITS | ((int) (event.time >>> (level * DIGIT_BITS)) & DIGIT_MASK);
    event.next = slots[slot];
    slots[slot] = event;
    occupiedSlots[slot >>> 6] |= 1L << slot;
    occupiedWords[level] |= 1L << (slot >>> 6);
    occupiedLevels |= 1 << level;
  }

  /** Returns the slot with the earliest events, in a wheel that is not empty. */
  int firstSlot() {
    int level = Integer.numberOfTrailingZeros(occupiedLevels);
    int word = level << 6 | Long.numberOfTrailingZeros(occupiedWords[level]);
    return word << 6 | Long.numberOfTrailingZeros(occupiedSlots[word]);
  }

  long startOf(int slot) {
    int shift = (slot >>> DIGIT_BITS) * DIGIT_BITS;
    return ((cursor >>> shift & ~DIGIT_MASK) | (slot & DIGIT_MASK)) << shift;
  }

  static long widthOf(int slot) {
    return 1L << ((slot >>> DIGIT_BITS) * DIGIT_BITS);
  }

  Event chainIn(int slot) {
    return requireNonNull(slots[slot]);
  }

  /** Empties the first slot, moves the cursor to a time in it, and returns its chain of events. */
  Event takeFirst(int slot, long newCursor) {
    cursor = newCursor;
    return take(slot);
  }

  private Event take(int slot) {
    Event chain = chainIn(slot);
    slots[slot] = null;
    int word = slot >>> 6;
    long rest = occupiedSlots[word] & ~(1L << slot);
    occupiedSlots[word] = rest;
    int level = slot >>> DIGIT_BITS;
    long words = occupiedWords[level] & ~(oneIfZero(rest) << word);
    occupiedWords[level] = words;
    occupiedLevels &= ~((int) oneIfZero(words) << level);
    return chain;
  }

  /** Without a branch, which the processor could not predict. */
  private static long oneIfZero(long bits) {
    return (long) Long.numberOfLeadingZeros(bits) >>> 6;
  }

  /** Takes out the events that the filter accepts. */
  void removeIf(Predicate<Event> filter) {
    List<Event> chains = new ArrayList<>();
    while (!isEmpty()) {
      chains.add(take(firstSlot()));
    }
    for (Event chain : chains) {
      for (Event event = chain, next; event != null; event = next) {
        next = event.next;
        if (!filter.test(event)) {
          add(event);
        }
      }
    }
  }
}
