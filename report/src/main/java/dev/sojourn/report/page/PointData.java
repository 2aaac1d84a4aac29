package dev.sojourn.report.page;

import static java.util.Objects.requireNonNull;

import dev.sojourn.experiment.document.PlainJson;
import dev.sojourn.experiment.document.WarningJson;
import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.Scope;
import dev.sojourn.experiment.results.SlowdownBin;
import dev.sojourn.report.text.Overview;
import dev.sojourn.report.text.RadioStations;
import dev.sojourn.report.text.Ranking;
import dev.sojourn.report.text.RunText;
import dev.sojourn.settings.BitRate;
import dev.sojourn.settings.Decibels;
import dev.sojourn.settings.Distance;
import dev.sojourn.settings.Frequency;
import dev.sojourn.settings.Quantity;
import dev.sojourn.settings.Rate;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Speed;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.text.Decimals;
import dev.sojourn.stats.Estimate;
import dev.sojourn.stats.StudentIntervals;
import dev.sojourn.stats.Tally;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** One point as the page takes it. */
final class PointData {
  private static final int MOST_RUNNING_MEANS = 100;
  private static final int MOST_DETAILED_FLOWS = 32;
  private static final int MOST_SLOWDOWNS = 8;
  private static final List<Function<String, Quantity>> QUANTITIES =
      List.of(
          Time::parse,
          Size::parse,
          Rate::parse,
          Distance::parse,
          Speed::parse,
          Frequency::parse,
          Decibels::parse);

  private static final Map<Class<?>, String> UNITS =
      Map.of(
          Time.class,
          "s",
          Distance.class,
          "m",
          Speed.class,
          "m_per_s",
          Frequency.class,
          "hz",
          Decibels.class,
          "db");

  private final PointResult point;
  private final StudentIntervals intervals;
  private final int mostRows;
  private final Map<Scope, List<String>> keptOfFirst;
  private final int detailedFlows;
  private final boolean isDetailed;

  /**
   * Histograms and running means have a budget that {@code sharers} points divide. With 0, this
   * point gets none.
   */
  PointData(PointResult point, int mostRows, int sharers, Map<Scope, List<String>> keptOfFirst) {
    this.keptOfFirst = keptOfFirst;
    this.point = point;
    this.intervals = new StudentIntervals(point.run().confidence().value());
    this.mostRows = mostRows;
    this.isDetailed = sharers > 0;
    this.detailedFlows = isDetailed ? Math.min(MOST_DETAILED_FLOWS, 100 / sharers) : 0;
  }

  Map<String, Object> toMap() {
    Map<String, Object> parameters = new LinkedHashMap<>();
    point.parameters().forEach((name, value) -> parameters.put(name, parameter(value)));
    Map<String, Object> tables = new LinkedHashMap<>();
    Arrays.stream(Scope.values()).forEach(scope -> tables.put(scope.toString(), table(scope)));
    Map<String, Estimates> stations = RadioStations.of(point);
    tables.put("radio", table(stations, RadioStations.top(mostRows, stations)));
    List<String> detailed =
        isDetailed
            ? Stream.concat(
                    Stream.of(""),
                    point.flows().keySet().stream()
                        .limit(point.flows().size() > 1 ? detailedFlows : 0))
                .toList()
            : List.of();
    return PlainJson.map(
        "parameters",
        parameters,
        "run",
        RunText.describeRun(List.of(point)),
        "seed",
        Long.toString(point.seed()),
        "fingerprint",
        point.fingerprint(),
        "duration",
        point.run().duration().value(),
        "warmup",
        point.run().warmup().value(),
        "one_run",
        point.run().method().usesOneRun(),
        "warnings",
        point.warnings().stream().map(each -> WarningJson.of(each.code(), each.message())).toList(),
        "notes",
        point.notes().stream().limit(50).toList(),
        "tables",
        tables,
        "windows",
        point.windows().keySet().stream().map(this::window).toList(),
        "theory",
        point.theory().stream()
            .limit(mostRows)
            .map(
                each ->
                    List.of(
                        each.figure().scope().toString(),
                        each.figure().name(),
                        each.figure().metric().key(),
                        each.value(),
                        each.model()))
            .toList(),
        "slowdowns",
        point.slowdownBySize().entrySet().stream()
            .limit(isDetailed ? MOST_SLOWDOWNS : 0)
            .map(
                each ->
                    PlainJson.map(
                        "name",
                        each.getKey(),
                        "bins",
                        each.getValue().stream().map(PointData::slowdowns).toList()))
            .toList(),
        "histograms",
        detailed.stream()
            .filter(point.delayHistograms()::containsKey)
            .map(this::histogram)
            .toList(),
        "running",
        detailed.stream().flatMap(this::runningMeans).toList());
  }

  /** The windows share one budget of rows, and each has the shape of a point's tables. */
  private Map<String, Object> window(String name) {
    PointResult part = point.during(name);
    PointData rows =
        new PointData(
            part, Math.max(2, mostRows / point.windows().size()), 0, new EnumMap<>(Scope.class));
    return PlainJson.map(
        "name", name,
        "from", part.run().warmup().value(),
        "until", part.run().duration().value(),
        "tables",
            PlainJson.map(
                "total",
                rows.table(Scope.TOTAL),
                "flow",
                rows.table(Scope.FLOW),
                "link",
                rows.table(Scope.LINK)));
  }

