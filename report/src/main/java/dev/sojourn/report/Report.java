package dev.sojourn.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sojourn.experiment.check.Verdict;
import dev.sojourn.experiment.compare.Comparison;
import dev.sojourn.experiment.results.ResultFolder;
import dev.sojourn.experiment.results.Results;
import dev.sojourn.report.page.ReportPage;
import dev.sojourn.report.text.ComparisonText;
import dev.sojourn.report.text.Summary;
import dev.sojourn.report.text.VerdictText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Results as people read them: the commands' text, and the page. */
public final class Report {
  private Report() {}

  /** Returns the lines that {@code sojourn run} prints. Their layout may change. */
  public static List<String> text(Results results) {
    return Summary.of(results);
  }

  /** Returns the lines that {@code sojourn compare} prints. Their layout may change. */
  public static List<String> text(Comparison comparison) {
    return ComparisonText.of(comparison);
  }

  /** Returns the lines that {@code sojourn check} prints. Their layout may change. */
  public static List<String> text(Verdict verdict) {
    return VerdictText.of(verdict);
  }

  /** Returns one HTML file that needs nothing else, and asks the network for nothing. */
  public static String page(Results results) {
    return new String(ReportPage.of(results), UTF_8);
  }

  /**
   * Writes what {@code sojourn run} writes, the page included. The folder is made if need be, and
   * earlier results in it are replaced.
   */
  public static void save(Results results, Path folder) throws IOException {
    try (ResultFolder prepared = ResultFolder.prepare(folder)) {
      prepared.write(results, Map.of(ResultFolder.REPORT, ReportPage.of(results)));
    }
  }
}
