package dev.sojourn.experiment.rare;

import dev.sojourn.engine.Nanos;
import dev.sojourn.experiment.plan.Arrivals;
import dev.sojourn.experiment.plan.RareEventPlan.RoutedFlow;
import dev.sojourn.stats.tilt.Law;
import java.util.random.RandomGenerator;

/** One flow's load as it runs. Methods that draw return their log-likelihood ratio. */
final class SourceState {
  /** When its gap or phase next ends, in whole nanoseconds. */
  double due;

  /** Breaks ties: the one whose last message was earlier goes first. */
  long order;

  boolean hasMessage;
  int bytes;

  private final Arrivals load;
  private final Clock gap = new Clock();
  private final Clock stay = new Clock();
  private TiltedLoad.Draws draws;
  private int phase;
  private double speed = 1;
  private double phaseStart;

  // The gap's age at a time, and the exact time of the next event.
  private double age;
  private double since;
  private double next;
  private boolean isPhaseNext;

  SourceState(RoutedFlow flow, TiltedLoad.Draws plain, double lead, RandomGenerator random) {
    load = flow.arrivals();
    draws = plain;
    // A load on a grid keeps its place on it for ever, while any other forgets its start.
    since =
        lead
            + (load.keepsToGrid()
                ? (double) Nanos.seconds(flow.flow().start().draw(random))
                : load.recurrence * random.nextDouble());
    phaseStart = since;
    gap.fix(0);
    if (!load.phases.isEmpty()) {
      enter(0, random);
    }
    schedule();
  }

  SourceState(SourceState other) {
    load = other.load;
    draws = other.draws;
    gap.copy(other.gap);
    stay.copy(other.stay);
    due = other.due;
    order = other.order;
    hasMessage = other.hasMessage;
    phase = other.phase;
    speed = other.speed;
    phaseStart = other.phaseStart;
    age = other.age;
    since = other.since;
    next = other.next;
    isPhaseNext = other.isPhaseNext;
  }

  private void enter(int entered, RandomGenerator random) {
    phase = entered;
    speed = load.phases.get(phase).speed();
    stay.start(draws.lengths.get(phase), random);
  }

  private void schedule() {
    next = speed == 0 ? Double.POSITIVE_INFINITY : since + Math.max(0, gap.length() - age) / speed;
    isPhaseNext =
        !hasMessage && !load.phases.isEmpty() && phaseStart + stay.length() <= next + 1e-3;
    next = isPhaseNext ? phaseStart + stay.length() : next;
    due = Math.floor(next + 0.5);
  }

  /** Ends the gap or the phase that is due. It may then have a message. */
  double step(RandomGenerator random) {
    double ratio;
    age = isPhaseNext ? ageAt(next) : gap.length();
    since = next;
    if (isPhaseNext) {
      double[] chances = draws.next[phase];
      double left = random.nextDouble();
      int to = 0;
      for (int i = 0; i < chances.length && left >= 0; i++) {
        to = chances[i] > 0 ? i : to;
        left -= chances[i];
      }
      ratio =
          stay.end()
              + (chances[to] == 1 && chances.length == 2
                  ? 0
                  : StrictMath.log(load.phases.get(phase).next().get(to) / chances[to]));
      phaseStart = next;
      enter(to, random);
    } else {
      ratio = gap.end();
      double chance = load.phases.isEmpty() ? 1 : load.phases.get(phase).chance();
      hasMessage = chance == 1 || random.nextDouble() < draws.chances[phase];
      if (chance < 1 && draws.chances[phase] != chance) {
        ratio +=
            StrictMath.log(
                hasMessage
                    ? chance / draws.chances[phase]
                    : (1 - chance) / (1 - draws.chances[phase]));
      }
      if (!hasMessage) {
        startGap(random);
      }
    }
    schedule();
    return ratio;
  }

  /** Draws the size of its message into {@link #bytes}. */
  double send(Law.Draw size, RandomGenerator random) {
    draws.size.draw(-1, random, size);
    bytes = Math.max(1, (int) Math.rint(size.value));
    hasMessage = false;
    startGap(random);
    schedule();
    return size.logRatio;
  }

  private void startGap(RandomGenerator random) {
    age = 0;
    if (draws.gap == null) {
      gap.fix(bytes * load.nanosPerByte);
    } else {
      gap.start(draws.gap, random);
    }
  }

  private double ageAt(double time) {
    return age + speed * (time - since);
  }

  double redraw(double now, TiltedLoad.Draws from, RandomGenerator random) {
    draws = from;
    double ratio = from.gap == null ? 0 : gap.redraw(ageAt(now), from.gap, random);
    ratio +=
        load.phases.isEmpty() ? 0 : stay.redraw(now - phaseStart, from.lengths.get(phase), random);
    schedule();
    return ratio;
  }

  /** Of the gap and the phase that are under way. */
  double logRatio(double now) {
    return gap.logRatio(ageAt(now)) + stay.logRatio(now - phaseStart);
  }

  /** See {@link Clock#balance}. */
  double balance(double now) {
    return gap.balance(ageAt(now))
        + (load.phases.isEmpty() ? 0 : stay.balance(now - phaseStart) + draws.logWorth[phase]);
  }

  void shift(double nanos) {
    due -= nanos;
    next -= nanos;
    since -= nanos;
    phaseStart -= nanos;
  }
}
