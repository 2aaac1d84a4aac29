package dev.sojourn.report.text;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import dev.sojourn.experiment.command.ComparedFigures;
import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.FileSet;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.Results;
import dev.sojourn.experiment.results.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The results that matter most, as text that fits a screen however large the scenario. */
public final class Summary {
  private static final int MOST_LINKS = 8;
  private static final int MOST_FLOWS_IN_PHASES = 4;
  private static final int MOST_OWN_COLUMNS = 7;
  private static final int MOST_POINTS = 40;
  private static final int MOST_FILES_LISTED = 12;

  static final List<Table.Column> FLOW_COLUMNS =
      List.of(
          new Table.Column("delivered", Metric.DELIVERED, false),
          new Table.Column("loss", Metric.LOSS_RATIO, false),
          new Table.Column("mean delay", Metric.DELAY, false),
          new Table.Column("99% delay", Metric.DELAY_P99, false),
          new Table.Column("on time", Metric.ON_TIME_RATIO, false),
          new Table.Column("goodput", Metric.GOODPUT, false),
          new Table.Column("per second", Metric.THROUGHPUT, false),
          new Table.Column("resent", Metric.RETRANSMISSIONS, true),
          new Table.Column("duplicates", Metric.DUPLICATES, true),
          new Table.Column("reordered", Metric.REORDERED, true),
          new Table.Column("no route", Metric.NO_ROUTE_DROPS, true),
          new Table.Column("completion", Metric.COMPLETION, true),
          new Table.Column("slowdown", Metric.COMPLETION_SLOWDOWN, true));
  private static final Table.Column FAIRNESS = new Table.Column("fairness", Metric.FAIRNESS, true);

  static final List<Table.Column> LINK_COLUMNS =
      List.of(
          new Table.Column("utilization", Metric.UTILIZATION, false),
          new Table.Column("mean queue", Metric.QUEUE_LENGTH, false),
          new Table.Column("mean wait", Metric.WAITING, false),
          new Table.Column("queue drops", Metric.QUEUE_DROPS, true),
          new Table.Column("marks", Metric.MARKS, true),
          new Table.Column("trims", Metric.TRIMS, true),
          new Table.Column("paused", Metric.PAUSED_RATIO, true),
          new Table.Column("fault drops", Metric.FAULT_DROPS, true),
          new Table.Column("loss burst", Metric.LOSS_BURST, true));

  private static final List<Table.Column> STATION_COLUMNS =
      List.of(
          new Table.Column("utilization", Metric.UTILIZATION, true),
              new Table.Column("in service", Metric.IN_SERVICE, false),
          new Table.Column("mean queue", Metric.QUEUE_LENGTH, false),
              new Table.Column("mean wait", Metric.WAITING, false),
          new Table.Column("had to wait", Metric.WAITED, true),
              new Table.Column("turned away", Metric.LOSS_RATIO, true));
  private static final List<Metric> OF_ANY_FLOW =
      Stream.of(
              Metric.OF_TOTAL,
              List.of(
                  Metric.THROUGHPUT,
                  Metric.ON_TIME_RATIO,
                  Metric.ON_TIME,
                  Metric.LATE,
                  Metric.COMPLETION_SLOWDOWN),
              OutageText.METRICS)
          .flatMap(List::stream)
          .toList();

  private final List<PointResult> points;
  private final List<String> swept;
  private final ShownRows rows;
  private final List<String> lines = new ArrayList<>();

  private Summary(Results results) {
    points = results.points();
    swept = results.sweptParameters();
    rows = new ShownRows(points.size() > 1);
  }

  /** Returns the summary's lines. Warnings are not among them. */
  public static List<String> of(Results results) {
    Summary summary = new Summary(results);
    List<FileSet> sets = results.across();
    if (!sets.isEmpty() && results.points().size() > 1) {
      summary.sumUp(new AcrossText(results, sets));
      return List.copyOf(summary.lines);
    }
    summary.lines.add(RunText.describeRun(results.points()));
    summary.tabulateFlows();
    summary.tabulateOutage();
    summary.tabulateOwn("flow", summary.rows::flowsAndTotal, allBut(OF_ANY_FLOW));
    SlowdownText.paragraphs(summary.points, summary::valuesAt).forEach(summary::paragraph);
    summary.tabulateOwn("protocol", summary.rows::protocols, metric -> true);
    summary.tabulateOwn("medium", RadioStations::mediaOf, metric -> true);
    summary.tabulateRadioStations();
    summary.tabulateLinks();
    summary.tabulateStations();
    summary.tabulateOwn("station", summary.rows::stations, allBut(Metric.OF_STATIONS));
    summary.tabulateOwn(
        "model", point -> Map.of("(all)", point.total()), allBut(summary.shownBeside()));
    summary.tabulateWindows();
    ProbeText.paragraphs(results).forEach(summary::paragraph);
    summary.paragraph(TheoryText.of(summary.shownPoints(), summary.headings(), summary::valuesAt));
    summary.paragraph(
        Overview.notes(results.points().stream().flatMap(point -> point.notes().stream())));
    return List.copyOf(summary.lines);
  }

