package dev.sojourn.engine;

import org.jspecify.annotations.Nullable;

/**
 * The future events, in order of time, priority and scheduling. Events up to {@code frontEnd} are
 * sorted in the front. Later ones wait unsorted in the wheel, whose first slot is split into
 * narrower ones until it holds few enough to sort.
 */
final class EventSet {
  private static final int MOST_SORTED_AT_ONCE = 8;
  private static final int CROWDED_FRONT = 24;
  private static final int FEWEST_WORTH_SWEEPING = 1024;

  private final Wheel wheel = new Wheel();
  private final Front front = new Front();
  private long frontEnd = -1;
  private long nextSequence;
  private int size;
  private int cancelled;

  /** Returns the number of events that are still to run. */
  int size() {
    return size;
  }

  /** Adds an event that is out of the set. */
  void add(Event event, long time) {
    event.time = time;
    event.sequence = nextSequence++;
    event.state = Event.DUE;
    size++;
    place(event);
  }

  /** Gives an event in the set a time no earlier than its key, without moving it yet. */
  void postpone(Alarm event, long time) {
    if (event.state == Event.CANCELLED) {
      cancelled--;
      size++;
    }
    event.postponedTime = time;
    event.postponedSequence = nextSequence++;
    event.state = Event.POSTPONED;
  }

  /** Cancels an event that is still to run. */
  void cancel(Event event) {
    event.state = Event.CANCELLED;
    size--;
    if (++cancelled > FEWEST_WORTH_SWEEPING && cancelled > size) {
      wheel.removeIf(this::discardIfCancelled);
      front.removeIf(this::discardIfCancelled);
    }
  }

  /** Returns the first event, unless it is later than {@code last}. */
  @Nullable Event peek(long last) {
    while (true) {
      Event first = front.peek();
      if (first == null) {
        if (!openFirstSlot(last)) {
          return null;
        }
      } else if (first.state == Event.DUE) {
        return first.time <= last ? first : null;
      } else {
        passOver(first);
      }
    }
  }

  /** Removes and returns the first event, unless it is later than {@code last}. */
  @Nullable Event poll(long last) {
    Event first = front.isEmpty() ? pollIfAlone(last) : null;
    if (first == null) {
      first = peek(last);
      if (first == null) {
        return null;
      }
      front.remove(first);
      first.next = null;
    }
    first.state = Event.OUT;
    size--;
    return first;
  }

  /** An event alone in its slot needs no sorting, and so need not pass through the front. */
  private @Nullable Event pollIfAlone(long last) {
    if (wheel.isEmpty()) {
      return null;
    }
    int slot = wheel.firstSlot();
    Event first = wheel.chainIn(slot);
    if (first.next != null || first.state != Event.DUE || first.time > last) {
      return null;
    }
    frontEnd = first.time - 1;
    return wheel.takeFirst(slot, first.time);
  }

  private void place(Event event) {
    if (event.time > frontEnd) {
      wheel.add(event);
    } else {
      placeInFront(event);
    }
  }

  private void placeInFront(Event event) {
    front.add(event);
    long slotStart = wheel.cursor();
    if (front.size() > CROWDED_FRONT && frontEnd > slotStart) {
      // A wide slot that was nearly empty when it was opened has filled up: split it after all.
      frontEnd = slotStart - 1;
      front.removeIf(this::returnToWheel);
    }
  }

  private boolean returnToWheel(Event event) {
    if (event.time <= frontEnd) {
      return false;
    }
    wheel.add(event);
    return true;
  }

  private boolean openFirstSlot(long last) {
    if (wheel.isEmpty()) {
      return false;
    }
    int slot = wheel.firstSlot();
    long start = wheel.startOf(slot);
    if (start > last) {
      return false;
    }
    long width = Wheel.widthOf(slot);
    Event chain = wheel.takeFirst(slot, start);
    if (front.fill(chain, width == 1 ? Integer.MAX_VALUE : MOST_SORTED_AT_ONCE)) {
      frontEnd = start + (width - 1);
    } else {
      frontEnd = start - 1;
      split(chain);
    }
    return true;
  }

  private void split(Event chain) {
    for (Event event = chain, next; event != null; event = next) {
      next = event.next;
      wheel.add(event);
    }
  }

  private void passOver(Event first) {
    front.remove(first);
    if (!discardIfCancelled(first)) {
      Alarm alarm = (Alarm) first;
      first.time = alarm.postponedTime;
      first.sequence = alarm.postponedSequence;
      first.state = Event.DUE;
      place(first);
    }
  }

  private boolean discardIfCancelled(Event event) {
    if (event.state != Event.CANCELLED) {
      return false;
    }
    event.state = Event.OUT;
    cancelled--;
    return true;
  }
}
