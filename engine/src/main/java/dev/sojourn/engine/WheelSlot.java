package dev.sojourn.engine;

import java.util.Arrays;

/**
 * The events in one slot of the wheel, oldest first. They are in an array rather than a linked
 * list, so that the processor can fetch several from memory at once.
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
