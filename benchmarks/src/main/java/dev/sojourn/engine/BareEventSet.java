package dev.sojourn.engine;

import static java.util.Objects.requireNonNull;

import java.util.function.LongSupplier;

/** Reaches the engine's own event set, to time it without a dispatcher as the other lists are. */
public final class BareEventSet {
  private BareEventSet() {}

  /** Fills a set, and returns the operation that holds its earliest event. */
  public static Runnable open(int pending, LongSupplier delays) {
    EventSet events = new EventSet();
    for (int i = 0; i < pending; i++) {
      Event event =
          new Event() {
            @Override
            protected void happen() {}
          };
      putBack(events, event, delays.getAsLong());
    }
    return () -> {
      Event queued = events.pollConstantDelay(Long.MAX_VALUE);
      Event first = queued != null ? queued : requireNonNull(events.poll(Long.MAX_VALUE));
      putBack(events, first, delays.getAsLong());
    };
  }

  private static void putBack(EventSet events, Event event, long delay) {
    events.addFixed(event, event.time + delay, delay);
  }
}
