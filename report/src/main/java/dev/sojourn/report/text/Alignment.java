package dev.sojourn.report.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/** Lines up the cells of rows. */
final class Alignment {
  private Alignment() {}

  /** The first so many columns are set to the left, and the rest to the right. */
  static List<String> lines(List<List<String>> rows, int toTheLeft) {
    List<List<String>> safe =
        rows.stream().map(row -> row.stream().map(TerminalText::of).toList()).toList();
    int[] widths = new int[rows.isEmpty() ? 0 : rows.get(0).size()];
    Arrays.setAll(
        widths, i -> safe.stream().mapToInt(row -> row.get(i).length()).max().orElseThrow());
    List<String> lines = new ArrayList<>();
    for (List<String> row : safe) {
      StringJoiner text = new StringJoiner("   ");
      for (int i = 0; i < widths.length; i++) {
        String padding = " ".repeat(widths[i] - row.get(i).length());
        text.add(i < toTheLeft ? row.get(i) + padding : padding + row.get(i));
      }
      lines.add(text.toString().stripTrailing());
    }
    return lines;
  }
}
