package dev.sojourn.experiment.find;

import static java.util.Objects.requireNonNull;

import dev.sojourn.experiment.results.Warning;
import dev.sojourn.experiment.text.Amount;
import dev.sojourn.settings.text.Decimals;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the first value on an axis at which some conditions hold.
 *
 * <p>Every value is run on the same random numbers, so an estimate and the two ends of its interval
 * are each a smooth curve, which bisection can follow. The answer is where the estimate crosses the
 * limit, and its interval is where the two ends do: the values that the data cannot rule out. While
 * that is too wide, the search is repeated around it with more replications.
 */
final class BorderSearch {
  private static final int SCAN_STEPS = 8;
  private static final int MOST_GROWTH = 4;

  /** How much more than the scenario's replications it may use, unless it is told. */
  private static final int USUAL_BUDGET = 16;

  /** Runs a value, with so many replications, or with 0 the scenario's own. */
  interface Runs {
    Probe at(Amount value, int replications);
  }

  /**
   * Neighbouring values, of which the second is the first with some verdict. Null is beyond the
   * axis.
   */
  private record Border(@Nullable BigDecimal before, @Nullable BigDecimal first) {}

  private final Axis axis;
  private final Runs runs;
  private final double precision;
  private final NavigableMap<BigDecimal, Probe> all;

  /** Those run with the present number of replications. */
  private final NavigableMap<BigDecimal, Probe> round;

  private int replications;

  /** Takes the interval's half-width that is wanted, as a share of the answer. */
  BorderSearch(Axis axis, Runs runs, double precision) {
    this.axis = axis;
    this.runs = runs;
    this.precision = precision;
    all = new TreeMap<>(axis.order());
    round = new TreeMap<>(axis.order());
  }

  /** Takes the most replications of one value, or 0 for the usual. */
  Answer answer(Map<String, Object> parameters, int budget) {
    probe(axis.start());
    IntStream.range(1, SCAN_STEPS)
        .forEach(step -> probe(axis.between(axis.start(), axis.end(), (double) step / SCAN_STEPS)));
    probe(axis.end());
    int done = (int) round.values().stream().mapToLong(Probe::replications).max().orElseThrow();
    int most =
        round.values().stream().noneMatch(Probe::canSharpen)
            ? 0
            : budget > 0 ? budget : USUAL_BUDGET * done;
    while (true) {
      Border possible = border(Probe.Verdict.FAILS);
      Border likely = border(Probe.Verdict.HOLDS);
      Border sure = border(Probe.Verdict.SURELY_HOLDS);
      double excess = excess(possible, sure);
      if (excess <= 1 || done >= most) {
        return conclude(parameters, possible, likely, sure, excess > 1 ? done : 0);
      }
      // An interval narrows with the root of the replications.
      done =
          (int)
              Math.min(
                  most,
                  Math.ceil(done * Math.min(MOST_GROWTH, Math.max(2, 1.3 * excess * excess))));
      replications = done;
      round.clear();
      probe(possible.before() != null ? possible.before() : axis.start());
      probe(sure.first() != null ? sure.first() : axis.end());
    }
  }

  private Probe probe(BigDecimal value) {
    Probe probe = round.computeIfAbsent(value, unused -> runs.at(axis.at(value), replications));
    all.put(value, probe);
    return probe;
  }

  private Border border(Probe.Verdict least) {
    while (true) {
      BigDecimal first =
          round.entrySet().stream()
              .filter(each -> each.getValue().verdict().isAtLeast(least))
              .map(Map.Entry::getKey)
              .findFirst()
              .orElse(null);
      BigDecimal before = first == null ? round.lastKey() : round.lowerKey(first);
      // With more replications the border may have moved past what this round has tried.
      BigDecimal next =
          first == null
              ? all.higherKey(round.lastKey())
              : before == null
                  ? all.lowerKey(first)
                  : axis.areClose(before, first, precision / 4)
                      ? null
                      : axis.between(before, first, 0.5);
      if (next == null) {
        return new Border(before, first);
      }
      probe(next);
    }
  }

  /** Returns how many times too wide the interval is. */
  private double excess(Border possible, Border sure) {
    BigDecimal from = possible.first();
    BigDecimal to = sure.first();
    if (from == null || (to != null && from.compareTo(to) == 0)) {
      return 0;
    }
    if (to == null || possible.before() == null) {
      return MOST_GROWTH;
    }
    double near = (axis.isWhole() ? from : possible.before()).doubleValue();
    return Math.abs(to.doubleValue() - near) / (precision * Math.abs(to.doubleValue() + near));
  }

  private Answer conclude(
      Map<String, Object> parameters, Border possible, Border likely, Border sure, int exhausted) {
    all.subMap(round.firstKey(), round.lastKey()).keySet().retainAll(round.keySet());
    List<String> remarks = new ArrayList<>();
    boolean isRising = axis.start().compareTo(axis.end()) < 0;
    BigDecimal value = likely.first();
    Probe relapse = value == null ? null : relapseAfter(value);
    Answer.Outcome outcome =
        value == null
            ? Answer.Outcome.NOWHERE
            : relapse != null
                ? Answer.Outcome.NOT_MONOTONIC
                : likely.before() == null ? Answer.Outcome.EVERYWHERE : Answer.Outcome.FOUND;
    if (relapse != null) {
      remarks.add(
          "It is not monotonic: it fails again at "
              + relapse.value()
              + (likely.before() == null
                  ? ". The other of --least and --most finds that border."
                  : ", and there may be a better value between those tried."));
    } else if (value == null && possible.first() != null) {
      remarks.add(
          "Chance cannot rule it out at "
              + axis.at(possible.first())
              + (isRising ? " and above." : " and below."));
    } else if (value != null && sure.first() == null) {
      remarks.add("At no value does it hold beyond chance.");
    }
    if (exhausted > 0 && value != null && sure.first() != null) {
      remarks.add(
          "The interval is wider than "
              + Decimals.format(100 * precision, 3)
              + "% after "
              + exhausted
              + (exhausted == 1 ? " replication; " : " replications; ")
              + (round.values().stream().anyMatch(Probe::canSharpen)
                  ? "raise --budget, or lengthen the run."
                  : "lengthen the run, or add files."));
    }
    Amount near =
        possible.before() == null || possible.first() == null
            ? null
            : axis.at(axis.isWhole() ? possible.first() : possible.before());
    Amount far = sure.first() == null ? null : axis.at(sure.first());
    return new Answer(
        parameters,
        outcome,
        value == null ? null : axis.at(value),
        isRising ? near : far,
        isRising ? far : near,
        remarks,
        warningsAt(value != null ? value : axis.end()),
        List.copyOf((isRising ? all : all.descendingMap()).values()));
  }

  /** Also tells of the nearest value before it that failed for want of a figure. */
  private List<Warning> warningsAt(BigDecimal value) {
    return Stream.concat(
            all.headMap(value, true).descendingMap().values().stream()
                .flatMap(probe -> probe.warnings().stream())
                .filter(each -> each.code().equals(Evidence.INCOMPLETE))
                .limit(1),
            requireNonNull(all.get(value)).warnings().stream())
        .distinct()
        .toList();
  }

  /** A verdict from fewer replications only counts beyond where the last round looked. */
  private @Nullable Probe relapseAfter(BigDecimal value) {
    return Stream.concat(
            round.tailMap(value, false).values().stream(),
            all.tailMap(round.lastKey(), false).values().stream())
        .filter(probe -> probe.verdict() == Probe.Verdict.SURELY_FAILS)
        .findFirst()
        .orElse(null);
  }
}
