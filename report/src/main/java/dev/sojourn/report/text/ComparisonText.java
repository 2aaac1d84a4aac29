package dev.sojourn.report.text;

import static java.util.Objects.requireNonNull;

import dev.sojourn.experiment.compare.Comparison;
import dev.sojourn.experiment.compare.Contrast;
import dev.sojourn.experiment.results.Figure;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.Scope;
import dev.sojourn.settings.Probability;
import dev.sojourn.stats.Difference;
import dev.sojourn.stats.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Writes a comparison as tables and plain verdicts. */
public final class ComparisonText {
  private static final Map<Metric, String> WORDS =
      Map.of(
          Metric.DELAY,
          "mean delay",
          Metric.DELAY_P99,
          "99% delay",
          Metric.DELAY_P50,
          "median delay",
          Metric.COMPLETION,
          "completion time");

  private ComparisonText() {}

  /** Returns the lines. Warnings are not among them. */
  public static List<String> of(Comparison comparison) {
    List<String> lines = new ArrayList<>();
    for (Comparison.Match match : comparison.matches()) {
      if (match.contrasts().isEmpty()) {
        lines.add(
            TerminalText.of(
                "Neither "
                    + match.baseline()
                    + " nor "
                    + match.other()
                    + " has a value for what was asked."));
        continue;
      }
      List<List<String>> rows = new ArrayList<>(List.of(headings(match)));
      match.contrasts().forEach(contrast -> rows.add(row(contrast)));
      lines.addAll(Alignment.lines(rows, 1));
      lines.add("");
      verdicts(match).forEach(verdict -> lines.add(TerminalText.of(verdict)));
      lines.add("");
    }
    if (comparison.matches().stream()
        .flatMap(match -> match.contrasts().stream())
        .anyMatch(contrast -> contrast.files() != null)) {
      lines.add(
          "Each file is one pair, and values are means across files. Intervals take the files for"
              + " an independent sample.");
    }
    if (comparison.tests() > 0) {
      String level = Probability.of(comparison.confidence()).toString();
      lines.add(
          comparison.tests() == 1
              ? "± is a " + level + " confidence interval."
              : "The "
                  + comparison.tests()
                  + " intervals are widened so that all hold together at "
                  + level
                  + ". Asking for fewer figures narrows them.");
    }
    return lines;
  }

  private static List<String> headings(Comparison.Match match) {
    List<String> headings =
        new ArrayList<>(List.of("", match.baseline(), match.other(), "difference"));
    headings.addAll(
        match.contrasts().get(0).files() == null
            ? List.of("")
            : List.of("median difference", "files higher", "lower", "equal"));
    return headings;
  }

  private static List<String> row(Contrast contrast) {
    Metric.Unit unit = contrast.figure().metric().unit();
    Difference difference = contrast.difference();
    List<String> row =
        new ArrayList<>(
            List.of(
                words(contrast.figure()),
                plain(contrast.baseline(), unit),
                plain(contrast.other(), unit),
                difference == null
                    ? "-"
                    : (difference.absolute().mean() > 0 ? "+" : "")
                        + EstimateText.of(difference.absolute(), unit)));
    Contrast.PerFile files = contrast.files();
    if (files == null) {
      row.add(difference == null ? "" : contrast.basis().name().toLowerCase(Locale.ROOT));
    } else {
      row.add((files.medianDifference() > 0 ? "+" : "") + plain(files.medianDifference(), unit));
      IntStream.of(files.higher(), files.lower(), files.equal())
          .mapToObj(Overview::grouped)
          .forEach(row::add);
    }
    return row;
  }

  /** Says which files a figure leaves out, since they are seldom like the rest. */
  private static Optional<String> missing(Comparison.Match match, Contrast contrast) {
    Contrast.PerFile files = contrast.files();
    if (files == null || files.missing() == 0) {
      return Optional.empty();
    }
    return Optional.of(
        match.other()
            + ": "
            + words(contrast.figure())
            + " has a value on both sides in only "
            + Overview.grouped(files.pairs())
            + " of "
            + Overview.grouped((long) files.pairs() + files.missing())
            + " files, which can bias the verdict. Of the rest, "
            + files.onlyBaseline()
            + " have a value only with "
            + match.baseline()
            + ", "
            + files.onlyOther()
            + " only with "
            + match.other()
            + ", and "
            + files.neither()
            + " with neither");
  }

  private static String plain(double value, Metric.Unit unit) {
    return Double.isNaN(value) ? "-" : EstimateText.of(value, unit);
  }

  private static List<String> verdicts(Comparison.Match match) {
    List<String> verdicts = new ArrayList<>();
    match.contrasts().stream()
        .filter(Contrast::isShown)
        .forEach(
            contrast ->
                verdicts.add(
                    match.other() + ": " + change(contrast) + " than " + match.baseline()));
    mention(match, contrast -> contrast.difference() != null && !contrast.isShown())
        .ifPresent(figures -> verdicts.add(match.other() + ": no difference shown in " + figures));
    mention(match, contrast -> contrast.difference() == null)
        .ifPresent(
            figures ->
                verdicts.add(
                    match.other()
                        + ": nothing can be said of "
                        + figures
                        + ", for which a side has no value or no interval"));
    match.contrasts().forEach(contrast -> missing(match, contrast).ifPresent(verdicts::add));
    return verdicts;
  }

  private static Optional<String> mention(Comparison.Match match, Predicate<Contrast> test) {
    return match.contrasts().stream()
        .filter(test)
        .map(contrast -> words(contrast.figure()))
        .reduce((one, other) -> one + ", " + other);
  }

  /** Gives a relative change only if its interval excludes zero, and otherwise the absolute one. */
  private static String change(Contrast contrast) {
    Difference difference = requireNonNull(contrast.difference());
    Estimate relative = difference.relative();
    boolean isRelative =
        relative.hasInterval()
            && !relative.covers(0)
            && contrast.figure().metric().unit() != Metric.Unit.RATIO;
    Estimate shown = isRelative ? relative : difference.absolute();
    Estimate size =
        shown.mean() > 0
            ? shown
            : new Estimate(-shown.mean(), -shown.high(), -shown.low(), shown.n());
    String amount =
        EstimateText.of(size, isRelative ? Metric.Unit.RATIO : contrast.figure().metric().unit());
    return (isRelative
            ? amount.replace(" ±", "% ±").replace(" %", "%")
            : amount.replace(" %", " percentage points"))
        + (shown.mean() > 0 ? " more " : " less ")
        + words(contrast.figure());
  }

  public static String words(Figure figure) {
    return WORDS.getOrDefault(figure.metric(), Summary.words(figure.metric()))
        + (figure.scope() == Scope.TOTAL ? "" : " of " + figure.name())
        + (figure.window().isEmpty() ? "" : " in " + figure.window());
  }
}
