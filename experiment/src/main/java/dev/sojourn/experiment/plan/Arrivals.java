package dev.sojourn.experiment.plan;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.sojourn.experiment.plan.RareEventPlan.Obstacle;
import dev.sojourn.experiment.text.KindNames;
import dev.sojourn.loadgen.BernoulliLoad;
import dev.sojourn.loadgen.BurstGapLoad;
import dev.sojourn.loadgen.CbrLoad;
import dev.sojourn.loadgen.Load;
import dev.sojourn.loadgen.MarkovLoad;
import dev.sojourn.loadgen.PoissonLoad;
import dev.sojourn.loadgen.RenewalLoad;
import dev.sojourn.loadgen.SampleFile;
import dev.sojourn.loadgen.SizeCdf;
import dev.sojourn.loadgen.Spacing;
import dev.sojourn.settings.BitRate;
import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Rate;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import dev.sojourn.stats.Distribution;
import dev.sojourn.stats.LogNormal;
import dev.sojourn.stats.Pareto;
import dev.sojourn.stats.Weibull;
import dev.sojourn.stats.tilt.Law;
import dev.sojourn.stats.tilt.Laws;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A load in the one form that the rare-event method simulates: independent gaps, on a clock whose
 * speed is set by a chain of phases. Times are in nanoseconds, and sizes in bytes.
 */
public final class Arrivals {
  /** Each tilt solves a linear system of this order many times. */
  private static final int MOST_STATES = 40;

  /**
   * A state of the chain.
   *
   * @param length how long it lasts
   * @param speed how fast the clock of the gaps runs in it
   * @param chance that a gap ends in a message; below 1 only where gaps are slots
   * @param next the chance of each phase to follow it
   */
  public record Phase(Law length, double speed, double chance, List<Double> next) {}

  public final Law size;

  /** Null if each gap is {@link #nanosPerByte} times the size of the message before it. */
  public final @Nullable Law gap;

  public final double nanosPerByte;

  /** Empty if its rate never changes. */
  public final List<Phase> phases;

  /** The share of the time that is spent in each phase. */
  public final double[] shares;

  public final double messagesPerNano;

  /** The mean time between two visits to its rarest phase, or else between two messages. */
  public final double recurrence;

  private final double meanGap;

  private Arrivals(
      Law size, @Nullable Law gap, double nanosPerByte, double meanGap, List<Phase> phases) {
    this.size = size;
    this.gap = gap;
    this.nanosPerByte = nanosPerByte;
    this.meanGap = meanGap;
    this.phases = phases;
    double[] visits = visits(phases);
    shares = new double[visits.length];
    Arrays.setAll(shares, i -> visits[i] * phases.get(i).length().mean());
    double time = Arrays.stream(shares).sum();
    Arrays.setAll(shares, i -> shares[i] / time);
    messagesPerNano =
        phases.isEmpty()
            ? 1 / meanGap
            : IntStream.range(0, shares.length).mapToDouble(i -> shares[i] * rateIn(i)).sum();
    recurrence = phases.isEmpty() ? meanGap : time / Arrays.stream(visits).min().orElseThrow();
  }

  /** Returns the messages a nanosecond in a phase. */
  public double rateIn(int phase) {
    return phases.get(phase).speed() * phases.get(phase).chance() / meanGap;
  }

  /** Returns whether its messages keep to a grid of times that begins at its start. */
  public boolean keepsToGrid() {
    return (gap != null ? gap : size).isDiscrete()
        && phases.stream().allMatch(phase -> phase.length().isDiscrete());
  }

  /** Returns whether its messages are evenly spaced, or nearly so. */
  boolean isEven() {
    Law spacing = gap != null ? gap : size;
    return spacing.variance() < 0.02 * spacing.mean() * spacing.mean()
        && phases.stream().allMatch(phase -> phase.chance() == 1);
  }

  boolean isRandom() {
    return size.variance() > 0
        || (gap != null && gap.variance() > 0)
        || phases.stream()
            .anyMatch(phase -> phase.length().variance() > 0 || phase.chance() % 1 != 0);
  }

  /** Returns how often each phase is entered, on some scale, by elimination without subtracting. */
  private static double[] visits(List<Phase> phases) {
    double[][] moves =
        phases.stream()
            .map(phase -> phase.next().stream().mapToDouble(chance -> chance).toArray())
            .toArray(double[][]::new);
    for (int last = moves.length - 1; last > 0; last--) {
      double leaving = Arrays.stream(moves[last], 0, last).sum();
      for (int from = 0; from < last; from++) {
        moves[from][last] /= leaving;
        for (int to = 0; to < last; to++) {
          moves[from][to] += moves[from][last] * moves[last][to];
        }
      }
    }
    double[] visits = new double[moves.length];
    for (int to = 0; to < moves.length; to++) {
      visits[to] = to == 0 ? 1 : 0;
      for (int from = 0; from < to; from++) {
        visits[to] += visits[from] * moves[from][to];
      }
      if (!(visits[to] > 0 && Double.isFinite(visits[to]))) {
        throw new Obstacle("has states that cannot all be reached from each other");
      }
    }
    return visits;
  }

