package dev.sojourn.netmodel.runtime;

import dev.sojourn.engine.Timer;

/**
 * The packets on their way to a drop-tail link, in the order that they will arrive. When the first
 * does, the link takes all that no other can still get in front of, so they share one event.
 */
final class Inlet {
  // What is saved or spent, where moving a packet one place costs 1.
  private static final int SAVED_BY_A_PACKET = 4;
  private static final int COST_OF_AN_EVENT = 8;
  private static final int FIRST_CREDIT = 512;
  private static final int MOST_CREDIT = 1 << 15;

  private final FifoLink link;
  private final Lookahead lookahead;
  private final long noticeNanos;
  private final Timer firstArrives;
  private Packet[] ring = new Packet[4];
  private int head;
  private int tail;
  private long lastArrival;

  /**
   * Runs out where packets come singly or far out of order. Events of their own are then faster.
   */
  private long credit = FIRST_CREDIT;

  Inlet(FifoLink link, Lookahead lookahead) {
    this.link = link;
    this.lookahead = lookahead;
    this.noticeNanos = lookahead.noticeAt(link.direction);
    this.firstArrives =
        link.simulation.timer(link.direction.name(), Priorities.SENDING_ENDS, this::passOn);
  }

  void add(Packet packet, long arrival) {
    packet.since = arrival;
    if (arrival > lastArrival && head != tail && tail - head != ring.length) {
      lastArrival = arrival;
      put(tail++, packet);
    } else {
      insert(packet);
    }
  }

  private void insert(Packet packet) {
    if (tail - head == ring.length) {
      grow();
    }
    int place = tail++;
    for (; place != head && credit >= 0 && comesBefore(packet, at(place - 1)); place--) {
      put(place, at(place - 1));
      credit--;
    }
    put(place, packet);
    lastArrival = Math.max(lastArrival, packet.since);
    passOnBy(packet.since);
  }

  private void passOnBy(long time) {
    if (!firstArrives.isDueBefore(time)) {
      firstArrives.startAt(time);
    }
  }

  private static boolean comesBefore(Packet one, Packet other) {
    return one.since != other.since
        ? one.since < other.since
        : one.previousLink().arrivalPriority < other.previousLink().arrivalPriority;
  }

  private void passOn() {
    if (credit < 0) {
      rest();
      return;
    }
    long now = link.simulation.now();
    long settledUntil = now + Math.min(noticeNanos, lookahead.end - now);
    // Looking at them all first lets their waits for memory overlap.
    int settled = 0;
    while (head + settled != tail && at(head + settled).since < settledUntil) {
      settled++;
    }
    for (int left = settled; left > 0; left--) {
      Packet packet = at(head++);
      link.accept(packet, packet.since);
    }
    if (head != tail) {
      passOnBy(at(head).since);
    }
    if (noticeNanos == Lookahead.SOLE_FEEDER) {
      link.takesAtOnce = head == tail;
    } else {
      long saved = (long) settled * SAVED_BY_A_PACKET - COST_OF_AN_EVENT;
      credit = credit < 0 ? credit : Math.min(MOST_CREDIT, credit + saved);
    }
  }

  /**
   * Rests until the run is twice as old. By now the packets may be out of order, though not those
   * of any one link.
   */
  private void rest() {
    link.expectsAfter = lastArrival + Math.min(lastArrival, Long.MAX_VALUE - lastArrival);
    credit = FIRST_CREDIT;
    while (head != tail) {
      Packet packet = at(head++);
      int priority = packet.previousLink().arrivalPriority;
      packet.hop--;
      packet.onward = link;
      link.simulation.schedule(packet, packet.since, priority);
    }
  }

  private Packet at(int place) {
    return ring[place & (ring.length - 1)];
  }

  private void put(int place, Packet packet) {
    ring[place & (ring.length - 1)] = packet;
  }

  private void grow() {
    Packet[] larger = new Packet[2 * ring.length];
    for (int place = head; place != tail; place++) {
      larger[place & (larger.length - 1)] = at(place);
    }
    ring = larger;
  }
}
