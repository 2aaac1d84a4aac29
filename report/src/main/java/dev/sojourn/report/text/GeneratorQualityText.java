package dev.sojourn.report.text;

import dev.sojourn.experiment.results.Metric;
import dev.sojourn.settings.text.Decimals;
import dev.sojourn.stats.quality.GeneratorQuality;
import java.util.ArrayList;
import java.util.List;

/** Writes what the tests made of a generator. */
public final class GeneratorQualityText {
  private static final List<String> TUPLES = List.of("single numbers", "pairs", "triples");

  private GeneratorQualityText() {}

  public static List<String> of(GeneratorQuality found) {
    List<List<String>> rows =
        new ArrayList<>(List.of(List.of("test", "found", "p-value", "verdict")));
    for (GeneratorQuality.Cells test : found.cells()) {
      rows.add(
          List.of(
              TUPLES.get(test.dimensions() - 1)
                  + " in "
                  + test.perSide()
                  + (test.dimensions() > 1 ? "^" + test.dimensions() : "")
                  + " cells",
              "chi-square " + Overview.grouped(Math.round(test.result().statistic())),
              chance(test.result().pValue()),
              test.passes()
                  ? "passes"
                  : test.result().pValue() > 0.5 ? "FAILS: too even" : "FAILS"));
    }
    for (GeneratorQuality.Correlation test : found.correlations()) {
      rows.add(
          List.of(
              "correlation at lag " + test.lag(),
              EstimateText.of(test.estimate(), Metric.Unit.NUMBER),
              chance(test.pValue()),
              test.passes() ? "passes" : "FAILS"));
    }
    List<String> lines = new ArrayList<>(List.of("period: " + period(found), ""));
    lines.addAll(Alignment.lines(rows, 1));
    lines.add("");
    found
        .planes()
        .ifPresent(
            planes ->
                lines.add(
                    "Every triple (u, v, w) lies on "
                        + (planes.count() == 1
                            ? "one plane"
                            : "one of " + planes.count() + " planes")
                        + ", along which "
                        + planes
                        + " is constant."));
    if (found.measuredPeriod().orElse(Long.MAX_VALUE) < found.numbers()) {
      lines.add("It repeats within the numbers tested.");
    }
    lines.add(
        (found.passes() ? "It passes on " : "It FAILS on ")
            + Overview.grouped(found.numbers())
            + (found.passes() ? " numbers, which does not prove it good." : " numbers."));
    return lines;
  }

  private static String period(GeneratorQuality found) {
    String measured =
        found.measuredPeriod().isPresent()
            ? Overview.grouped(found.measuredPeriod().getAsLong()) + " measured"
            : found.stepped() > 0
                ? "no repeat found in " + Overview.grouped(found.stepped()) + " steps"
                : "not measured";
    return found.theory().map(period -> period + " in theory; ").orElse("") + measured;
  }

  private static String chance(double p) {
    return p < 1e-9 ? "< 1e-9" : p > 0.9999 ? "> 0.9999" : Decimals.format(p, p > 0.99 ? 4 : 2);
  }
}
