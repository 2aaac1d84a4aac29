package dev.sojourn.report.text;

import dev.sojourn.experiment.Outline;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Describes an experiment in a few lines, before or without running it. */
public final class Overview {
  private static final int MOST_NOTES = 12;

  private Overview() {}

  /** Returns text such as {@code 11 nodes, 14 links, 2 flows; 3 points}. */
  public static String size(List<Outline> points) {
    boolean isNetwork = points.stream().anyMatch(point -> point.nodes() > 0);
    return (isNetwork
            ? count(points, Outline::nodes, "node") + ", " + count(points, Outline::links, "link")
            : count(points, Outline::stations, "station"))
        + ", "
        + count(points, Outline::flows, "flow")
        + (points.stream().anyMatch(point -> point.faults() > 0)
            ? ", " + count(points, Outline::faults, "fault")
            : "")
        + (points.size() > 1 ? "; " + grouped(points.size()) + " points" : "");
  }

  /** Returns a line for each different note, up to a screenful. */
  public static List<String> notes(Stream<String> notes) {
    List<String> distinct = notes.distinct().toList();
    List<String> lines = new ArrayList<>();
    distinct.stream()
        .limit(MOST_NOTES)
        .forEach(note -> lines.add("note: " + TerminalText.of(note)));
    if (distinct.size() > MOST_NOTES) {
      lines.add("note: and " + (distinct.size() - MOST_NOTES) + " more");
    }
    return lines;
  }

  /** Returns a parameter's value much as YAML writes it. */
  public static String value(Object value) {
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> entry.getKey() + ": " + value(entry.getValue()))
          .collect(Collectors.joining(", ", "{", "}"));
    }
    return value instanceof List<?> list
        ? list.stream().map(Overview::value).collect(Collectors.joining(", ", "[", "]"))
        : value.toString();
  }

  private static String count(List<Outline> points, ToLongFunction<Outline> number, String noun) {
    String span = span(points.stream().mapToLong(number), Overview::grouped);
    return span + " " + noun + (span.equals("1") ? "" : "s");
  }

  static String span(LongStream values, LongFunction<String> text) {
    LongSummaryStatistics range = values.summaryStatistics();
    return text.apply(range.getMin())
        + (range.getMin() == range.getMax() ? "" : " to " + text.apply(range.getMax()));
  }

  static String grouped(long number) {
    return grouped(Long.toString(number));
  }

  /** Puts commas into a plain number. A formatter would take a small run 25 ms to set up. */
  static String grouped(String number) {
    StringBuilder text = new StringBuilder(number);
    int point = number.indexOf('.');
    int firstDigit = number.startsWith("-") ? 1 : 0;
    for (int place = (point < 0 ? number.length() : point) - 3; place > firstDigit; place -= 3) {
      text.insert(place, ',');
    }
    return text.toString();
  }
}
