package dev.sojourn.experiment.command;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import dev.sojourn.experiment.compare.Comparison;
import dev.sojourn.experiment.compare.Side;
import dev.sojourn.experiment.results.Figure;
import dev.sojourn.experiment.results.FileSet;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.ResultFolder;
import dev.sojourn.experiment.results.Results;
import dev.sojourn.experiment.results.Scope;
import dev.sojourn.settings.text.Suggestions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a user's words into what is to be compared. Each method throws {@link
 * IllegalArgumentException} with the cause and the remedy.
 */
public final class ComparisonArguments {
  private ComparisonArguments() {}

  /**
   * Compares one or two result folders. Sweeps over files are compared across their files, unless
   * the words pick out single points.
   */
  public static Comparison compare(
      List<Path> folders,
      List<String> points,
      @Nullable String by,
      Map<Scope, List<String>> subjects,
      List<String> keys) {
    return compare(folders, points, by, subjects, keys, List.of());
  }

  /** Does the same for some windows, or with none for all the measured time. */
  public static Comparison compare(
      List<Path> folders,
      List<String> points,
      @Nullable String by,
      Map<Scope, List<String>> subjects,
      List<String> keys,
      List<String> windows) {
    List<Results> results = folders.stream().map(ResultFolder::read).toList();
    double confidence = results.get(0).points().get(0).run().confidence().value();
    if (!isAcrossFiles(results, points, by)) {
      List<Comparison.Pair> pairs =
          pairs(folders, results.stream().map(Side::of).toList(), points, by);
      return Comparison.of(
          pairs,
          ComparedFigures.during(windows, pointsOf(pairs), subjects, keys),
          pairs.get(0).baseline().point().run().confidence().value());
    }
    List<Comparison.SetPair> sets = setPairs(folders, results, points, by);
    List<PointResult> all =
        sets.stream()
            .flatMap(pair -> Stream.of(pair.baseline(), pair.other()))
            .flatMap(set -> set.values().stream().map(Side::point))
            .toList();
    return Comparison.acrossFiles(
        sets, ComparedFigures.acrossFiles(windows, all, subjects, keys), confidence);
  }

  private static boolean isAcrossFiles(
      List<Results> results, List<String> points, @Nullable String by) {
    List<List<FileSet>> sets = results.stream().map(Results::across).toList();
    List<FileSet> all = sets.stream().flatMap(List::stream).toList();
    if (all.stream().allMatch(set -> set.points().size() == 1 || set.fileParameter().equals(by))
        || points.stream().anyMatch(choice -> namesAPoint(choice, all))) {
      return false;
    }
    checkArgument(
        sets.stream().noneMatch(List::isEmpty),
        "only one of the two folders is a sweep over files; sweep the same files in both, or choose"
            + " two points by number with --points");
    return true;
  }

  private static boolean namesAPoint(String choice, List<FileSet> sets) {
    return choice.matches("\\d+")
        || Stream.of(choice.split(",", -1))
            .map(String::strip)
            .anyMatch(
                term ->
                    sets.stream()
                        .anyMatch(
                            set ->
                                term.startsWith(set.fileParameter() + "=")
                                    || set.points().containsKey(term)));
  }

  /** Sets are paired as points are, with a point that has no file standing for each. */
  private static List<Comparison.SetPair> setPairs(
      List<Path> folders, List<Results> results, List<String> points, @Nullable String by) {
    checkArgument(
        results.size() > 1 || results.get(0).across().size() > 1,
        "%s sweeps only files; give a second folder, or sweep another parameter too",
        folders.get(0));
    IdentityHashMap<PointResult, Map<String, Side>> sets = new IdentityHashMap<>();
    List<List<Side>> standIns = new ArrayList<>();
    for (Results each : results) {
      List<FileSet> across = each.across();
      List<Side> sides = new ArrayList<>();
      for (Map<String, Side> set : Side.byFile(each)) {
        Side first = set.values().iterator().next();
        PointResult point = with(across.get(sides.size()).parameters(), first.point());
        sets.put(point, set);
        sides.add(new Side(first.label(), point, first.saturates()));
      }
      standIns.add(sides);
    }
    Function<Side, Map<String, Side>> setOf =
        standIn ->
            Maps.transformValues(
                requireNonNull(sets.get(standIn.point())),
                side -> new Side(standIn.label(), side.point(), side.saturates()));
    return pairs(folders, standIns, points, by).stream()
        .map(
            pair -> new Comparison.SetPair(setOf.apply(pair.baseline()), setOf.apply(pair.other())))
        .toList();
  }

  private static PointResult with(Map<String, Object> parameters, PointResult point) {
    return new PointResult(
        parameters,
        point.seed(),
        point.run(),
        point.fingerprint(),
        point.warnings(),
        point.notes(),
        point.total(),
        point.flows(),
        point.links(),
        point.protocols(),
        point.media(),
        point.stations(),
        point.theory(),
        point.delayHistograms(),
        point.windows(),
        point.slowdownBySize());
  }

