package dev.sojourn.experiment.file;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import dev.sojourn.experiment.document.Location;
import dev.sojourn.experiment.document.Node;
import dev.sojourn.experiment.results.FileSet;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.experiment.scenario.Problem;
import java.io.File;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files that one parameter takes in turn, and those of them that cannot be used. */
final class SweptFiles {
  static final String KEY = "files";

  private static final int MOST_EXPLAINED = 5;

  final String parameter;

  private final Location place;
  private final Map<String, Path> paths = new LinkedHashMap<>();
  private final Map<String, List<Problem>> mistakes = new LinkedHashMap<>();

  /**
   * Finds the files of a pattern, or of a list of them. The scenario's own file is never one.
   *
   * @throws IllegalArgumentException with the cause and the remedy
   */
  SweptFiles(String parameter, Node patterns, Path scenario, UnaryOperator<Path> relocate) {
    this.parameter = parameter;
    place = patterns.place();
    Path folder = Objects.requireNonNullElse(scenario.getParent(), Path.of(""));
    Set<Path> taken = new HashSet<>(Set.of(whole(scenario)));
    for (Node pattern : patterns instanceof Node.Items list ? list.items() : List.of(patterns)) {
      String text = pattern instanceof Node.Scalar scalar ? scalar.text() : "";
      checkArgument(
          !text.isBlank(), "'files' takes a pattern such as \"traces/*.down\", or a list of them");
      Map<String, Path> found = Glob.find(text, folder, relocate);
      checkArgument(
          !found.isEmpty(),
          "no file matches '%s'%s",
          text,
          new File(text).isAbsolute() ? "" : " in the scenario's folder, " + whole(folder));
      found.forEach(
          (name, path) -> {
            if (taken.add(whole(path))) {
              // A name that starts with $ would be taken for a parameter.
              paths.put(name.startsWith("$") ? "./" + name : name, path);
            }
          });
    }
    checkArgument(!paths.isEmpty(), "'files' names no file other than the scenario");
  }

  private static Path whole(Path path) {
    return path.toAbsolutePath().normalize();
  }

  List<Node> values() {
    return paths.keySet().stream().<Node>map(name -> new Node.Scalar(name, true, place)).toList();
  }

  Collection<Path> paths() {
    return paths.values();
  }

  /** Returns the name of a point's file. */
  String nameAt(Map<String, Node> point) {
    return ((Node.Scalar) requireNonNull(point.get(parameter))).text();
  }

  Path pathOf(String name) {
    return requireNonNull(paths.get(name));
  }

  /** Sets a file aside at every point, so that all combinations rest on the same files. */
  void setAside(String name, List<Problem> reasons) {
    mistakes.putIfAbsent(name, reasons);
  }

  boolean isSetAside(String name) {
    return mistakes.containsKey(name);
  }

  /**
   * Returns nothing if any file can be used. Otherwise it returns the mistakes that all files
   * share, which are the scenario's, or else those of the first few files.
   */
  List<Problem> problems() {
    if (mistakes.size() < paths.size()) {
      return List.of();
    }
    List<Problem> shared =
        mistakes.values().stream()
            .flatMap(List::stream)
            .collect(Collectors.groupingBy(each -> each, LinkedHashMap::new, Collectors.counting()))
            .entrySet()
            .stream()
            .filter(count -> count.getValue() > mistakes.size() / 2)
            .map(Map.Entry::getKey)
            .toList();
    if (!shared.isEmpty()) {
      return shared;
    }
    return Stream.concat(
            Stream.of(
                new Problem(
                    place.toString(),
                    Sweep.SWEEP + "." + parameter,
                    "none of the " + paths.size() + " files can be used")),
            mistakes.values().stream().limit(MOST_EXPLAINED).flatMap(List::stream))
        .toList();
  }

  /** Returns a warning for each file that was set aside. */
  List<Warning> warnings() {
    return paths.keySet().stream()
        .filter(this::isSetAside)
        .map(name -> new Warning(FileSet.BAD_FILE, name + " was set aside: " + reason(name)))
        .toList();
  }

  /**
   * Names the file as the sweep does, so that results do not depend on where the run was started.
   */
  private String reason(String name) {
    Problem first = requireNonNull(mistakes.get(name)).get(0);
    String ownPath = "^.*?" + Pattern.quote(String.valueOf(pathOf(name).getFileName()));
    Matcher placed =
        Pattern.compile(ownPath + "(?::(\\d+))?: ", Pattern.DOTALL).matcher(first.message());
    if (!placed.lookingAt()) {
      return first.setting() + ": " + first.message();
    }
    return (placed.group(1) == null ? "" : "line " + placed.group(1) + ": ")
        + first.message().substring(placed.end());
  }

  /**
   * Returns the value for a stored scenario, which names each file so that it runs the same again.
   */
  Map<String, Object> section() {
    return Map.of(KEY, paths.values().stream().map(path -> whole(path).toString()).toList());
  }
}
