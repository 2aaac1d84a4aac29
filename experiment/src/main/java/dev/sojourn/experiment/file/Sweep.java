package dev.sojourn.experiment.file;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import dev.sojourn.experiment.document.Location;
import dev.sojourn.experiment.document.Node;
import dev.sojourn.experiment.document.PlainJson;
import dev.sojourn.experiment.scenario.Problem;
import dev.sojourn.experiment.scenario.ScenarioException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A file's parameters, and the lists of values that some of them take in turn. */
final class Sweep {
  static final String PARAMETERS = "parameters";
  static final String SWEEP = "sweep";

  private static final String WITH = "with";
  private static final String VALUES = "values";
  private static final String EXPECTED =
      "expected a list of values, such as [2Mbps, 8Mbps]; or {from: 2Mbps, to: 8Mbps, steps: 4}; or"
          + " {files: \"traces/*.down\"}; or {with: NAME, values: [1ms, 5ms]}";

  private final Map<String, Node> defaults = new LinkedHashMap<>();
  private final Map<String, List<Node>> swept = new LinkedHashMap<>();
  private final Map<String, Location> places = new LinkedHashMap<>();
  private final Collection<Problem> problems;

  /** The patterns of parameters that sweep files. Their lists are empty until those are found. */
  private final Map<String, Node> patterns = new LinkedHashMap<>();

  private final Set<String> ranges = new HashSet<>();

  /** For each parameter that moves with another, that other's name. */
  private final Map<String, String> leaders = new LinkedHashMap<>();

  /** Leaders that were fixed. Like any leader, they may only name points. */
  private final Set<String> labels = new HashSet<>();

  private @Nullable SweptFiles files;

  Sweep(Node.Pairs root, Collection<Problem> problems) {
    this.problems = problems;
    section(root, PARAMETERS, "{rate: 8Mbps}")
        .forEach((name, pair) -> defaults.put(name, pair.value()));
    section(root, SWEEP, "{rate: [2Mbps, 8Mbps]}").forEach(this::addSwept);
  }

  Set<String> names() {
    return places.keySet();
  }

  /** Gives a parameter one value, which ends any sweep over it. */
  void fix(String name, Node value) {
    if (leaders.containsValue(name)) {
      labels.add(name);
    }
    // Fixing a leader to one of its values fixes what moves with it too.
    int position =
        Iterables.indexOf(
            swept.getOrDefault(name, List.of()),
            each ->
                EffectiveScenario.plain(each, unused -> Optional.empty())
                    .equals(EffectiveScenario.plain(value, unused -> Optional.empty())));
    for (String follower : List.copyOf(leaders.keySet())) {
      List<Node> values = swept.getOrDefault(follower, List.of());
      if (name.equals(leaders.get(follower)) && position >= 0 && position < values.size()) {
        fix(follower, values.get(position));
      }
    }
    leaders.remove(name);
    swept.remove(name);
    patterns.remove(name);
    ranges.remove(name);
    defaults.put(name, value);
    places.put(name, value.place());
  }

  /** Sweeps a parameter over a list from the command line. */
  void vary(String name, Node values) {
    addSwept(name, new Node.Pair(values.place(), values));
    places.put(name, values.place());
  }

  /**
   * Finds the files of the parameter that sweeps files, if there is one.
   *
   * @throws ScenarioException if there are none, since no point could then be checked
   */
  @Nullable SweptFiles findFiles(Path scenario, UnaryOperator<Path> relocate) {
    for (Map.Entry<String, Node> each : patterns.entrySet()) {
      String name = each.getKey();
      try {
        checkArgument(
            files == null,
            "only one parameter can sweep files, since they are the sample; give this one a list,"
                + " as in [a.log, b.log]");
        files = new SweptFiles(name, each.getValue(), scenario, relocate);
        swept.put(name, files.values());
      } catch (IllegalArgumentException wrong) {
        report(name, each.getValue().place(), String.valueOf(wrong.getMessage()));
        throw new ScenarioException(problems);
      }
    }
    return files;
  }

  /**
   * Rounds each range whose setting takes whole numbers.
   *
   * @param wholeNumbersAt gives the values of a point that are read as whole numbers
   */
  void roundRanges(Function<Map<String, Node>, Set<Node>> wholeNumbersAt) {
    if (ranges.isEmpty()) {
      return;
    }
    Map<String, Node> first = new LinkedHashMap<>(defaults);
    swept.forEach((name, values) -> first.put(name, values.get(0)));
    Set<Node> whole = wholeNumbersAt.apply(first);
    swept.replaceAll(
        (name, values) ->
            ranges.contains(name) && whole.contains(values.get(0))
                ? Range.rounded(values)
                : values);
  }

  /** Reports the parameters that would change nothing. */
  void requireUsed(Set<String> usedInFile, Set<String> usedAfterOptions) {
    places.forEach(
        (name, place) -> {
          if (leaders.containsValue(name) || labels.contains(name)) {
            return;
          }
          if (!usedInFile.contains(name) && !usedAfterOptions.contains(name)) {
            problems.add(
                place.problem(
                    "the parameter '"
                        + name
                        + "' is never used; write it as a value, as in '"
                        + name
                        + ": $"
                        + name
                        + "', or remove it"));
          } else if (swept.containsKey(name) && !usedAfterOptions.contains(name)) {
            problems.add(
                place.problem(
                    "--set replaced every use of the swept '"
                        + name
                        + "'; use --set "
                        + name
                        + "=VALUE instead"));
          }
        });
  }