  /** An obstacle's reason continues a sentence whose subject is the load. */
  static Arrivals of(Load load) {
    if (load instanceof PoissonLoad poisson) {
      return spaced(Spacing.POISSON, poisson.rate(), poisson.size(), List.of());
    } else if (load instanceof CbrLoad cbr) {
      return spaced(Spacing.EVEN, cbr.rate(), cbr.size(), List.of());
    } else if (load instanceof RenewalLoad renewal) {
      Law gap = law(renewal.gap(), 1e9, "gaps");
      return new Arrivals(
          sizes(renewal.size()), gap, 0, 1e9 * renewal.gap().expectation(), List.of());
    } else if (load instanceof BernoulliLoad slotted) {
      return slotted(slotted.probability().value(), slotted.slot(), slotted.size());
    } else if (load instanceof BurstGapLoad bursty) {
      return bursty(bursty);
    } else if (load instanceof MarkovLoad markov) {
      return markov(markov);
    }
    throw new Obstacle(
        "is "
            + KindNames.of(load)
            + ", and not poisson, renewal, cbr, bernoulli, burst-gap or markov");
  }

  private static Law sizes(Distribution<Size> size) {
    return law(size, 1, "sizes");
  }

  private static Law law(Distribution<?> given, double scale, String what) {
    if (given instanceof SizeCdf) {
      return Laws.ofBounded(given, scale);
    } else if (given instanceof SampleFile<?>) {
      return Laws.ofSample(given, scale);
    }
    boolean isHeavy =
        given instanceof Pareto<?> || given instanceof LogNormal<?> || given instanceof Weibull<?>;
    return Laws.of(given, scale)
        .orElseThrow(
            () ->
                new Obstacle(
                    isHeavy
                        ? "has " + KindNames.of(given) + " " + what + ", whose tail is heavy"
                        : "has " + what + " from a distribution whose tail is not known"));
  }

  private static double perNano(@Nullable Rate rate, Distribution<Size> size) {
    return rate == null
        ? 0
        : rate.value() / 1e9 / (rate instanceof BitRate ? 8 * size.expectation() : 1);
  }

  private static Arrivals spaced(
      Spacing spacing, Rate rate, Distribution<Size> size, List<Phase> phases) {
    double mean = 1 / perNano(rate, size);
    if (spacing == Spacing.EVEN && rate instanceof BitRate) {
      return new Arrivals(sizes(size), null, 8e9 / rate.value(), mean, phases);
    }
    Law gap = spacing == Spacing.EVEN ? Laws.constant(1e9 / rate.value()) : Laws.exponential(mean);
    return new Arrivals(sizes(size), gap, 0, mean, phases);
  }

  private static Arrivals slotted(double chance, Time slot, Distribution<Size> size) {
    if (chance == 0) {
      throw new Obstacle("never sends");
    }
    double nanos = (double) slot.nanos();
    return new Arrivals(sizes(size), Laws.geometric(chance, nanos), 0, nanos / chance, List.of());
  }

  private static Arrivals bursty(BurstGapLoad load) {
    double slower = perNano(load.gapRate(), load.size()) / perNano(load.rate(), load.size());
    List<Phase> phases =
        List.of(
            new Phase(law(load.burst(), 1e9, "bursts"), 1, 1, List.of(0.0, 1.0)),
            new Phase(law(load.gap(), 1e9, "gaps"), slower, 1, List.of(1.0, 0.0)));
    return spaced(load.spacing(), load.rate(), load.size(), phases);
  }

  private static Arrivals markov(MarkovLoad load) {
    List<MarkovLoad.State> states = load.states();
    if (states.size() > MOST_STATES) {
      throw new Obstacle("has over " + MOST_STATES + " states");
    }
    Time slot = load.slot();
    MarkovLoad.State fastest =
        Collections.max(
            states, Comparator.comparingDouble(state -> perNano(state.rate(), load.size())));
    List<Phase> phases = new ArrayList<>();
    for (int i = 0; i < states.size() && states.size() > 1; i++) {
      MarkovLoad.State state = states.get(i);
      double[] moves = states.stream().mapToDouble(to -> move(load, state, to)).toArray();
      double leaving = Arrays.stream(moves).sum();
      if (leaving == 0) {
        throw new Obstacle("never leaves its state " + state.name());
      }
      List<Double> next = Arrays.stream(moves).mapToObj(move -> move / leaving).toList();
      double speed = perNano(state.rate(), load.size()) / perNano(fastest.rate(), load.size());
      phases.add(
          slot == null
              ? new Phase(Laws.exponential(1e9 / leaving), speed, 1, next)
              : new Phase(
                  Laws.geometric(leaving, (double) slot.nanos()), 1, chanceIn(state), next));
    }
    if (slot == null) {
      Spacing spacing = requireNonNullElse(load.spacing(), Spacing.POISSON);
      return spaced(spacing, requireNonNull(fastest.rate()), load.size(), phases);
    } else if (phases.stream().allMatch(phase -> phase.chance() == 0)) {
      return slotted(chanceIn(states.get(0)), slot, load.size());
    }
    double nanos = (double) slot.nanos();
    return new Arrivals(sizes(load.size()), Laws.constant(nanos), 0, nanos, phases);
  }

  private static double chanceIn(MarkovLoad.State state) {
    Probability chance = state.probability();
    return chance == null ? 0 : chance.value();
  }

  /** Returns the rate, or the chance in a slot, of a change of state. */
  private static double move(MarkovLoad load, MarkovLoad.State from, MarkovLoad.State to) {
    for (MarkovLoad.Transition each : load.transitions()) {
      if (each.from().equals(from.name()) && each.to().equals(to.name()) && !from.equals(to)) {
        Time after = each.after();
        Probability chance = each.probability();
        return after != null
            ? 1 / after.value()
            : chance != null ? chance.value() : requireNonNull(each.perSecond());
      }
    }
    return 0;
  }
}
