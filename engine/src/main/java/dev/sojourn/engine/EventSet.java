package dev.sojourn.engine;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The future events, in order of time, priority and scheduling. Time is cut into equal windows.
 * Those of later windows wait unsorted in the wheel, and a window's events are sorted all at once
 * when it opens. That takes far fewer unpredictable branches than keeping them in order one by one,
 * and it is those branches that cost the time. Some pass all that by, on the {@link Conveyor}.
 */
final class EventSet {
  private static final int FEWEST_WORTH_SWEEPING = 4096;

  private final Wheel wheel = new Wheel(Tuner.FIRST_WIDTH_BITS);
  private final Front front = new Front();
  private final Tuner tuner = new Tuner();
  private final Conveyor conveyor = new Conveyor();
  private long frontEnd = -1;

  /** No event in the front or the wheel is before this. */
  private long othersFrom;

  private long nextSequence;
  private long polled;

  /** How many sequence numbers will never run. Counting these spares the usual event a count. */
  private long withdrawn;

  private int cancelled;

  /** Returns the number of events that are still to run. */
  int size() {
    return (int) (nextSequence - polled - withdrawn);
  }

  long polled() {
    return polled;
  }

  /** Adds an event that is out of the set. */
  void add(Event event, long time) {
    stamp(event, time);
    place(event);
  }

  /** Adds one that will be neither cancelled nor postponed. */
  void addFixed(Event event, long time, long delay) {
    stamp(event, time);
    if (!conveyor.takes(event, delay)) {
      place(event);
    }
  }

  private void stamp(Event event, long time) {
    event.time = time;
    event.sequence = nextSequence++;
    event.state = Event.DUE;
  }

  /** Notes that an event in the set is due at its timer's deadline, without moving it yet. */
  void postpone(Alarm event) {
    if (event.state == Event.CANCELLED) {
      cancelled--;
    } else {
      withdrawn++;
    }
    event.postponedSequence = nextSequence++;
    event.state = Event.POSTPONED;
  }

  /** Cancels an event that is still to run. */
  void cancel(Event event) {
    event.state = Event.CANCELLED;
    withdrawn++;
    if (++cancelled > FEWEST_WORTH_SWEEPING && cancelled > 2L * size()) {
      rebuild(wheel.widthBits());
    }
  }

  /** Returns the first event, unless it is later than {@code last}. */
  @Nullable Event peek(long last) {
    Event conveyed = conveyor.peek();
    if (conveyed == null || conveyed.time > last) {
      return peekOther(last);
    }
    Event other = peekOther(conveyed.time);
    return other != null && other.isBefore(conveyed) ? other : conveyed;
  }

  private @Nullable Event peekOther(long last) {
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

  /** Does what {@link #poll} does if the first is plainly the conveyor's, and otherwise nothing. */
  @Nullable Event pollConveyed(long last) {
    Event first = conveyor.peek();
    if (first == null || first.time >= othersFrom || first.time > last) {
      return null;
    }
    conveyor.remove(first);
    return release(first);
  }

  /** Removes and returns the first event, unless it is later than {@code last}. */
  @Nullable Event poll(long last) {
    Event conveyed = conveyor.peek();
    Event first = front.pollIfPlain(conveyed == null ? last : Math.min(last, conveyed.time - 1));
    if (first == null) {
      first = pollUnusual(last);
      if (first == null) {
        return null;
      }
    }
    if (conveyed != null) {
      othersFrom = earliestOther();
    }
    return release(first);
  }

  private Event release(Event first) {
    first.state = Event.OUT;
    polled++;
    return first;
  }

  private long earliestOther() {
    Event first = front.peek();
    if (first != null) {
      return first.time;
    }
    return wheel.isEmpty() ? Long.MAX_VALUE : wheel.startOf(wheel.firstSlot());
  }

  private @Nullable Event pollUnusual(long last) {
    if (tuner.isDue(front.effort, size())) {
      retune();
    }
    Event first = peek(last);
    if (first == null) {
      return null;
    }
    if (first == conveyor.peek()) {
      conveyor.remove(first);
    } else {
      front.remove(first);
    }
    return first;
  }

  private void place(Event event) {
    othersFrom = Math.min(othersFrom, event.time);
    if (event.time > frontEnd) {
      wheel.add(event);
    } else {
      front.add(event);
    }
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
    Batch batch = wheel.takeFirst(slot, start);
    if (Wheel.isOneWindow(slot)) {
      front.fill(batch, wheel.widthBits());
      tuner.opened(batch.count, front.isOneInstant());
      frontEnd = start + ((1L << wheel.widthBits()) - 1);
    } else {
      frontEnd = start - 1;
      split(batch);
    }
    wheel.recycle(batch);
    return true;
  }

  private void split(Batch batch) {
    for (int i = 0; i < batch.count; i++) {
      wheel.add(batch.events[i]);
    }
  }

  private void retune() {
    int widthBits = tuner.choose(wheel.widthBits(), front.effort);
    front.effort = 0;
    if (widthBits != wheel.widthBits()) {
      rebuild(widthBits);
    }
  }

  /** Puts every event back in the wheel, but those that are cancelled. */
  private void rebuild(int widthBits) {
    List<Event> all = new ArrayList<>(size() + cancelled);
    front.drainTo(all);
    wheel.drainTo(all);
    long earliest = frontEnd;
    for (Event event : all) {
      earliest = Math.min(earliest, event.time);
    }
    frontEnd = wheel.restart(Math.max(0, earliest), widthBits) - 1;
    for (Event event : all) {
      if (!discardIfCancelled(event)) {
        wheel.add(event);
      }
    }
  }

  private void passOver(Event first) {
    front.remove(first);
    if (!discardIfCancelled(first)) {
      Alarm alarm = (Alarm) first;
      first.time = alarm.deadline();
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
