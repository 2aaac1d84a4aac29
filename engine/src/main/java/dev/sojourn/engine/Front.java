package dev.sojourn.engine;

import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The nearest events, in order. There are few, unless many share one time. */
final class Front {
  private static final int LONGEST_SHIFT = 32;

  private Event[] sorted = new Event[64];
  private int head;
  private int tail;

  /** Those that would have had to move too many others to take their place in the array. */
  private final PriorityQueue<Event> spilled = new PriorityQueue<>(Event.ORDER);

  boolean isEmpty() {
    return head == tail && spilled.isEmpty();
  }

  int size() {
    return tail - head + spilled.size();
  }

  @Nullable Event peek() {
    Event first = head < tail ? sorted[head] : null;
    if (spilled.isEmpty()) {
      return first;
    }
    Event rival = spilled.element();
    return first != null && first.isBefore(rival) ? first : rival;
  }

  /** Removes the event that {@link #peek} gave. */
  void remove(Event first) {
    if (head < tail && sorted[head] == first) {
      head++;
    } else {
      spilled.remove();
    }
  }

  void add(Event event) {
    if (tail - head > LONGEST_SHIFT && event.isBefore(sorted[tail - LONGEST_SHIFT])) {
      spilled.add(event);
      return;
    }
    if (tail == sorted.length) {
      makeRoom();
    }
    insert(event, tail++);
  }

  private void insert(Event event, int from) {
    int place = from;
    for (; place > head && event.isBefore(sorted[place - 1]); place--) {
      sorted[place] = sorted[place - 1];
    }
    sorted[place] = event;
  }

  /** Fills an empty front from a chain, unless the chain is longer than {@code most}. */
  boolean fill(Event chain, int most) {
    head = 0;
    tail = 0;
    for (Event event = chain; event != null; event = event.next) {
      if (tail == most) {
        tail = 0;
        return false;
      }
      if (tail == sorted.length) {
        makeRoom();
      }
      sorted[tail++] = event;
    }
    if (tail > LONGEST_SHIFT) {
      Arrays.sort(sorted, 0, tail, Event.ORDER);
    } else {
      for (int i = 1; i < tail; i++) {
        insert(sorted[i], i);
      }
    }
    return true;
  }

  /** Takes out the events that the filter accepts. */
  void removeIf(Predicate<Event> filter) {
    int kept = head;
    for (int i = head; i < tail; i++) {
      if (!filter.test(sorted[i])) {
        sorted[kept++] = sorted[i];
      }
    }
    tail = kept;
    spilled.removeIf(filter);
  }

  private void makeRoom() {
    int count = tail - head;
    Event[] roomy = count > sorted.length / 2 ? new Event[2 * sorted.length] : sorted;
    System.arraycopy(sorted, head, roomy, 0, count);
    sorted = roomy;
    head = 0;
    tail = count;
  }
}
