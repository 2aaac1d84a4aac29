package dev.sojourn.experiment.results;

import static java.util.Objects.requireNonNull;

import dev.sojourn.experiment.document.Documents;
import dev.sojourn.experiment.document.Location;
import dev.sojourn.experiment.document.Node;
import dev.sojourn.experiment.scenario.IntervalMethod;
import dev.sojourn.experiment.scenario.ScenarioException;
import dev.sojourn.formats.FormatException;
import dev.sojourn.formats.TextFile;
import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.text.Decimals;
import dev.sojourn.stats.Bin;
import dev.sojourn.stats.Estimate;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads results.json back. */
final class ResultsReader {
  private ResultsReader() {}

  private static Node parse(Path file) {
    try {
      return Documents.readJson(TextFile.read(file).content(), file.toString(), new ArrayList<>());
    } catch (FormatException unreadable) {
      throw new Location(file.toString(), unreadable.line()).refusal(unreadable.problem());
    }
  }

  /** Reads any JSON object as maps, lists and plain values, with NaN for null. */
  static Map<String, Object> plainMap(Path file) {
    return members(parse(file), ResultsReader::plain);
  }

  static Results read(Path file) {
    if (file.toString().matches("(?is).*\\.ya?ml")) {
      throw new Location(file.toString(), 0)
          .refusal("this is a scenario; run it first, and give the folder of its results");
    }
    Node root = parse(file);
    if (number(field(root, "version")) != ResultsJson.FORMAT_VERSION) {
      throw field(root, "version")
          .place()
          .refusal(
              "this Sojourn reads results of version "
                  + ResultsJson.FORMAT_VERSION
                  + ", not version "
                  + Decimals.format(number(field(root, "version")), 15)
                  + "; use a newer Sojourn");
    }
    List<PointResult> points = items(field(root, "points"), ResultsReader::point);
    if (points.isEmpty()) {
      throw damaged(root, "it has no points");
    }
    return new Results(members(field(root, "scenario"), ResultsReader::plain), points);
  }

  private static PointResult point(Node point) {
    try {
      Map<Scope, Map<String, Estimates>> rows = new EnumMap<>(Scope.class);
      Arrays.stream(Scope.values()).forEach(scope -> rows.put(scope, rows(point, scope)));
      Function<Scope, Map<String, Estimates>> of = scope -> requireNonNull(rows.get(scope));
      return new PointResult(
          members(field(point, "parameters"), ResultsReader::plain),
          Long.parseLong(text(field(point, "seed"))),
          run(point),
          text(field(point, "fingerprint")),
          items(
              field(point, "warnings"),
              each -> new Warning(text(field(each, "code")), text(field(each, "message")))),
          items(field(point, "notes"), ResultsReader::text),
          requireNonNull(of.apply(Scope.TOTAL).get("")),
          of.apply(Scope.FLOW),
          of.apply(Scope.LINK),
          of.apply(Scope.PROTOCOL),
          of.apply(Scope.MEDIUM),
          of.apply(Scope.STATION),
          items(field(point, "theory"), ResultsReader::prediction),
          members(field(point, "delay_histograms"), ResultsReader::bins));
    } catch (IllegalArgumentException wrong) {
      throw damaged(point, String.valueOf(wrong.getMessage()));
    }
  }

  private static RunFacts run(Node point) {
    return new RunFacts(
        Time.seconds(number(field(point, "duration_s"))),
        Time.seconds(number(field(point, "warmup_s"))),
        (int) number(field(point, "replications")),
        Probability.of(number(field(point, "confidence"))),
        constant(IntervalMethod.values(), field(point, "method")),
        text(field(point, "random")).equals("true"));
  }

  private static Map<String, Estimates> rows(Node point, Scope scope) {
    if (scope == Scope.STATION
        && point instanceof Node.Pairs pairs
        && pairs.get(scope.section()) == null) {
      return Map.of();
    }
    Node section = field(point, scope.section());
    Node observed = field(field(point, "observations"), scope.section());
    if (scope == Scope.TOTAL) {
      return Map.of("", estimates(section, observed, scope));
    }
    Map<String, Node> observations = members(observed, each -> each);
    Map<String, Estimates> rows = new LinkedHashMap<>();
    members(section, each -> each)
        .forEach(
            (name, row) ->
                rows.put(
                    name,
                    estimates(
                        row,
                        observations.getOrDefault(name, Node.Pairs.none(row.place())),
                        scope)));
    return rows;
  }

