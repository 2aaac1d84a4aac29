package dev.sojourn.report.text;

import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.Prediction;
import dev.sojourn.experiment.results.Scope;
import dev.sojourn.stats.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Writes what queueing theory gives beside what was measured. */
final class TheoryText {
  private static final int MOST_ROWS = 24;

  private TheoryText() {}

  /** Takes the headings that tell points apart, and each point's values under them. */
  static List<String> of(
      List<PointResult> points,
      List<String> headings,
      Function<PointResult, List<String>> valuesAt) {
    List<List<String>> rows = new ArrayList<>();
    for (PointResult point : points) {
      for (Prediction prediction : point.theory()) {
        // A sweep has room for the flows' figures only.
        if (points.size() == 1 || prediction.figure().scope() == Scope.FLOW) {
          point
              .find(prediction.figure())
              .ifPresent(found -> rows.add(row(valuesAt.apply(point), prediction, found)));
        }
      }
    }
    if (rows.isEmpty()) {
      return List.of();
    }
    List<String> heading =
        Stream.concat(headings.stream(), Stream.of("model", "figure", "theory", "simulated"))
            .toList();
    return Alignment.lines(
        Stream.concat(Stream.of(heading), rows.stream().limit(MOST_ROWS)).toList(),
        headings.size() + 2);
  }

  private static List<String> row(List<String> values, Prediction prediction, Estimate found) {
    Metric.Unit unit = prediction.figure().metric().unit();
    return Stream.concat(
            values.stream(),
            Stream.of(
                prediction.model(),
                ComparisonText.words(prediction.figure()),
                EstimateText.of(prediction.value(), unit),
                EstimateText.of(found, unit)))
        .toList();
  }
}
