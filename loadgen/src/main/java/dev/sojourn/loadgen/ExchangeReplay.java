package dev.sojourn.loadgen;

import static java.util.Objects.requireNonNull;

import dev.sojourn.formats.exchange.Conversation;
import dev.sojourn.formats.exchange.Exchange;
import dev.sojourn.formats.exchange.Step;
import dev.sojourn.settings.Time;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** One playing of a trace's applications. A step begins once what it waited for has happened. */
final class ExchangeReplay {
  private record Lanes(Lane up, Lane down) {}

  private final TraceLoad load;
  private final ExchangeScript script;
  private final LoadContext context;
  private final ExchangeTimes times;
  private final long began;

  /** For each step, how many events it still waits for. */
  private final byte[] awaited;

  private final int[] stepsLeftOn;
  private final @Nullable Lanes[] lanes;

  /** Steps with no wait, kept here since a long chain of them would overflow the stack. */
  private final Deque<Step> due = new ArrayDeque<>();

  private int stepsLeft;

  ExchangeReplay(TraceLoad load, ExchangeScript script, LoadContext context) {
    this.load = load;
    this.script = script;
    this.context = context;
    times = new ExchangeTimes(script, context);
    began = context.now();
    stepsLeft = script.session.steps().size();
    awaited = new byte[stepsLeft];
    stepsLeftOn = new int[script.session.conversations()];
    lanes = new Lanes[stepsLeftOn.length];
  }

  void start() {
    for (Step step : script.session.steps()) {
      awaited[step.index()] = (byte) ExchangeScript.awaitedBy(step);
      stepsLeftOn[step.conversation().index()]++;
      if (awaited[step.index()] == 0) {
        schedule(step);
      }
    }
    beginDue();
  }

  private void schedule(Step step) {
    long wait = script.waitOf(step);
    if (wait == 0) {
      due.add(step);
    } else {
      context.after(
          wait,
          () -> {
            due.add(step);
            beginDue();
          });
    }
  }

  private void beginDue() {
    for (Step step; (step = due.poll()) != null; ) {
      begin(step);
    }
  }

  private void begin(Step step) {
    Conversation conversation = step.conversation();
    Exchange exchange = step.exchange();
    if ((exchange == null || step.isClosing())
        ? times.hasLoadEnded()
        : !times.begin(step, exchange)) {
      return;
    }
    if (exchange == null) {
      boolean isBackward = script.isServerAtFrom(conversation);
      lanes[conversation.index()] =
          new Lanes(
              isBackward ? context.openLaneBack() : context.openLane(),
              context.openReplyLane(!isBackward));
      end(step);
    } else {
      Lanes both = requireNonNull(lanes[conversation.index()]);
      (step.isByClient() ? both.up() : both.down())
          .transfer(
              script.bytesOf(step),
              script.mtu(),
              isWhole -> {
                if (!step.isClosing()) {
                  times.end(exchange, isWhole);
                }
                script.forEachWaiter(step, true, this::release);
                end(step);
                beginDue();
              });
    }
    script.forEachWaiter(step, false, this::release);
  }

  private void release(Step waiter) {
    if (--awaited[waiter.index()] == 0) {
      schedule(waiter);
    }
  }

  private void end(Step step) {
    int conversation = step.conversation().index();
    if (--stepsLeftOn[conversation] == 0) {
      Lanes both = requireNonNull(lanes[conversation]);
      both.up().close();
      both.down().close();
      lanes[conversation] = null;
    }
    if (--stepsLeft > 0) {
      return;
    }
    Time period = load.period();
    if (load.loop()) {
      long next = began + (period == null ? 0 : load.playback().whenPlayed(period.nanos()));
      context.after(
          Math.max(0, next - context.now()),
          () -> new ExchangeReplay(load, script, context).start());
    } else {
      context.finish();
    }
  }
}
