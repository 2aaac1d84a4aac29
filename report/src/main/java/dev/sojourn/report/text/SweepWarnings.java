package dev.sojourn.report.text;

import com.google.common.base.Suppliers;
import dev.sojourn.experiment.results.FileSet;
import dev.sojourn.experiment.results.Warning;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Says where in a sweep each warning arose. Many that differ only in their numbers or files, as
 * those of a thousand traces do, are said once.
 */
public final class SweepWarnings {
  private static final int MOST_ALIKE = 3;
  private static final int MOST_BAD_FILES = 20;

  /** What is said, and the warnings that it stands for. */
  public record Line(String code, String text, Set<Warning> covers) {}

  private record Arisen(Warning warning, Supplier<String> place, int point) {}

  private SweepWarnings() {}

  /** Returns the lines, in the order in which their warnings first arose. */
  public static <P> List<Line> of(
      List<P> points,
      Function<P, List<Warning>> warningsOf,
      Function<P, Map<String, Object>> parametersOf) {
    List<Warning> badFiles = new ArrayList<>();
    Map<String, List<Arisen>> alike = new LinkedHashMap<>();
    List<Map<String, Object>> all = points.stream().map(parametersOf).toList();
    // Naming takes long in a large sweep, and most sweeps print few names or none.
    Supplier<Function<Map<String, Object>, String>> names =
        Suppliers.memoize(() -> ValueNames.ofPoints(all));
    for (int i = 0; i < points.size(); i++) {
      Map<String, Object> parameters = all.get(i);
      for (Warning warning : warningsOf.apply(points.get(i))) {
        if (warning.code().equals(FileSet.BAD_FILE)) {
          badFiles.add(warning);
        } else {
          alike
              .computeIfAbsent(
                  points.size() > MOST_ALIKE ? shapeOf(warning, parameters) : warning.message(),
                  unused -> new ArrayList<>())
              .add(new Arisen(warning, () -> names.get().apply(parameters), i));
        }
      }
    }
    List<Line> lines = new ArrayList<>();
    badFiles.stream()
        .limit(MOST_BAD_FILES)
        .forEach(each -> lines.add(new Line(each.code(), each.message(), Set.of(each))));
    if (badFiles.size() > MOST_BAD_FILES) {
      lines.add(
          new Line(
              FileSet.BAD_FILE,
              (badFiles.size() - MOST_BAD_FILES)
                  + " more files were set aside; in results.json, the first point's warnings name"
                  + " them all",
              Set.copyOf(badFiles)));
    }
    for (List<Arisen> group : alike.values()) {
      Map<Warning, List<Arisen>> same = new LinkedHashMap<>();
      group.forEach(
          each -> same.computeIfAbsent(each.warning(), unused -> new ArrayList<>()).add(each));
      if (same.size() > MOST_ALIKE && pointsIn(group) > MOST_ALIKE) {
        Arisen first = group.get(0);
        lines.add(
            new Line(
                first.warning().code(),
                at(first)
                    + ", "
                    + first.warning().message()
                    + " ("
                    + Overview.grouped(pointsIn(group) - 1)
                    + " more points have a warning like this)",
                same.keySet()));
      } else {
        same.values().forEach(where -> lines.add(lineOf(where, points.size())));
      }
    }
    return lines;
  }

  private static Line lineOf(List<Arisen> where, int points) {
    Warning warning = where.get(0).warning();
    String place =
        at(where.get(0)) + (where.size() > 1 ? " and " + (where.size() - 1) + " more" : "") + ", ";
    return new Line(
        warning.code(), (where.size() < points ? place : "") + warning.message(), Set.of(warning));
  }

  private static long pointsIn(List<Arisen> group) {
    return group.stream().mapToInt(Arisen::point).distinct().count();
  }

  private static String at(Arisen arisen) {
    return "at " + arisen.place().get();
  }

  /** Returns a warning without its numbers, their units, and the names of the point's files. */
  private static String shapeOf(Warning warning, Map<String, Object> parameters) {
    String text = warning.message();
    for (Object value : parameters.values()) {
      if (value instanceof String name) {
        String file = name.substring(name.lastIndexOf('/') + 1);
        text = text.replace(file + ": ", "").replace(" " + file + " ", " ");
      }
    }
    return warning.code() + text.replaceAll("\\d[\\d.,]*( ?([nmu]?s|[kMG]?bps|[kMG]?B)\\b)?", "");
  }
}
