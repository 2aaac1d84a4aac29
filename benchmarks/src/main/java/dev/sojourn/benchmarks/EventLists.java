package dev.sojourn.benchmarks;

import dev.sojourn.engine.BareEventSet;
import dev.sojourn.engine.Event;
import dev.sojourn.engine.Simulation;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import umontreal.ssj.simevents.eventlist.BinaryTree;
import umontreal.ssj.simevents.eventlist.DoublyLinked;
import umontreal.ssj.simevents.eventlist.EventList;
import umontreal.ssj.simevents.eventlist.Henriksen;
import umontreal.ssj.simevents.eventlist.RedblackTree;
import umontreal.ssj.simevents.eventlist.SplayTree;

/** The contestants of the hold model. All are bare lists, but for one whole simulation. */
public enum EventLists {
  SOJOURN,
  SOJOURN_DISPATCHED,
  PRIORITY_QUEUE,
  SSJ_SPLAY_TREE,
  SSJ_HENRIKSEN,
  SSJ_RED_BLACK_TREE,
  SSJ_BINARY_TREE,
  SSJ_DOUBLY_LINKED;

  /** Fills a list, and returns the operation that holds its earliest event. */
  Runnable open(int pending, LongSupplier delays) {
    return switch (this) {
      case SOJOURN -> BareEventSet.open(pending, delays);
      case SOJOURN_DISPATCHED -> dispatched(pending, delays);
      case PRIORITY_QUEUE -> priorityQueue(pending, delays);
      case SSJ_SPLAY_TREE -> ssj(new SplayTree(), pending, delays);
      case SSJ_HENRIKSEN -> ssj(new Henriksen(), pending, delays);
      case SSJ_RED_BLACK_TREE -> ssj(new RedblackTree(), pending, delays);
      case SSJ_BINARY_TREE -> ssj(new BinaryTree(), pending, delays);
      case SSJ_DOUBLY_LINKED -> ssj(new DoublyLinked(), pending, delays);
    };
  }

  private static Runnable dispatched(int pending, LongSupplier delays) {
    Simulation simulation = new Simulation(1);
    for (int i = 0; i < pending; i++) {
      new Event() {
        @Override
        protected void happen() {
          simulation.schedule(this, simulation.now() + delays.getAsLong(), 0);
        }
      }.happen();
    }
    return simulation::step;
  }

  private static final class Entry {
    long time;
    long sequence;
  }

  private static Runnable priorityQueue(int pending, LongSupplier delays) {
    PriorityQueue<Entry> queue =
        new PriorityQueue<>(
            (a, b) ->
                a.time != b.time
                    ? Long.compare(a.time, b.time)
                    : Long.compare(a.sequence, b.sequence));
    long[] sequence = {0};
    Consumer<Entry> putBack =
        entry -> {
          entry.time += delays.getAsLong();
          entry.sequence = sequence[0]++;
          queue.add(entry);
        };
    Stream.generate(Entry::new).limit(pending).forEach(putBack);
    return () -> putBack.accept(queue.remove());
  }

  private static final class SsjEvent extends umontreal.ssj.simevents.Event {
    SsjEvent() {
      eventTime = 0;
    }

    void putBack(EventList list, long delay) {
      eventTime += (double) delay;
      list.add(this);
    }

    @Override
    public void actions() {}
  }

  private static Runnable ssj(EventList list, int pending, LongSupplier delays) {
    for (int i = 0; i < pending; i++) {
      new SsjEvent().putBack(list, delays.getAsLong());
    }
    return () -> ((SsjEvent) list.removeFirst()).putBack(list, delays.getAsLong());
  }
}