  /** Returns every parameter's value at each point. */
  List<Map<String, Node>> points(Location file) {
    List<Map<String, Node>> points = new ArrayList<>();
    leaders.forEach(this::checkLeader);
    Map<String, List<Integer>> positions = new LinkedHashMap<>();
    swept.forEach(
        (name, values) -> positions.put(name, IntStream.range(0, values.size()).boxed().toList()));
    positions.keySet().removeAll(leaders.keySet());
    try {
      for (Map<String, Integer> choice : Combinations.of(positions)) {
        Map<String, Node> point = new LinkedHashMap<>();
        swept.forEach(
            (name, values) ->
                point.put(
                    name,
                    values.get(requireNonNull(choice.get(leaders.getOrDefault(name, name))))));
        defaults.forEach(point::putIfAbsent);
        points.add(point);
      }
    } catch (IllegalArgumentException tooMany) {
      throw file.refusal(String.valueOf(tooMany.getMessage()));
    }
    return points;
  }

  private void checkLeader(String name, String leader) {
    List<Node> led = swept.get(leader);
    int count = requireNonNull(swept.get(name)).size();
    String wrong =
        led == null || leaders.containsKey(leader) || patterns.containsKey(leader)
            ? "it moves with '"
                + leader
                + "', which must be swept over a list or range of its own; if --set fixed that, fix"
                + " this too"
            : led.size() != count
                ? "it has "
                    + count
                    + " values, and '"
                    + leader
                    + "' has "
                    + led.size()
                    + "; give one for each"
                : led.stream()
                            .map(
                                value -> EffectiveScenario.plain(value, unused -> Optional.empty()))
                            .distinct()
                            .count()
                        < count
                    ? "points are known by '"
                        + leader
                        + "', so its values must differ; let both move with a list of names"
                    : null;
    if (wrong != null) {
      report(name, requireNonNull(places.get(name)), wrong);
      throw new ScenarioException(problems);
    }
  }

  /** Returns the two sections as they stand after any options, with paths made absolute. */
  Map<String, Object> sections(Function<Node, Optional<Path>> pathOf) {
    Map<String, Object> lists = new LinkedHashMap<>();
    swept.forEach(
        (name, values) ->
            lists.put(
                name,
                values.stream().map(value -> EffectiveScenario.plain(value, pathOf)).toList()));
    leaders.forEach(
        (name, leader) ->
            lists.put(name, PlainJson.map(WITH, leader, VALUES, requireNonNull(lists.get(name)))));
    if (files != null) {
      lists.put(files.parameter, files.section());
    }
    Map<String, Object> sections = new LinkedHashMap<>();
    sections.put(PARAMETERS, EffectiveScenario.plain(defaults, pathOf));
    sections.put(SWEEP, lists);
    return sections;
  }

  private void addSwept(String name, Node.Pair pair) {
    patterns.remove(name);
    ranges.remove(name);
    leaders.remove(name);
    if (pair.value() instanceof Node.Pairs map
        && map.get(WITH) instanceof Node.Scalar leader
        && map.get(SweptFiles.KEY) == null) {
      Node values = map.get(VALUES);
      addSwept(
          name,
          new Node.Pair(
              pair.keyPlace(),
              values != null && map.pairs().size() == 2 ? values : map.with(WITH, null)));
      if (swept.containsKey(name)) {
        leaders.put(name, leader.text().replaceFirst("^\\$", ""));
      }
    } else if (pair.value() instanceof Node.Items list && !list.items().isEmpty()) {
      swept.put(name, list.items());
    } else if (pair.value() instanceof Node.Pairs map) {
      try {
        addFilesOrRange(name, map);
      } catch (IllegalArgumentException wrong) {
        report(name, pair.keyPlace(), String.valueOf(wrong.getMessage()));
        throw new ScenarioException(problems);
      }
    } else {
      report(name, pair.keyPlace(), EXPECTED);
      if (pair.value() instanceof Node.Scalar) {
        defaults.putIfAbsent(name, pair.value());
      }
    }
  }

  private void addFilesOrRange(String name, Node.Pairs map) {
    Node pattern = map.get(SweptFiles.KEY);
    List<String> known = pattern != null ? List.of(SweptFiles.KEY) : Range.KEYS;
    for (String key : map.pairs().keySet()) {
      checkArgument(known.contains(key), "unknown key '%s'; %s", key, EXPECTED);
    }
    if (pattern != null) {
      swept.put(name, List.of());
      patterns.put(name, pattern);
    } else {
      swept.put(name, Range.values(map));
      ranges.add(name);
    }
  }

  private void report(String name, Location place, String message) {
    problems.add(new Problem(place.toString(), SWEEP + "." + name, message));
  }

  private Map<String, Node.Pair> section(Node.Pairs root, String key, String example) {
    Node section = root.get(key);
    if (section instanceof Node.Pairs map) {
      map.pairs().forEach(this::declare);
      return map.pairs();
    }
    if (section != null && !(section instanceof Node.Empty)) {
      problems.add(
          new Problem(
              section.place().toString(), key, "expected names with values, such as " + example));
    }
    return Map.of();
  }

  private void declare(String name, Node.Pair pair) {
    if (References.NAME.matcher(name).matches()) {
      places.put(name, pair.keyPlace());
    } else {
      problems.add(
          pair.keyPlace()
              .problem(
                  "'"
                      + name
                      + "' cannot name a parameter; use letters, digits, _ and -, and write $name"
                      + " where its value belongs"));
    }
  }
}
