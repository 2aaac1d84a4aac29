package dev.sojourn.experiment.search;

import dev.sojourn.settings.Time;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Draws a trace as a message sequence chart in plain text. A packet's row is at the time of its
 * sending.
 */
final class SequenceChart {
  private static final int MOST_ROWS = 44;
  private static final int LAST_ROWS = 10;
  private static final int ROWS_AROUND = 3;
  private static final int MOST_LIFELINES = 10;
  private static final int LONGEST_REMARK = 70;
  private static final int TIME_WIDTH = 10;

  private final List<Integer> lifelines;
  private final int gap;

  private SequenceChart(List<Integer> lifelines, int gap) {
    this.lifelines = lifelines;
    this.gap = gap;
  }

  static List<String> of(Trace trace, PropertyFailure propertyFailure, List<String> nodeNames) {
    List<Trace.Row> rows =
        trace.rows.stream()
            .filter(row -> TraceText.concerns(propertyFailure, row.subject))
            .toList();
    BitSet shown = chosen(rows);
    List<Integer> lifelines =
        shown.stream()
            .mapToObj(rows::get)
            .flatMap(row -> Stream.of(row.from, row.to))
            .filter(node -> node >= 0)
            .distinct()
            .limit(MOST_LIFELINES)
            .sorted()
            .toList();
    int longest = shown.stream().map(i -> rows.get(i).label.length()).max().orElse(0);
    SequenceChart chart =
        new SequenceChart(
            lifelines, lifelines.size() > 2 ? 7 : Math.max(24, Math.min(52, longest + 16)));
    List<String> lines = new ArrayList<>();
    if (!lifelines.isEmpty()) {
      lines.add(
          (" ".repeat(TIME_WIDTH + 2)
                  + lifelines.stream()
                      .map(node -> padded(cut(nodeNames.get(node), chart.gap - 1), chart.gap))
                      .collect(Collectors.joining()))
              .stripTrailing());
      for (int i = 0; i < rows.size(); i = shown.get(i) ? i + 1 : shown.nextSetBit(i)) {
        lines.add(
            shown.get(i)
                ? chart.line(rows.get(i))
                : " ".repeat(TIME_WIDTH + 2) + "(" + (shown.nextSetBit(i) - i) + " rows left out)");
      }
    }
    return lines;
  }

  /**
   * The end is always shown, and then what surrounds each notable row, for as long as there is
   * room.
   */
  private static BitSet chosen(List<Trace.Row> rows) {
    BitSet shown = new BitSet();
    Map<String, Integer> seen = new HashMap<>();
    shown.set(rows.size() <= MOST_ROWS ? 0 : rows.size() - LAST_ROWS, rows.size());
    for (int i = 0; i < rows.size() && shown.cardinality() < MOST_ROWS; i++) {
      Trace.Row row = rows.get(i);
      if (row.isNotable
          && seen.merge(row.label + row.remark, 1, Integer::sum) <= TraceText.MOST_REPEATS) {
        shown.set(Math.max(0, i - ROWS_AROUND), Math.min(rows.size(), i + ROWS_AROUND + 1));
      }
    }
    return shown;
  }

  static String timeOf(long nanos) {
    return new Time(new BigDecimal(nanos).round(new MathContext(5)).longValue()).toString();
  }

  private String line(Trace.Row row) {
    StringBuilder lanes =
        new StringBuilder(padded("|", gap).repeat(lifelines.size()).stripTrailing());
    int from = lifelines.indexOf(row.from) * gap;
    int to = lifelines.indexOf(row.to) * gap;
    boolean isLabelled = false;
    if (row.shape == Trace.Shape.STEP && from >= 0) {
      lanes.setCharAt(from, '*');
    } else if (from >= 0 && to >= 0) {
      isLabelled = lifelines.size() == 2;
      lanes.replace(
          Math.min(from, to) + 1,
          Math.max(from, to),
          arrow(row, Math.abs(to - from) - 1, to > from, isLabelled));
    }
    String remark =
        (isLabelled ? row.remark : cut(row.label, LONGEST_REMARK / 2 + 10) + " " + row.remark)
            .strip();
    String time = timeOf(row.time);
    return (" ".repeat(Math.max(0, TIME_WIDTH - time.length()))
            + time
            + "  "
            + lanes
            + "  "
            + cut(remark, LONGEST_REMARK))
        .stripTrailing();
  }

  private static String arrow(Trace.Row row, int width, boolean isRightward, boolean isLabelled) {
    String head =
        row.shape == Trace.Shape.LOST
            ? "x   "
            : row.shape == Trace.Shape.LEAVES ? "... " : isRightward ? ">" : "<";
    String tail = row.shape == Trace.Shape.ARRIVES ? " ...-" : "--";
    String label = isLabelled ? " " + cut(row.label, width - 12) + " " : "";
    String shaft = "-".repeat(Math.max(0, width - head.length() - tail.length() - label.length()));
    return isRightward
        ? tail + label + shaft + head
        : reversed(head) + shaft + label + reversed(tail);
  }

  private static String reversed(String text) {
    return new StringBuilder(text).reverse().toString();
  }

  private static String padded(String text, int width) {
    return text + " ".repeat(width - text.length());
  }

  private static String cut(String text, int most) {
    return text.length() <= most
        ? text
        : text.substring(0, most - (Character.isLowSurrogate(text.charAt(most - 2)) ? 3 : 2))
            + "..";
  }
}
