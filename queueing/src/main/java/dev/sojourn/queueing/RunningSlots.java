package dev.sojourn.queueing;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Timer;
import dev.sojourn.stats.support.BernoulliTrials;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A slotted queue in one replication, advanced either event by event or slot by slot. */
final class RunningSlots {
  // Within an instant: the last slot's service ends, sources send, and the slot begins.
  private static final int SENDING = 1;
  private static final int BEGINNING = 2;

  private record Customer(Customers kind, long arrivedAt) {}

  private final SlottedQueue model;
  private final ModelContext context;
  private final Simulation simulation;
  private final StationMeter meter;
  private final List<Customers> kinds;
  private final RandomStream[] chances;
  private final RandomStream shuffle;
  private final Deque<Customer> queue = new ArrayDeque<>();
  private final int[] senders;
  private final Timer slotBegins;
  private int sending;
  private @Nullable Customer served;

  RunningSlots(SlottedQueue model, ModelContext context) {
    this.model = model;
    this.context = context;
    simulation = context.simulation();
    meter = context.station(SlottedQueue.QUEUE, 1);
    kinds = model.sources().stream().map(source -> context.customers(source.name())).toList();
    chances =
        model.sources().stream()
            .map(source -> simulation.random("sends\0" + source.name()))
            .toArray(RandomStream[]::new);
    shuffle = simulation.random("order");
    senders = new int[kinds.size()];
    slotBegins =
        simulation.timer(
            "a slot",
            BEGINNING,
            model.advance() == SlottedQueue.Advance.STEPS ? this::step : this::jump);
  }

  void start() {
    if (model.advance() == SlottedQueue.Advance.STEPS) {
      slotBegins.start(0);
    } else {
      IntStream.range(0, senders.length).forEach(source -> new Sender(source).waitFrom(0));
    }
  }

  private double chanceOf(int source) {
    return model.sources().get(source).probability().value();
  }

  private void step() {
    for (int source = 0; source < senders.length; source++) {
      if (chances[source].nextDouble() < chanceOf(source)) {
        senders[sending++] = source;
      }
    }
    beginSlot();
    slotBegins.start(model.slot().nanos());
  }

  /** Only slots in which something arrives or leaves are visited. */
  private void jump() {
    Arrays.sort(senders, 0, sending);
    beginSlot();
    if (served != null) {
      slotBegins.start(model.slot().nanos());
    }
  }

  private void beginSlot() {
    if (served != null) {
      meter.end(served.arrivedAt());
      served.kind().depart(served.arrivedAt());
    }
    if (sending > 0 && queue.isEmpty()) {
      context.regenerate();
    }
    for (; sending > 0; sending--) {
      admit(kinds.get(takeSender()));
    }
    served = queue.poll();
    if (served != null) {
      meter.begin(served.arrivedAt());
    }
  }

  private int takeSender() {
    int place =
        model.order() == SlottedQueue.Order.RANDOM && sending > 1 ? shuffle.nextInt(sending) : 0;
    int source = senders[place];
    System.arraycopy(senders, place + 1, senders, place, sending - place - 1);
    return source;
  }

  private void admit(Customers kind) {
    long now = kind.arrive();
    meter.arrive();
    if (queue.size() <= model.room()) {
      queue.add(new Customer(kind, now));
    } else {
      meter.giveUp(now);
      kind.lose(now);
    }
  }

  private final class Sender {
    private final int source;
    private final BernoulliTrials slots;
    private final Timer timer;

    Sender(int source) {
      this.source = source;
      slots = new BernoulliTrials(chanceOf(source));
      timer =
          simulation.timer("the source " + model.sources().get(source).name(), SENDING, this::send);
    }

    /** Schedules the next send, which is at least this many slots from now. */
    void waitFrom(int firstChance) {
      long wait = slots.untilSuccess(chances[source]) - 1 + firstChance;
      if ((double) wait * (double) model.slot().nanos() < 0x1p62) {
        timer.start(wait * model.slot().nanos());
      }
    }

    private void send() {
      senders[sending++] = source;
      slotBegins.start(0);
      waitFrom(1);
    }
  }
}
