package dev.sojourn.experiment.evaluate;

import dev.sojourn.experiment.evaluate.Evaluation.Comparison;
import dev.sojourn.experiment.evaluate.Evaluation.Verdict;
import dev.sojourn.stats.Difference;
import dev.sojourn.stats.Estimate;
import dev.sojourn.stats.StudentIntervals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Estimates each figure, and decides where the control differs from a baseline. */
final class Comparer {
  static final double CONFIDENCE = 0.95;

  private final StudentIntervals intervals = new StudentIntervals(CONFIDENCE);
  private final int count;

  /** Takes all the cases, since the intervals of their differences are to hold together. */
  Comparer(List<Case> cases) {
    count =
        cases.stream().mapToInt(each -> each.compared().size() * baselinesOf(each).size()).sum();
  }

  int count() {
    return count;
  }

  /** Harm is held against what the victim's own kind does to it. */
  private static List<Contender> baselinesOf(Case scenario) {
    Contender victim = scenario.victim();
    return victim != null ? List.of(victim) : List.of(Contender.CUBIC, Contender.BBR);
  }

  Map<Quantity, Estimate> estimates(Samples samples) {
    Map<Quantity, Estimate> estimates = new EnumMap<>(Quantity.class);
    for (Quantity quantity : samples.values().keySet()) {
      double[] values = Arrays.stream(samples.get(quantity)).filter(Double::isFinite).toArray();
      if (values.length > 1) {
        estimates.put(quantity, quantity.limited(intervals.estimate(values)));
      }
    }
    return estimates;
  }

  List<Comparison> compare(Case scenario, Map<Contender, Samples> samples) {
    List<Comparison> comparisons = new ArrayList<>();
    Samples control = samples.get(Contender.CONTROL);
    for (Contender baseline : baselinesOf(scenario)) {
      Samples other = samples.get(baseline);
      if (control != null && other != null) {
        for (Quantity quantity : scenario.compared()) {
          compare(quantity, control, baseline, other).ifPresent(comparisons::add);
        }
      }
    }
    return comparisons;
  }

  private Optional<Comparison> compare(
      Quantity quantity, Samples control, Contender baseline, Samples other) {
    double[] own = control.get(quantity);
    double[] theirs = other.get(quantity);
    int[] pairs =
        IntStream.range(0, Math.min(own.length, theirs.length))
            .filter(i -> Double.isFinite(own[i] + theirs[i]))
            .toArray();
    if (pairs.length < 2) {
      return Optional.empty();
    }
    double[] base = Arrays.stream(pairs).mapToDouble(i -> theirs[i]).toArray();
    Estimate difference =
        Difference.paired(
                base,
                Arrays.stream(pairs).mapToDouble(i -> own[i]).toArray(),
                Difference.confidenceOfEach(CONFIDENCE, count))
            .absolute();
    double margin = quantity.margin(meanOf(base));
    Verdict verdict = verdictOn(difference, margin, quantity.isHigherBetter());
    // Completion times leave out unfinished flows, which flatters whoever has many of those.
    if (quantity.isCompletion()
        && ((verdict != Verdict.LOSES && leavesFlowsUnfinished(control))
            || (verdict != Verdict.WINS && leavesFlowsUnfinished(other)))) {
      verdict = Verdict.UNDECIDED;
    }
    return Optional.of(new Comparison(quantity, baseline, difference, margin, verdict));
  }

  private static Verdict verdictOn(Estimate difference, double margin, boolean isHigherBetter) {
    if (!difference.covers(0) && Math.abs(difference.mean()) >= margin) {
      return (difference.mean() > 0) == isHigherBetter ? Verdict.WINS : Verdict.LOSES;
    }
    return difference.low() >= -margin && difference.high() <= margin
        ? Verdict.TIES
        : Verdict.UNDECIDED;
  }

  private static boolean leavesFlowsUnfinished(Samples samples) {
    return meanOf(samples.get(Quantity.UNFINISHED)) > Quantity.UNFINISHED.margin(0);
  }

  private static double meanOf(double[] values) {
    return Arrays.stream(values).average().orElse(0);
  }
}
