package dev.sojourn.engine;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The future events, in order of time, priority and scheduling. Time is cut into equal windows.
 * Those of later windows wait unsorted in the wheel, and a window's events are sorted all at once
 * when it opens. That takes far fewer unpredictable branches than keeping them in order one by one,
 * and it is those branches that cost the time.
 */
final class EventSet {
  private static final int FEWEST_WORTH_SWEEPING = 4096;

  private final Wheel wheel = new Wheel(Tuner.FIRST_WIDTH_BITS);
  private final Front front = new Front();
  private final Tuner tuner = new Tuner();
  private long frontEnd = -1;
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
    event.time = time;
    event.sequence = nextSequence++;
    event.state = Event.DUE;
    place(event);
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
    Event first = front.pollIfPlain(last);
    if (first == null) {
      first = pollUnusual(last);
      if (first == null) {
        return null;
      }
    }
    first.state = Event.OUT;
    polled++;
    return first;
  }

  private @Nullable Event pollUnusual(long last) {
    if (tuner.isDue(front.effort, size())) {
      retune();
    }
    Event first = peek(last);
    if (first != null) {
      front.remove(first);
    }
    return first;
  }

  private void place(Event event) {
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