  private static Estimates estimates(Node row, Node observed, Scope scope) {
    Map<String, Node> byKey = members(row, each -> each);
    List<@Nullable Estimate> values = new ArrayList<>();
    for (Node each : byKey.values()) {
      values.add(
          each instanceof Node.Empty
              ? null
              : new Estimate(
                  number(field(each, "mean")),
                  number(field(each, "low")),
                  number(field(each, "high")),
                  (long) number(field(each, "n"))));
    }
    Map<Metric, List<Double>> observations = new HashMap<>();
    members(observed, each -> items(each, ResultsReader::number))
        .forEach((key, list) -> observations.put(Metric.named(key), list));
    return new Estimates(
        byKey.keySet().stream()
            .map(key -> key.equals(Metric.EVENTS.key()) ? Metric.EVENTS : Metric.of(scope, key))
            .toList(),
        values,
        observations);
  }

  private static Prediction prediction(Node each) {
    Scope scope = constant(Scope.values(), field(each, "scope"));
    return new Prediction(
        text(field(each, "model")),
        new Figure(scope, text(field(each, "name")), Metric.of(scope, text(field(each, "metric")))),
        number(field(each, "value")));
  }

  private static List<Bin> bins(Node histogram) {
    List<Double> edges = items(field(histogram, "edges_s"), ResultsReader::number);
    List<Double> counts = items(field(histogram, "counts"), ResultsReader::number);
    if (edges.size() != counts.size() + 1) {
      throw damaged(histogram, "a histogram needs one more edge than counts");
    }
    return IntStream.range(0, counts.size())
        .mapToObj(i -> new Bin(edges.get(i), edges.get(i + 1), counts.get(i).longValue()))
        .toList();
  }

  private static <E extends Enum<E>> E constant(E[] all, Node name) {
    return Arrays.stream(all)
        .filter(each -> each.toString().equals(text(name)))
        .findFirst()
        .orElseThrow(() -> damaged(name, "'" + text(name) + "' is unknown"));
  }

  private static Object plain(Node node) {
    if (node instanceof Node.Pairs) {
      return members(node, ResultsReader::plain);
    } else if (node instanceof Node.Items) {
      return items(node, ResultsReader::plain);
    } else if (!(node instanceof Node.Scalar scalar)) {
      return Double.NaN;
    } else if (scalar.isQuoted()) {
      return scalar.text();
    } else {
      return Objects.requireNonNullElse(
          Decimals.parse(scalar.text()), scalar.text().equals("true"));
    }
  }

  private static Node field(Node map, String key) {
    Node value = map instanceof Node.Pairs pairs ? pairs.get(key) : null;
    if (value == null) {
      throw damaged(map, "'" + key + "' is missing");
    }
    return value;
  }

  private static <T> Map<String, T> members(Node map, Function<Node, T> read) {
    if (!(map instanceof Node.Pairs pairs)) {
      throw damaged(map, "expected a map");
    }
    Map<String, T> members = new LinkedHashMap<>();
    pairs.pairs().forEach((key, pair) -> members.put(key, read.apply(pair.value())));
    return members;
  }

  private static <T> List<T> items(Node list, Function<Node, T> read) {
    if (!(list instanceof Node.Items items)) {
      throw damaged(list, "expected a list");
    }
    return items.items().stream().map(read).toList();
  }

  private static String text(Node node) {
    if (!(node instanceof Node.Scalar scalar)) {
      throw damaged(node, "expected a value");
    }
    return scalar.text();
  }

  private static double number(Node node) {
    if (node instanceof Node.Empty) {
      return Double.NaN;
    }
    BigDecimal number = Decimals.parse(text(node));
    if (number == null) {
      throw damaged(node, "expected a number");
    }
    return number.doubleValue();
  }

  private static ScenarioException damaged(Node where, String cause) {
    return where.place().refusal("these are not results as Sojourn writes them: " + cause);
  }
}
