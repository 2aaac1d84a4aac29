package dev.sojourn.engine;

import java.util.Arrays;

/**
 * The events of one slot of the wheel, oldest first. In an array their waits for memory overlap,
 * which in a linked list they could not.
 */
final class WheelSlot {
  Event[] events = new Event[8];
  int count;

  void add(Event event) {
    if (count == events.length) {
      events = Arrays.copyOf(events, 2 * count);
    }
    events[count++] = event;
  }
}
