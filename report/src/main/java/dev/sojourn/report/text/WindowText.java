package dev.sojourn.report.text;

import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.Scope;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes the figures of a run's windows: a table of flows, and one of the tightest links. */
final class WindowText {
  private static final int MOST_FLOWS = 4;
  private static final int MOST_WINDOWS = 12;
  private static final int MOST_WINDOWS_IN_SWEEP = 4;

  /** Of flows' own metrics, those that fit beside the usual ones. */
  private static final Pattern SHOWN_OWN =
      Pattern.compile("delay_p.*|fct_s|response_s|slowdown|slowdown_p99");

  private record Row(List<String> labels, Estimates estimates) {}

  private final List<String> headings;
  private final boolean isSweep;
  private final List<Row> flows = new ArrayList<>();
  private final Table links;
  private boolean hasLeftOut;
  private boolean hasSeveralFlows;

  /** Takes the headings that tell points apart. */
  WindowText(List<String> headings, boolean isSweep) {
    this.headings = headings;
    this.isSweep = isSweep;
    links = new Table(labels(headings, "window", "tightest link"), Summary.LINK_COLUMNS);
  }

  void add(List<String> values, PointResult point) {
    int most = isSweep ? MOST_WINDOWS_IN_SWEEP : MOST_WINDOWS;
    hasLeftOut |= point.windows().size() > most;
    hasSeveralFlows |= point.flows().size() > 1;
    point.windows().keySet().stream()
        .limit(most)
        .forEach(name -> add(values, name, point.during(name)));
  }

  private void add(List<String> values, String name, PointResult part) {
    String window =
        isSweep ? name : name + " (" + part.run().warmup() + " to " + part.run().duration() + ")";
    Map<String, Estimates> active = new LinkedHashMap<>(part.flows());
    if (active.size() > 1) {
      active.values().removeIf(row -> row.mean(Metric.SENT) == 0 && row.mean(Metric.GOODPUT) == 0);
    }
    if (active.size() <= (isSweep ? 2 : MOST_FLOWS)) {
      active.forEach((flow, row) -> flows.add(new Row(labels(values, window, flow), row)));
    }
    if (active.size() != 1) {
      flows.add(new Row(labels(values, window, Summary.allOf(part.flows())), part.total()));
    }
    Ranking.top(1, Scope.LINK, part.links()).stream()
        .filter(link -> Summary.carriesTraffic(part.link(link)))
        .forEach(link -> links.add(labels(values, window, link), part.link(link)));
  }

  List<List<String>> paragraphs() {
    List<Table.Column> columns = new ArrayList<>(Summary.FLOW_COLUMNS);
    flows.stream()
        .flatMap(row -> row.estimates().metrics().stream())
        .distinct()
        .filter(
            metric ->
                !Metric.OF_TOTAL.contains(metric) && SHOWN_OWN.matcher(metric.key()).matches())
        .forEach(metric -> columns.add(new Table.Column(Summary.words(metric), metric, true)));
    if (hasSeveralFlows) {
      columns.add(new Table.Column("fairness of running", Metric.FAIRNESS_OF_RUNNING, true));
    }
    Table table = new Table(labels(headings, "window", "flow"), columns);
    flows.forEach(row -> table.add(row.labels(), row.estimates()));
    return List.of(
        table.lines(),
        links.lines(),
        hasLeftOut
            ? List.of("These are the first windows; the report and results.csv have them all.")
            : List.of());
  }

  private static List<String> labels(List<String> first, String window, String last) {
    return Stream.concat(first.stream(), Stream.of(window, last)).toList();
  }
}