  /** A few files get a row each too. */
  private void sumUp(AcrossText across) {
    if (points.size() <= MOST_FILES_LISTED) {
      lines.add(RunText.describeRun(points));
      tabulateFlows();
      tabulateOwn("flow", rows::flowsAndTotal, ComparedFigures::isOfApplication);
    } else {
      lines.add(RunText.describeLength(points));
    }
    paragraph(across.lines());
    paragraph(Overview.notes(across.notes()));
  }

  private void tabulateFlows() {
    Table table =
        new Table(
            labels(headings(), "flow"),
            points.size() == 1 || points.get(0).flows().size() < 2
                ? FLOW_COLUMNS
                : Stream.concat(FLOW_COLUMNS.stream(), Stream.of(FAIRNESS)).toList());

    for (PointResult point : shownPoints()) {
      Map<String, Estimates> flows = point.flows();
      rows.flows(point)
          .forEach((name, estimates) -> table.add(labels(valuesAt(point), name), estimates));
      if (flows.size() > 1) {
        table.add(labels(valuesAt(point), allOf(flows)), point.total());
      }
    }
    paragraph(table.lines());
    if (points.size() > MOST_POINTS) {
      lines.add(
          "These are the first "
              + MOST_POINTS
              + " of "
              + Overview.grouped(points.size())
              + " points.");
    } else if (points.size() == 1 && points.get(0).flows().size() > ShownRows.MOST_FLOWS) {
      lines.add("These are the " + ShownRows.MOST_FLOWS + " flows with the most loss, then delay.");
    }
    if (points.size() == 1 && points.get(0).flows().size() > 1) {
      points
          .get(0)
          .total()
          .find(Metric.FAIRNESS)
          .ifPresent(
              index ->
                  lines.add(
                      "Jain's fairness index of their goodputs is "
                          + EstimateText.of(index, Metric.Unit.NUMBER)
                          + "."));
    }
  }

  private void tabulateOutage() {
    OutageText text = new OutageText(labels(headings(), "flow"));
    for (PointResult point : shownPoints()) {
      Map<String, Estimates> flows = point.flows();
      (flows.size() <= (points.size() > 1 ? 1 : MOST_FLOWS_IN_PHASES)
              ? flows
              : Map.of(allOf(flows), point.total()))
          .forEach((name, flow) -> text.add(labels(valuesAt(point), name), flow));
    }
    paragraph(text.lines());
  }

  static String allOf(Map<String, Estimates> flows) {
    return "(all " + Overview.grouped(flows.size()) + ")";
  }

  /** Returns the metrics of the total that the tables of flows show. */
  private List<Metric> shownBeside() {
    return Stream.concat(
            OF_ANY_FLOW.stream(),
            points.stream()
                .filter(point -> !point.links().isEmpty())
                .flatMap(point -> point.total().metrics().stream()))
        .distinct()
        .toList();
  }

  private void tabulateWindows() {
    WindowText text = new WindowText(headings(), points.size() > 1);
    shownPoints().forEach(point -> text.add(valuesAt(point), point));
    text.paragraphs().forEach(this::paragraph);
  }

  /** Tabulates the metrics that protocols and media have of their own, under their own names. */
  private void tabulateOwn(
      String heading,
      Function<PointResult, Map<String, Estimates>> rowsOf,
      Predicate<Metric> isShown) {
    List<Table.Column> columns =
        shownPoints().stream()
            .flatMap(point -> rowsOf.apply(point).values().stream())
            .flatMap(
                row ->
                    row.metrics().stream()
                        .filter(metric -> isShown.test(metric) && row.find(metric).isPresent()))
            .distinct()
            .map(metric -> new Table.Column(words(metric), metric, false))
            .collect(Collectors.toCollection(ArrayList::new));
    putRecordedBesideSimulated(columns);
    for (int first = 0; first < columns.size(); first += MOST_OWN_COLUMNS) {
      Table table =
          new Table(
              labels(headings(), heading),
              columns.subList(first, Math.min(columns.size(), first + MOST_OWN_COLUMNS)));
      for (PointResult point : shownPoints()) {
        rowsOf
            .apply(point)
            .forEach(
                (name, row) -> {
                  if (row.metrics().stream().anyMatch(isShown)) {
                    table.add(labels(valuesAt(point), name), row);
                  }
                });
      }
      paragraph(table.lines());
    }
  }

