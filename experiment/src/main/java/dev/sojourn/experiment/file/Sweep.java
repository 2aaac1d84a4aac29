package dev.sojourn.experiment.file;

import dev.sojourn.experiment.document.Location;
import dev.sojourn.experiment.document.Node;
import dev.sojourn.experiment.scenario.Problem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** A file's parameters, and the lists of values that some of them take in turn. */
final class Sweep {
  static final String PARAMETERS = "parameters";
  static final String SWEEP = "sweep";

  private final Map<String, Node> defaults = new LinkedHashMap<>();
  private final Map<String, List<Node>> swept = new LinkedHashMap<>();
  private final Map<String, Location> places = new LinkedHashMap<>();
  private final Collection<Problem> problems;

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
    swept.remove(name);
    defaults.put(name, value);
    places.put(name, value.place());
  }

  /** Sweeps a parameter over a list from the command line. */
  void vary(String name, Node values) {
    addSwept(name, new Node.Pair(values.place(), values));
    places.put(name, values.place());
  }

  /** Reports the parameters that would change nothing. */
  void requireUsed(Set<String> usedInFile, Set<String> usedAfterOptions) {
    places.forEach(
        (name, place) -> {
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
    try {
      for (Map<String, Node> choice : Combinations.of(swept)) {
        Map<String, Node> point = new LinkedHashMap<>(choice);
        defaults.forEach(point::putIfAbsent);
        points.add(point);
      }
    } catch (IllegalArgumentException tooMany) {
      throw file.refusal(String.valueOf(tooMany.getMessage()));
    }
    return points;
  }

  /** Returns the two sections as they stand after any options, with paths made absolute. */
  Map<String, Object> sections(Function<Node, Optional<Path>> pathOf) {
    Map<String, Object> lists = new LinkedHashMap<>();
    swept.forEach(
        (name, values) ->
            lists.put(
                name,
                values.stream().map(value -> EffectiveScenario.plain(value, pathOf)).toList()));
    Map<String, Object> sections = new LinkedHashMap<>();
    sections.put(PARAMETERS, EffectiveScenario.plain(defaults, pathOf));
    sections.put(SWEEP, lists);
    return sections;
  }

  private void addSwept(String name, Node.Pair pair) {
    if (pair.value() instanceof Node.Items list && !list.items().isEmpty()) {
      swept.put(name, list.items());
    } else {
      problems.add(
          new Problem(
              pair.keyPlace().toString(),
              SWEEP + "." + name,
              "expected a list of values, such as [2Mbps, 8Mbps]"));
      if (pair.value() instanceof Node.Scalar) {
        defaults.putIfAbsent(name, pair.value());
      }
    }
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
