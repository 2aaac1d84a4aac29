package dev.sojourn.report.text;

import static java.util.Objects.requireNonNull;

import dev.sojourn.experiment.command.ComparedFigures;
import dev.sojourn.experiment.compare.Comparison;
import dev.sojourn.experiment.results.Figure;
import dev.sojourn.experiment.results.FileSet;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.Results;
import dev.sojourn.experiment.results.Scope;
import dev.sojourn.experiment.results.Spread;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sums up a sweep over files in a table whose size does not depend on their number. */
public final class AcrossText {
  private static final int MOST_SETS = 12;
  private static final int MOST_FLOWS = 3;
  private static final int MOST_HEADLINES = 14;

  private final Results results;
  private final List<FileSet> sets;
  private final List<String> swept;
  private final Map<String, Map<String, String>> names = new HashMap<>();

  /** Takes the results of a sweep over files, and their sets. */
  public AcrossText(Results results, List<FileSet> sets) {
    this.results = results;
    this.sets = sets;
    swept =
        results.sweptParameters().stream()
            .filter(name -> !name.equals(sets.get(0).fileParameter()))
            .toList();
    List<Map<String, Object>> settings = sets.stream().map(FileSet::parameters).toList();
    swept.forEach(name -> names.put(name, ValueNames.shorter(name, settings)));
  }

  /** Returns the values that tell a set from the others, or nothing if it is alone. */
  public String labelOf(FileSet set) {
    return swept.stream()
        .map(name -> (swept.size() > 1 ? name + " = " : "") + valueAt(set, name))
        .collect(Collectors.joining(", "));
  }

  private String valueAt(FileSet set, String parameter) {
    String text = Overview.value(requireNonNull(set.parameters().get(parameter)));
    return requireNonNull(names.get(parameter)).getOrDefault(text, text);
  }

  /** Returns the few figures that say most, of those that any file has. */
  public List<Figure> headlines() {
    List<Figure> all = sets.stream().flatMap(set -> set.figures().stream()).distinct().toList();
    PointResult first = results.points().get(0);
    int flows = first.flows().size();
    List<Figure> chosen = new ArrayList<>();
    if (flows <= MOST_FLOWS) {
      all.stream()
          .filter(
              figure ->
                  figure.scope() == Scope.FLOW && ComparedFigures.isOfApplication(figure.metric()))
          .forEach(chosen::add);
    }
    Comparison.DEFAULT_METRICS.forEach(metric -> chosen.add(new Figure(Scope.TOTAL, "", metric)));
    all.stream()
        .filter(
            figure ->
                figure.scope() == Scope.TOTAL
                    && !Metric.OF_TOTAL.contains(figure.metric())
                    && !figure.metric().equals(Metric.EVENTS))
        .forEach(chosen::add);
    if (flows > 1) {
      chosen.add(new Figure(Scope.TOTAL, "", Metric.FAIRNESS));
    }
    if (flows > 1 && flows <= MOST_FLOWS) {
      for (Metric metric : List.of(Metric.GOODPUT, Metric.DELAY)) {
        first.flows().keySet().forEach(flow -> chosen.add(new Figure(Scope.FLOW, flow, metric)));
      }
    }
    Ranking.busiest(1, first.links())
        .forEach(link -> chosen.add(new Figure(Scope.LINK, link, Metric.UTILIZATION)));
    for (String station : Ranking.top(1, Scope.STATION, first.stations())) {
      chosen.add(new Figure(Scope.STATION, station, Metric.UTILIZATION));
      chosen.add(new Figure(Scope.STATION, station, Metric.WAITING));
    }
    all.stream()
        .filter(figure -> figure.scope() == Scope.PROTOCOL || figure.scope() == Scope.MEDIUM)
        .forEach(chosen::add);
    return chosen.stream()
        .filter(figure -> sets.stream().anyMatch(set -> set.find(figure).isPresent()))
        .limit(MOST_HEADLINES)
        .toList();
  }