  /**
   * Reads one or two result folders. With no points chosen, two folders are compared point by
   * point, and the points of one across a parameter, which by default is the first that is swept.
   */
  public static List<Comparison.Pair> pairs(
      List<Path> folders, List<String> points, @Nullable String by) {
    return pairs(
        folders, folders.stream().map(ResultFolder::read).map(Side::of).toList(), points, by);
  }

  private static List<Comparison.Pair> pairs(
      List<Path> folders, List<List<Side>> sides, List<String> points, @Nullable String by) {
    List<List<Side>> all =
        IntStream.range(0, sides.size())
            .mapToObj(i -> named(sides.get(i), folders.get(i), folders))
            .toList();
    List<Side> first = all.get(0);
    List<Side> last = all.get(all.size() - 1);
    if (by != null && (all.size() > 1 || !points.isEmpty())) {
      throw new IllegalArgumentException(
          "--by pairs the points of one sweep; give one folder, and no --points");
    } else if (!points.isEmpty()) {
      return IntStream.range(0, points.size() / 2)
          .mapToObj(
              i ->
                  new Comparison.Pair(
                      Side.choose(first, points.get(2 * i)),
                      Side.choose(last, points.get(2 * i + 1))))
          .toList();
    } else if (all.size() == 1 && first.size() == 1) {
      throw new IllegalArgumentException(
          folders.get(0) + " has one point; give a second folder, or results of a sweep");
    } else if (all.size() == 1) {
      return across(first, by);
    } else if (first.size() == 1) {
      return last.stream().map(side -> new Comparison.Pair(first.get(0), side)).toList();
    }
    List<Comparison.Pair> pairs =
        IntStream.range(0, Math.min(first.size(), last.size()))
            .mapToObj(i -> new Comparison.Pair(first.get(i), last.get(i)))
            .toList();
    List<String> swept = sweptIn(first);
    checkArgument(
        first.size() == last.size() && pairs.stream().allMatch(pair -> agreeOn(swept, pair)),
        "the two sweeps have different points; choose one of each with --points");
    return pairs;
  }

  /** Pairs each point with the first point that differs from it only in one parameter. */
  private static List<Comparison.Pair> across(List<Side> sides, @Nullable String by) {
    List<String> swept = sweptIn(sides);
    if (by != null && !swept.contains(by)) {
      throw new IllegalArgumentException(
          "'" + by + "' is not swept; " + Suggestions.remedy(by, swept));
    }
    String varied = by != null || swept.isEmpty() ? by : swept.get(0);
    List<String> moving =
        swept.stream().filter(name -> follows(name, requireNonNull(varied), sides)).toList();
    Map<Map<String, Object>, Side> baselines = new HashMap<>();
    List<Comparison.Pair> pairs = new ArrayList<>();
    for (Side side : sides) {
      Map<String, Object> rest = new HashMap<>(side.point().parameters());
      rest.keySet().removeAll(moving);
      Side baseline = baselines.putIfAbsent(rest, side);
      if (baseline != null) {
        pairs.add(new Comparison.Pair(baseline, side));
      }
    }
    checkArgument(
        !pairs.isEmpty(), "no two points differ in %s alone; choose two with --points", varied);
    return pairs;
  }

  /**
   * Returns whether a parameter's value is settled by another's, as with lists that move together.
   */
  private static boolean follows(String name, String leader, List<Side> sides) {
    Map<Optional<Object>, Side> firstByValue = new HashMap<>();
    return sides.stream()
        .allMatch(
            side ->
                agreeOn(
                    name,
                    side,
                    firstByValue.computeIfAbsent(
                        Optional.ofNullable(side.point().parameters().get(leader)),
                        unused -> side)));
  }

  private static List<String> sweptIn(List<Side> sides) {
    return sides.get(0).point().parameters().keySet().stream()
        .filter(name -> sides.stream().anyMatch(side -> !agreeOn(name, sides.get(0), side)))
        .toList();
  }

  private static boolean agreeOn(List<String> parameters, Comparison.Pair pair) {
    return parameters.stream().allMatch(name -> agreeOn(name, pair.baseline(), pair.other()));
  }

  private static boolean agreeOn(String parameter, Side one, Side other) {
    return Objects.equals(
        one.point().parameters().get(parameter), other.point().parameters().get(parameter));
  }

  private static List<Side> named(List<Side> sides, Path folder, List<Path> folders) {
    if (folders.size() == 1) {
      return sides;
    }
    boolean areNamesAlike = folders.stream().map(Path::getFileName).distinct().count() == 1;
    String name = String.valueOf(areNamesAlike ? folder : folder.getFileName());
    return sides.stream()
        .map(
            side ->
                new Side(
                    side.label().isEmpty() ? name : name + " (" + side.label() + ")",
                    side.point(),
                    side.saturates()))
        .toList();
  }

  /** Takes names by scope, or none for the total; and metrics' keys, or none for the usual ones. */
  public static List<Figure> figures(
      List<Comparison.Pair> pairs, Map<Scope, List<String>> subjects, List<String> keys) {
    return ComparedFigures.of(pointsOf(pairs), subjects, keys);
  }

  private static List<PointResult> pointsOf(List<Comparison.Pair> pairs) {
    return pairs.stream()
        .flatMap(pair -> Stream.of(pair.baseline().point(), pair.other().point()))
        .toList();
  }
}
