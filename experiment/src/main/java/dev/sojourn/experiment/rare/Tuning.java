package dev.sojourn.experiment.rare;

import dev.sojourn.experiment.plan.RareEventPlan;
import dev.sojourn.experiment.plan.RareEventPlan.RoutedFlow;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;

/** How a {@link Sampler} shares out its effort for one target, as found by pilot runs. */
final class Tuning {
  private static final int MOST_ROUNDS = 16;
  private static final double MOST_EVENTS = 2e7;
  private static final double ENOUGH_CYCLES = 60;
  private static final double MOST_BONUS_A_LEVEL = 4;

  final Tilts tilts;
  final List<TiltedLoad.Draws> plain;
  final List<TiltedLoad.Draws> building;
  final List<Tilts.Fill> fills;

  /** The shortest ordinary path on which the queues and the loads' phases settle. */
  final double leastNanos;

  /** A message that finds no more work than this begins a cycle. */
  double littleWork;

  double usualBalance;

  // The logarithms of how readily cycles are followed, and packets tagged.
  double logCycles;
  double logFills = -2;

  /** The last pilot run, and how long its ordinary path was. */
  final Sampler pilot;

  final double pilotNanos;

  /** By level, what is added to a copy's promise so that as many reach the top as set out. */
  private final double[] bonus = new double[Sampler.LEVELS + 2];

  Tuning(RareEventPlan rare, Tilts tilts, RandomGenerator random, Runnable pulse) {
    this.tilts = tilts;
    Subnetwork network = tilts.network;
    double spread = tilts.build.perWork * network.nanosPerByte[network.target];
    plain = new Tilt(network, 0, 0, 1).draws(0);
    building = tilts.build.draws(Math.min(0.05, spread * spread * network.sizeVariance() / 20));
    fills = tilts.fills();
    double idle = 1 - network.links.stream().mapToDouble(rare::loadOf).max().orElseThrow();
    leastNanos =
        Math.max(
            Math.max(10_000, 20 / (idle * idle)) / network.messagesPerNano,
            20
                * network.flows.stream()
                    .map(RoutedFlow::arrivals)
                    .filter(load -> !load.phases.isEmpty())
                    .mapToDouble(load -> load.recurrence)
                    .max()
                    .orElse(0));
    survey(1 - rare.loadOf(network.links.get(network.target)), random, pulse);
    double nanos = leastNanos;
    double spent = 0;
    Sampler last;
    for (int round = 1; ; round++) {
      last = new Sampler(this, random, pulse);
      last.run(nanos, Math.max(2e5, 30 * nanos * network.messagesPerNano));
      spent += last.events();

      boolean isEnough = last.effectiveCycles(network.flows.size()) >= ENOUGH_CYCLES;
      if (round == MOST_ROUNDS
          || spent > MOST_EVENTS
          || (round >= 3 && isEnough && last.shareFollowed() == 1)) {
        break;
      }
      adjust(last);
      nanos *= isEnough || last.events() > Math.min(MOST_EVENTS / 8, 20 * last.plainEvents) ? 1 : 2;
    }
    pilot = last;
    pilotNanos = nanos * last.shareFollowed();
  }

  /** Finds where cycles begin, and what the sources' states are then usually worth. */
  private void survey(double idle, RandomGenerator random, Runnable pulse) {
    int target = tilts.network.target;
    DoubleStream.Builder works = DoubleStream.builder();
    double chance = 10_000 / (leastNanos * tilts.network.messagesPerNano);
    Sampler sampler = new Sampler(this, random, pulse);
    int[] seen = {0};
    sampler.runPlain(
        leastNanos,
        state -> {
          if (random.nextDouble() < chance) {
            works.add(state.work(target));
            NetworkState copy = new NetworkState(state);
            copy.redraw(building, random);
            usualBalance += (copy.balance() - usualBalance) / ++seen[0];
          }
        });
    double[] sorted = works.build().sorted().toArray();
    littleWork = sorted.length == 0 ? 0 : sorted[(int) (sorted.length * idle / 2)];
  }

  private void adjust(Sampler last) {
    double added = 0;
    double[] before = bonus.clone();
    for (int level = 2; level <= Sampler.LEVELS; level++) {
      if (last.passages[level - 1] >= 10) {
        double fall =
            StrictMath.log(last.passages[level - 1] / Math.max(0.5, last.passages[level]));
        added = Math.abs(fall) > 0.25 ? fall : 0;
      } else {
        added /= 2;
      }
      bonus[level] =
          bonus[level - 1]
              + Math.max(
                  0, Math.min(MOST_BONUS_A_LEVEL, before[level] - before[level - 1] + added));
    }
    // The tilted paths get about four times the events of the ordinary one, half for each step.
    logCycles =
        Math.min(
            2,
            logCycles
                + limited(3 * last.plainEvents * last.shareFollowed() / (last.buildEvents + 1)));
    logFills += limited(last.buildEvents / (last.fillEvents + 1));
  }

  private static double limited(double factor) {
    return Math.max(-4, Math.min(2, StrictMath.log(factor)));
  }

  double bonusAt(double level) {
    int below = (int) level;
    return bonus[below] + (level - below) * (bonus[below + 1] - bonus[below]);
  }
}