  private static Predicate<Metric> allBut(List<Metric> builtIn) {
    return metric -> !builtIn.contains(metric);
  }

  private static void putRecordedBesideSimulated(List<Table.Column> columns) {
    for (int i = 0; i < columns.size(); i++) {
      Metric simulated = Metric.named(columns.get(i).metric().key().replace("_recorded_s", "_s"));
      int place = Iterables.indexOf(columns, column -> column.metric().equals(simulated));
      if (place >= 0 && place < i) {
        columns.add(place + 1, columns.remove(i));
      }
    }
  }

  private void tabulateRadioStations() {
    Table table = new Table(labels(headings(), "station"), RadioStations.COLUMNS);
    boolean isWhole = true;
    for (PointResult point : shownPoints()) {
      Map<String, Estimates> all = RadioStations.of(point);
      int most =
          points.size() == 1
              ? MOST_LINKS
              : all.size() <= ShownRows.MOST_FLOWS_IN_SWEEP ? ShownRows.MOST_FLOWS_IN_SWEEP : 1;
      isWhole &= all.size() <= most;
      RadioStations.top(most, all)
          .forEach(name -> table.add(labels(valuesAt(point), name), requireNonNull(all.get(name))));
    }
    paragraph(table.lines());
    if (!isWhole) {
      lines.add(
          (points.size() > 1
                  ? "These are each point's station"
                  : "These are the "
                      + MOST_LINKS
                      + " of "
                      + Overview.grouped(RadioStations.of(points.get(0)).size())
                      + " stations")
              + " with the most drops, then collisions, then airtime.");
    }
  }

  private void tabulateLinks() {
    Table table =
        new Table(labels(headings(), points.size() > 1 ? "tightest link" : "link"), LINK_COLUMNS);
    int inUse = 0;
    for (PointResult point : shownPoints()) {
      inUse = (int) point.links().values().stream().filter(Summary::carriesTraffic).count();
      (points.size() == 1
              ? Ranking.top(MOST_LINKS, Scope.LINK, point.links())
              : Ranking.top(1, Scope.LINK, point.links()))
          .stream()
              .filter(name -> carriesTraffic(point.link(name)))
              .forEach(name -> table.add(labels(valuesAt(point), name), point.link(name)));
    }
    paragraph(table.lines());
    if (points.size() == 1 && inUse > MOST_LINKS) {
      lines.add(
          "These are "
              + MOST_LINKS
              + " of the "
              + Overview.grouped(inUse)
              + " directions in use: any that lose packets, then the busiest.");
    }
  }

  private void tabulateStations() {
    Table table = new Table(labels(headings(), "station"), STATION_COLUMNS);
    shownPoints()
        .forEach(
            point ->
                rows.stations(point)
                    .forEach((name, row) -> table.add(labels(valuesAt(point), name), row)));
    paragraph(table.lines());
    if (points.get(0).stations().size() > rows.stations(points.get(0)).size()) {
      lines.add("These are the stations with the most loss, then delay.");
    }
  }

  /** Returns a metric's key without its unit. */
  static String words(Metric metric) {
    return metric
        .key()
        .replaceFirst("_(s|bps|ratio)$", "")
        .replaceFirst("(_p\\d+)_(\\d+)$", "$1.$2")
        .replace('_', ' ');
  }

  static boolean carriesTraffic(Estimates link) {
    return link.mean(Metric.PACKETS) > 0 || link.mean(Metric.UTILIZATION) > 0;
  }

  private List<PointResult> shownPoints() {
    return points.subList(0, Math.min(points.size(), MOST_POINTS));
  }

  /**
   * Falls back on the point's number if all points' values print alike, as those of users' classes
   * may.
   */
  private List<String> headings() {
    return swept.isEmpty() && points.size() > 1 ? List.of("point") : swept;
  }

  private List<String> valuesAt(PointResult point) {
    if (!headings().equals(swept)) {
      return List.of(Integer.toString(1 + points.indexOf(point)));
    }
    List<Map<String, Object>> shown = shownPoints().stream().map(PointResult::parameters).toList();
    return swept.stream().map(name -> ValueNames.at(point.parameters(), name, shown)).toList();
  }

  private static List<String> labels(List<String> first, String last) {
    return Stream.concat(first.stream(), Stream.of(last)).toList();
  }

  private void paragraph(List<String> more) {
    if (!more.isEmpty()) {
      lines.add("");
      lines.addAll(more);
    }
  }
}
