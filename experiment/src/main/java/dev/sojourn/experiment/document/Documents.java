package dev.sojourn.experiment.document;

import dev.sojourn.experiment.scenario.Problem;
import dev.sojourn.experiment.scenario.ScenarioException;
import java.util.Collection;
import java.util.Locale;
import java.util.Map;

/** Reads YAML and JSON into nodes that know their lines. */
public final class Documents {
  static final int DEEPEST_NESTING = 100;

  private Documents() {}

  /**
   * Reads a document, as JSON if the source's name ends in {@code .json}. Repeated keys are added
   * to the problems, since reading can go on past them.
   *
   * @throws ScenarioException if the syntax is broken
   */
  public static Node read(String text, String source, Collection<Problem> problems) {
    return source.toLowerCase(Locale.ROOT).endsWith(".json")
        ? readJson(text, source, problems)
        : new YamlDocument(line -> new Location(source, line), problems).read(text);
  }

  /** Reads a document as JSON, whatever its name. */
  public static Node readJson(String text, String source, Collection<Problem> problems) {
    return new JsonDocument(source, problems).read(text);
  }

  /** Reads the value of a command-line option, as YAML. */
  public static Node readOption(String text, Location option, Collection<Problem> problems) {
    return new YamlDocument(unused -> option, problems).read(text);
  }

  static void put(
      Map<String, Node.Pair> pairs, String key, Node.Pair pair, Collection<Problem> problems) {
    Node.Pair earlier = pairs.putIfAbsent(key, pair);
    if (earlier != null) {
      problems.add(
          pair.keyPlace()
              .problem(
                  "the key '" + key + "' is repeated from " + earlier.keyPlace() + "; keep one"));
    }
  }

  static void requireShallow(int depth, Location place) {
    if (depth > DEEPEST_NESTING) {
      throw place.refusal("values nest deeper than the limit of " + DEEPEST_NESTING);
    }
  }
}