  /** Returns a value's text, its number or NaN if it is no amount, and that number's unit. */
  private static List<Object> parameter(Object value) {
    String text = Overview.value(value);
    BigDecimal plain = Decimals.parse(text.replaceFirst("%$", "e-2"));
    for (int i = 0; plain == null && i < QUANTITIES.size(); i++) {
      try {
        Quantity amount = QUANTITIES.get(i).apply(text);
        return List.of(text, amount.value(), unitOf(amount));
      } catch (IllegalArgumentException otherKind) {
        // The next kind may read it.
      }
    }
    return List.of(text, plain == null ? Double.NaN : plain.doubleValue(), "");
  }

  private static String unitOf(Quantity amount) {
    if (amount instanceof Rate) {
      return amount instanceof BitRate ? "bps" : "pps";
    }
    return UNITS.getOrDefault(amount.getClass(), "bytes");
  }

  private Map<String, Object> table(Scope scope) {
    Map<String, Estimates> all =
        scope == Scope.MEDIUM ? RadioStations.mediaOf(point) : point.all(scope);
    List<String> names = List.copyOf(all.keySet());
    if (names.size() > mostRows) {
      // The first point's rows are kept throughout, so that their curves have no holes.
      List<String> ranked = Ranking.top(mostRows, scope, all);
      Set<String> kept = new HashSet<>(ranked.subList(0, mostRows / 2));
      kept.addAll(
          keptOfFirst.computeIfAbsent(scope, unused -> ranked.subList(0, mostRows)).stream()
              .filter(all::containsKey)
              .limit(mostRows / 2)
              .toList());
      ranked.stream().takeWhile(unused -> kept.size() < mostRows).forEach(kept::add);
      kept.addAll(scope == Scope.LINK ? Ranking.busiest(1, all) : List.of());
      names = names.stream().filter(kept::contains).toList();
    }
    return table(all, names);
  }

  private static Map<String, Object> table(Map<String, Estimates> all, List<String> names) {
    List<Metric> metrics =
        names.stream()
            .flatMap(name -> requireNonNull(all.get(name)).metrics().stream())
            .distinct()
            .toList();
    return PlainJson.map(
        "count", all.size(),
        "metrics", metrics.stream().map(Metric::key).toList(),
        "rows",
            names.stream().map(name -> row(name, requireNonNull(all.get(name)), metrics)).toList());
  }

  private static List<Object> row(String name, Estimates estimates, List<Metric> metrics) {
    List<Object> row = new ArrayList<>(List.of(name));
    for (Metric metric : metrics) {
      row.add(estimates.find(metric).map(PointData::cell));
    }
    return row;
  }

  private static List<Double> cell(Estimate estimate) {
    return estimate.halfWidth() > 0
        ? List.of(estimate.mean(), estimate.low(), estimate.high())
        : List.of(estimate.mean());
  }

  private static Map<String, Object> slowdowns(SlowdownBin bin) {
    return PlainJson.map(
        "from",
        bin.fromBytes(),
        "to",
        bin.toBytes(),
        "mean",
        bin.meanBytes(),
        "finished",
        bin.finished(),
        "unfinished",
        bin.unfinished(),
        "percentiles",
        Stream.of(bin.p50(), bin.p95(), bin.p99())
            .map(each -> Optional.ofNullable(each).map(PointData::cell))
            .toList());
  }

  private Map<String, Object> histogram(String name) {
    return PlainJson.map(
        "name",
        name,
        "bins",
        requireNonNull(point.delayHistograms().get(name)).stream()
            .map(bin -> List.of(bin.low(), bin.high(), bin.count()))
            .toList());
  }

  private Stream<Map<String, Object>> runningMeans(String name) {
    Estimates row = name.isEmpty() ? point.total() : point.flow(name);
    return Stream.of(Metric.DELAY, Metric.GOODPUT, Metric.LOSS_RATIO)
        .filter(metric -> !row.observations(metric).isEmpty())
        .map(
            metric ->
                PlainJson.map(
                    "name",
                    name,
                    "metric",
                    metric.key(),
                    "steps",
                    steps(row.observations(metric))));
  }

  private List<List<Double>> steps(List<Double> observations) {
    List<List<Double>> steps = new ArrayList<>();
    Tally soFar = new Tally();
    int stride = 1 + observations.size() / MOST_RUNNING_MEANS;
    for (int i = 0; i < observations.size(); i++) {
      if (!observations.get(i).isNaN()) {
        soFar.add(observations.get(i));
      }
      if (soFar.count() > 0 && (i % stride == 0 || i == observations.size() - 1)) {
        Estimate found = intervals.estimate(soFar).limitedTo(0, Double.POSITIVE_INFINITY);
        steps.add(List.of(i + 1.0, found.mean(), found.low(), found.high()));
      }
    }
    return steps;
  }
}
