package dev.sojourn.experiment.data;

import static dev.sojourn.experiment.document.PlainJson.map;

import dev.sojourn.experiment.path.Quantiles;
import dev.sojourn.experiment.path.RateSeries;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes a path's figures as a scenario gives them. */
final class PathText {
  private static final int DIGITS = 4;

  /** Where the jitter is cut into groups, with the median and the 99th percentile inside one. */
  private static final double[] GROUPS = {0, 0.2, 0.4, 0.6, 0.8, 0.9, 0.98, 1};

  private PathText() {}

  static String rate(double bitsPerSecond) {
    return bitsPerSecond >= 1e9
        ? amount(bitsPerSecond / 1e9, "Gbps")
        : bitsPerSecond >= 1e6
            ? amount(bitsPerSecond / 1e6, "Mbps")
            : amount(bitsPerSecond / 1e3, "kbps");
  }

  static String time(double seconds) {
    return seconds >= 1
        ? amount(seconds, "s")
        : amount((double) Math.round(1e9 * seconds) / 1e6, "ms");
  }

  private static String amount(double value, String unit) {
    return FittedModelWriter.plainDigits(value, DIGITS) + unit;
  }

  static BigDecimal chance(double value) {
    return new BigDecimal(FittedModelWriter.plainDigits(value, 3));
  }

  static String count(long number, String one, String several) {
    return number + " " + (number == 1 ? one : several);
  }

  static Map<String, Object> markov(RateSeries.Chain chain) {
    List<Object> states = new ArrayList<>();
    List<Object> transitions = new ArrayList<>();
    for (int from = 0; from < chain.rates().size(); from++) {
      double rate = chain.rates().get(from);
      states.add(rate < 1 ? map("name", name(from)) : map("name", name(from), "rate", rate(rate)));
      for (int to = 0; to < chain.rates().size(); to++) {
        double after = chain.after().get(from).get(to);
        if (Double.isFinite(after)) {
          transitions.add(
              map("from", name(from), "to", name(to), "after", time(Math.max(1e-6, after))));
        }
      }
    }
    return map("type", "markov", "states", states, "transitions", transitions);
  }

  private static String name(int state) {
    return "s" + (state + 1);
  }

  /** Returns how far round trips are above a base, as the means of a few groups of them. */
  static Map<String, Object> excess(Quantiles roundTrips, double base) {
    Map<String, Long> counts = new LinkedHashMap<>();
    for (int i = 1; i < GROUPS.length; i++) {
      DoubleSummaryStatistics group =
          roundTrips.between(GROUPS[i - 1], GROUPS[i]).summaryStatistics();
      if (group.getCount() > 0) {
        counts.merge(time(Math.max(0, group.getAverage() - base)), group.getCount(), Long::sum);
      }
    }
    return map(
        "type", "empirical",
        "values", List.copyOf(counts.keySet()),
        "weights", List.copyOf(counts.values()));
  }
}
