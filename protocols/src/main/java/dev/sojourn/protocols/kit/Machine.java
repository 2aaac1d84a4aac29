package dev.sojourn.protocols.kit;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.engine.Timer;
import dev.sojourn.engine.machine.StateMachine;
import dev.sojourn.netmodel.endpoint.Host;
import dev.sojourn.netmodel.endpoint.Journal;
import dev.sojourn.settings.Time;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What every protocol's state machine has: a clock, named timers, a random stream and metrics.
 * Extend {@link SenderMachine}, {@link ReceiverMachine}, {@link NodeMachine} or {@link
 * StationMachine}.
 *
 * <p>A timer's name is an enum constant or a record, and is the input that arrives when it expires.
 */
public abstract class Machine<S extends Enum<S>> extends StateMachine<S> {
  private final Map<Object, Clock> clocks = new HashMap<>();
  private final Deque<Clock> spareClocks = new ArrayDeque<>(0);
  private final List<Meter> meters = new ArrayList<>(0);
  private final List<String> outputs = new ArrayList<>(0);
  private @Nullable Clock latest;
  private @Nullable Object expired;
  private @Nullable Host host;
  private @Nullable Journal journal;
  private boolean wantsDetail;

  Machine(S initial) {
    super(initial);
  }

  /** Returns the time in nanoseconds. */
  protected final long now() {
    return host().now();
  }

  /** Returns this machine's own random stream. */
  protected final RandomStream random() {
    return host().random();
  }

  /** Starts a timer, or starts it anew if it is running. */
  protected final void start(Object timer, Time delay) {
    startNanos(timer, delay.nanos());
  }

  /** Does the same as {@link #start}, with a delay in nanoseconds. */
  protected final void startNanos(Object timer, long delayNanos) {
    Clock clock = clockOf(timer);
    if (clock == null) {
      clock = newClock(timer);
    }
    clock.timer.start(delayNanos);
    if (isLogging()) {
      logStart(timer, delayNanos);
    }
  }

  private @Nullable Clock clockOf(Object timer) {
    if (latest != null && latest.name == timer) {
      return latest;
    }
    Clock clock = clocks.get(timer);
    latest = timer instanceof Enum<?> && clock != null ? clock : latest;
    return clock;
  }

  private Clock newClock(Object timer) {
    if (!(timer instanceof Enum<?> || timer instanceof Record)) {
      throw new IllegalStateException(
          "a timer's name is an enum constant or a record, but got " + timer);
    }
    Clock clock = spareClocks.isEmpty() ? new Clock(timer) : spareClocks.pop();
    clock.name = timer;
    clocks.put(timer, clock);
    return clock;
  }

  /** Stops a timer; does nothing if it is not running. */
  protected final void cancel(Object timer) {
    Clock clock = clockOf(timer);
    if (clock != null && clock.timer.isRunning()) {
      clock.timer.cancel();
      clock.retire();
      log("cancel ", timer);
    }
  }

  /** Returns whether a timer has been started, and has neither expired nor been cancelled. */
  protected final boolean isRunning(Object timer) {
    Clock clock = clockOf(timer);
    return clock != null && clock.timer.isRunning();
  }

  /** Declares a metric that sums what it is given. Call it for a field, like the next two. */
  protected final Meter counter(String name) {
    return declare(name, Host.Measure.COUNTER);
  }

  /**
   * Declares a metric that averages what it is given. A name that ends in _s, _bps or _ratio gives
   * its unit.
   */
  protected final Meter mean(String name) {
    return declare(name, Host.Measure.MEAN);
  }

  /**
   * Declares a metric that averages over the time from its first value, holding each until the
   * next.
   */
  protected final Meter level(String name) {
    return declare(name, Host.Measure.LEVEL);
  }

  /** Adds a remark to the event log's line for the input being handled. */
  protected final void log(String remark) {
    if (isLogging()) {
      outputs.add(remark);
    }
  }

  /** Returns whether there is an event log, for remarks that are costly to make. */
  protected final boolean isLogging() {
    return wantsDetail && journal != null && journal.isOpen();
  }

  @Override
  protected final void handled(S from, Object input, boolean wasIgnored) {
    if (journal != null) {
      logStep(journal, from, input, wasIgnored);
    }
  }

  // What is only done for a log has methods of its own, which the launcher keeps out of the hot
  // code.
  private void logStep(Journal reader, S from, Object input, boolean wasIgnored) {
    if (!reader.isOpen()) {
      journal = reader.hasEnded() ? null : reader;
    } else if (wantsDetail || input == expired || from != state() || !outputs.isEmpty()) {
      reader.record(
          wantsDetail || input == expired ? input.toString() : "",
          from.name(),
          state().name(),
          wasIgnored ? List.of("ignored") : List.copyOf(outputs));
    }
    outputs.clear();
  }

  private void logStart(Object timer, long delayNanos) {
    outputs.add("start " + timer + " " + new Time(delayNanos));
  }

  private void logOutput(String verb, Object what) {
    outputs.add(verb + what);
  }

  final void log(String verb, Object what) {
    if (isLogging()) {
      logOutput(verb, what);
    }
  }

  /** Notes an output that a chart shows too. */
  final void logNotable(String verb, Object what) {
    if (journal != null && journal.isOpen()) {
      logOutput(verb, what);
    }
  }

  final void attach(Host newHost) {
    if (host != null) {
      throw new IllegalStateException("this machine is already running; make a new one each time");
    }
    host = newHost;
    journal = newHost.journal();
    wantsDetail = journal != null && journal.wantsDetail();
    newHost.enrol(this);
    meters.forEach(meter -> meter.open(newHost));
  }

  /** Takes an input from outside. */
  void input(Object input) {
    fire(input);
  }

  private Host host() {
    if (host == null) {
      throw notAttached();
    }
    return host;
  }

  static IllegalStateException notAttached() {
    return new IllegalStateException(
        "a machine cannot act in its constructor; use in(FIRST_STATE).onEntry(...)");
  }

  /** Every packet passes the typed twins of this, which spare it a cast. */
  static <H> H attached(@Nullable H host) {
    if (host == null) {
      throw notAttached();
    }
    return host;
  }

  private Meter declare(String name, Host.Measure measure) {
    if (host != null) {
      throw new IllegalStateException(
          "the metric '"
              + name
              + "' must be declared as a field, not while running: final Meter meter = mean(\""
              + name
              + "\"), or counter or level");
    }
    meters.add(new Meter(this, name, measure));
    return meters.get(meters.size() - 1);
  }

  private final class Clock {
    final Timer timer;
    Object name;

    Clock(Object name) {
      this.name = name;
      this.timer =
          host()
              .timer(
                  name instanceof Enum<?> ? name.toString() : name.getClass().getSimpleName(),
                  this::expire);
    }

    private void expire() {
      expired = name;
      retire();
      input(requireNonNull(expired));
    }

    /** Names that are records come and go, one for each frame, say. */
    void retire() {
      if (name instanceof Record) {
        clocks.remove(name);
        spareClocks.push(this);
      }
    }
  }
}