  /** Returns what the figures rest on, and what their intervals mean. */
  public List<String> remarks() {
    List<String> remarks = new ArrayList<>();
    int most = sets.stream().mapToInt(set -> set.points().size()).max().orElseThrow();
    remarks.add(
        most == 1
            ? "One file gives no interval across files."
            : "Each file counts once. ± is a "
                + results.points().get(0).run().confidence()
                + " confidence interval of the mean across files, not across replications; it takes"
                + " the files for an independent sample.");
    int named = sets.get(0).points().size() + sets.get(0).leftOut();
    long setAside =
        results.points().get(0).warnings().stream()
            .filter(each -> each.code().equals(FileSet.BAD_FILE))
            .count();
    if (setAside > 0) {
      remarks.add(
          Overview.grouped(setAside)
              + " of the "
              + Overview.grouped(named)
              + " files "
              + (setAside == 1 ? "was" : "were")
              + " set aside; the warnings say why.");
    }
    sets.stream()
        .filter(set -> set.leftOut() > setAside)
        .limit(MOST_SETS)
        .forEach(
            set ->
                remarks.add(
                    (swept.isEmpty() ? "There" : "With " + labelOf(set) + " there")
                        + " are no results for "
                        + Overview.grouped(set.leftOut() - setAside)
                        + " of the files, which failed or were not run; that can bias the"
                        + " figures."));
    return remarks;
  }

  List<String> lines() {
    List<FileSet> shown = sets.subList(0, Math.min(MOST_SETS, sets.size()));
    List<Figure> figures = headlines();
    boolean isAnyMissing =
        figures.stream()
            .anyMatch(figure -> shown.stream().anyMatch(set -> missing(set, figure) > 0));
    String files =
        Overview.span(sets.stream().mapToLong(set -> set.points().size()), Overview::grouped);
    List<String> headings =
        new ArrayList<>(List.of("across " + files + (files.equals("1") ? " file" : " files")));
    headings.addAll(swept);
    headings.addAll(List.of("p10", "median", "p90", "mean", isAnyMissing ? "files without" : ""));
    List<List<String>> rows = new ArrayList<>(List.of(headings));
    for (Figure figure : figures) {
      for (int i = 0; i < shown.size(); i++) {
        rows.add(row(i == 0 ? ComparisonText.words(figure) : "", shown.get(i), figure));
      }
    }
    List<String> lines = new ArrayList<>(Alignment.lines(rows, 1 + swept.size()));
    lines.add("");
    if (shown.size() < sets.size()) {
      lines.add(
          "These are the first "
              + MOST_SETS
              + " of "
              + Overview.grouped(sets.size())
              + " combinations.");
    }
    remarks().forEach(remark -> lines.add(TerminalText.of(remark)));
    if (isAnyMissing) {
      lines.add(
          "A row leaves out the files without a value, as where a flow never completes, and so can"
              + " be biased.");
    }
    lines.add("across.csv has every figure across the files.");
    return lines;
  }

  private List<String> row(String title, FileSet set, Figure figure) {
    List<String> row = new ArrayList<>(List.of(title));
    swept.forEach(name -> row.add(valueAt(set, name)));
    Optional<Spread> spread = set.find(figure);
    Metric.Unit unit = figure.metric().unit();
    for (double share : new double[] {0.1, 0.5, 0.9}) {
      row.add(spread.map(found -> EstimateText.of(found.quantile(share), unit)).orElse("-"));
    }
    row.add(spread.map(found -> EstimateText.of(found.mean(), unit)).orElse("-"));
    int missing = missing(set, figure);
    row.add(missing > 0 ? Overview.grouped(missing) : "");
    return row;
  }

  private static int missing(FileSet set, Figure figure) {
    return set.find(figure).map(Spread::missing).orElse(set.points().size());
  }

  /**
   * Returns the notes that hold for every file of a set. Those of single files are in the results.
   */
  Stream<String> notes() {
    return sets.stream()
        .flatMap(
            set ->
                set.points().values().iterator().next().notes().stream()
                    .filter(
                        note ->
                            set.points().values().stream()
                                .allMatch(point -> point.notes().contains(note))));
  }
}
