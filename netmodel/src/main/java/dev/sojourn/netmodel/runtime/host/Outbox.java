package dev.sojourn.netmodel.runtime.host;

import dev.sojourn.engine.Simulation;
import dev.sojourn.netmodel.runtime.agent.Environment;
import dev.sojourn.netmodel.runtime.measure.BacklogLimit;
import dev.sojourn.netmodel.runtime.measure.FlowMeter;
import dev.sojourn.netmodel.runtime.packet.FlowMessage;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** The messages that a load has made and the protocol has not yet taken. */
final class Outbox implements BacklogLimit.Backlog {
  private final Simulation simulation;
  private final String flow;
  private final BacklogLimit backlogLimit;
  private final FlowMeter meter;

  // The first is kept apart, since most are taken before a second comes.
  private @Nullable FlowMessage first;
  private @Nullable Deque<FlowMessage> rest;

  /** What the protocol may still hold, kept only where a crash may have to find it. */
  private final @Nullable Deque<FlowMessage> taken;

  private @Nullable IntSupplier onDemand;
  private boolean hasLoadEnded;
  private long instant = -1;
  private int takenInInstant;

  Outbox(Environment environment, String flow, FlowMeter meter, boolean mayCrash) {
    this.flow = flow;
    this.backlogLimit = environment.backlogLimit();
    this.taken = mayCrash ? new ArrayDeque<>() : null;
    this.simulation = environment.simulation();
    this.meter = meter;
  }

  FlowMessage add(int bytes, int framingBytes) {
    FlowMessage message = meter.make(simulation.now(), bytes);
    if (framingBytes > 0) {
      message.framingBytes = (byte) Math.min(Math.min(framingBytes, bytes), Byte.MAX_VALUE);
    }
    if (first == null) {
      first = message;
    } else {
      rest = rest != null ? rest : new ArrayDeque<>();
      rest.add(message);
      if (rest.size() % BacklogLimit.BLOCK == 0) {
        backlogLimit.noteLong(this);
      }
    }
    return message;
  }

  /**
   * From now on makes a message whenever one is wanted, until the supplier gives a negative size.
   */
  void supplyOnDemand(IntSupplier sizes) {
    onDemand = sizes;
  }

  @Override
  public String title() {
    return "the queue of messages for the sender of " + flow;
  }

  @Override
  public int length() {
    return rest == null ? 0 : rest.size();
  }

  void endLoad() {
    hasLoadEnded = true;
  }

  boolean hasWaiting() {
    return first != null;
  }

  boolean isDrained() {
    return hasLoadEnded && first == null;
  }

  void dropWaiting() {
    for (; first != null; first = second()) {
      meter.dropped(first, simulation.now());
    }
  }

  void dropTaken() {
    while (taken != null && !taken.isEmpty()) {
      FlowMessage message = taken.remove();
      if (!message.isFullySent) {
        meter.dropped(message, simulation.now());
      }
    }
  }

  @Nullable FlowMessage take() {
    FlowMessage message = next();
    if (taken != null && message != null) {
      while (!taken.isEmpty()
          && (taken.element().isDelivered
              || taken.element().isDropped
              || taken.element().isFullySent)) {
        taken.remove();
      }
      taken.add(message);
    }
    return message;
  }

  private @Nullable FlowMessage next() {
    FlowMessage message = first;
    if (message != null) {
      first = second();
      return message;
    }
    int bytes = onDemand == null ? -1 : onDemand.getAsInt();
    return bytes < 0 ? null : makeOnDemand(bytes);
  }

  private @Nullable FlowMessage second() {
    return rest == null ? null : rest.poll();
  }

  private FlowMessage makeOnDemand(int bytes) {
    takenInInstant = instant == simulation.now() ? takenInInstant + 1 : 1;
    instant = simulation.now();
    if (takenInInstant > Connection.MOST_MESSAGES_IN_ONE_INSTANT) {
      throw new IllegalStateException(
          "it took "
              + Connection.MOST_MESSAGES_IN_ONE_INSTANT
              + " messages of a saturating load at once; make its window smaller or, in a protocol"
              + " of your own, guard the transition on Message or make pushesBack() false");
    }
    return meter.make(instant, bytes);
  }
}
