package dev.sojourn.report.text;

import dev.sojourn.experiment.data.FitReport;
import dev.sojourn.experiment.data.Inspection;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.settings.text.Decimals;
import dev.sojourn.stats.TestResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Writes what inspecting and fitting a file found. */
public final class DataText {
  private static final int MOST_RANKED = 6;

  private DataText() {}

  /** Returns a line for each fact. Assumptions are not among them. */
  public static List<String> of(Inspection inspection) {
    List<List<String>> rows = new ArrayList<>();
    inspection
        .facts()
        .forEach(
            (key, fact) -> {
              List<?> values =
                  fact.orElse("unknown") instanceof List<?> list
                      ? list
                      : List.of(fact.orElse("unknown"));
              for (int i = 0; i < values.size(); i++) {
                rows.add(
                    List.of(
                        i > 0 ? "" : Summary.words(Metric.named(key)), fact(key, values.get(i))));
              }
            });
    return Alignment.lines(rows, 2);
  }

  private static String fact(String key, Object value) {
    if (!(value instanceof Double number)) {
      return value instanceof Number whole ? Overview.grouped(whole.longValue()) : value.toString();
    }
    Metric.Unit unit = Metric.named(key).unit();
    return unit == Metric.Unit.NUMBER ? Decimals.format(number, 9) : EstimateText.of(number, unit);
  }

  /** Returns the rankings, the verdict, and scenario text to paste. Warnings are not among them. */
  public static List<String> of(FitReport report) {
    List<String> lines = new ArrayList<>();
    (report.parts().isEmpty() ? Map.of("model", report.candidates()) : report.parts())
        .forEach((name, ranked) -> tabulate(name, ranked, lines));
    lines.addAll(report.verdict());
    report.candidates().stream()
        .filter(candidate -> !candidate.isRejected())
        .findFirst()
        .map(FitReport.Candidate::model)
        .or(report::standIn)
        .ifPresent(
            model -> lines.addAll(List.of("", toPaste(report.key(), Overview.value(model)))));
    return lines;
  }

  private static String toPaste(String key, String model) {
    return switch (key) {
      case "load" -> "# In a flow:\nload: " + model;
      case "faults" ->
          "# With the link that it is on:\nfaults:\n  - "
              + model.replaceFirst("\\}$", ", link: a->b}");
      default -> "# Wherever a size or time goes, with units (see --unit):\n" + model;
    };
  }

  private static void tabulate(
      String heading, List<FitReport.Candidate> ranked, List<String> lines) {
    if (ranked.isEmpty()) {
      return;
    }
    List<List<String>> rows =
        new ArrayList<>(
            List.of(List.of(heading, "", "BIC above best", "chi-square", "df", "p", "K-S D", "p")));
    double best =
        ranked.stream()
            .mapToDouble(FitReport.Candidate::bic)
            .filter(Double::isFinite)
            .min()
            .orElse(0);
    for (FitReport.Candidate candidate : ranked.subList(0, Math.min(MOST_RANKED, ranked.size()))) {
      TestResult chiSquare = candidate.chiSquare();
      TestResult distance = candidate.kolmogorovSmirnov();
      boolean hasChiSquare = chiSquare != null && chiSquare.degreesOfFreedom() > 0;
      List<String> row = new ArrayList<>();
      row.add(
          candidate.model().get("type")
              + (candidate.model().containsKey("error_in_bad") ? ", four chances" : ""));
      row.add(candidate.isRejected() ? "rejected" : "");
      row.add(
          Double.isFinite(candidate.bic())
              ? String.format(Locale.ROOT, "%,.1f", candidate.bic() - best)
              : "-");
      row.addAll(
          chiSquare != null && hasChiSquare
              ? List.of(
                  Decimals.format(chiSquare.statistic(), 4),
                  String.valueOf(chiSquare.degreesOfFreedom()),
                  pValue(chiSquare))
              : List.of("-", "-", "-"));
      row.addAll(
          distance != null
              ? List.of(Decimals.format(distance.statistic(), 3), pValue(distance))
              : List.of("-", "-"));
      rows.add(row);
    }
    lines.addAll(Alignment.lines(rows, 2));
    lines.add("");
  }

  private static String pValue(TestResult test) {
    return test.pValue() < 0.001 ? "<0.001" : String.format(Locale.ROOT, "%.3f", test.pValue());
  }
}
