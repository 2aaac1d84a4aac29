package dev.sojourn.formats.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds a log in which most rows have a time and nothing else. By its rows alone it would pass for
 * one column under a title, so its header has to tell.
 */
final class SparseLog {
  private SparseLog() {}

  static Optional<Preamble> preamble(List<String> lines) {
    int first = (int) lines.stream().takeWhile(line -> !startsWithValue(line)).count();
    List<String> above = lines.subList(0, first).stream().filter(line -> !isBlank(line)).toList();
    if (above.isEmpty()) {
      return Optional.empty();
    }
    String last = Preamble.COMMENT_START.matcher(above.get(above.size() - 1)).replaceFirst("");
    int titles = rowsAmong(above.subList(0, above.size() - 1)).size();
    List<String> body = rowsAmong(lines.subList(first, lines.size()));
    for (Separator separator : Separator.values()) {
      List<String> header = separator.split(last);
      if (header.size() > 1 && isHeader(header, separator, body)) {
        List<List<String>> rows = body.stream().map(separator::split).toList();
        long lone =
            rows.stream().filter(row -> row.size() == 1 && Cells.isValue(row.get(0))).count();
        boolean hasDecimalComma = Preamble.showDecimalComma(rows);
        return lone > 0 && 2 * lone >= rows.size()
            ? Optional.of(
                new Preamble(separator, header.size(), 0, header, titles, first, hasDecimalComma))
            : Optional.empty();
      }
    }
    return Optional.empty();
  }

  private static List<String> rowsAmong(List<String> lines) {
    return lines.stream().filter(line -> !Preamble.isNoRow(line)).toList();
  }

  private static boolean isBlank(String line) {
    return Preamble.NOTHING.matcher(line).matches();
  }

  private static boolean startsWithValue(String line) {
    return Arrays.stream(Separator.values())
        .flatMap(separator -> separator.split(line).stream().limit(1))
        .anyMatch(Cells::isValue);
  }

  /** A title may have commas and blanks too, as in {@code arrival times, 12 Mbps link}. */
  private static boolean isHeader(List<String> cells, Separator separator, List<String> body) {
    Heading first = new Heading(cells.get(0));
    boolean isTime = first.namesJust(Role.TIME) || first.isUnitOf(Role.TIME);
    List<Heading> rest =
        cells.stream()
            .skip(1)
            .filter(cell -> !cell.matches(".*\\b\\d.*"))
            .map(Heading::new)
            .toList();
    if (separator == Separator.BLANKS) {
      // Without a unit, "arrival rate" is one heading.
      return isTime && cells.size() == 2 && rest.stream().anyMatch(LogColumns::knows);
    }
    boolean namesMeasure = rest.stream().anyMatch(SparseLog::isMeasure);
    return body.stream().allMatch(separator::isIn)
        ? isTime || namesMeasure
        : isTime && namesMeasure;
  }

  private static boolean isMeasure(Heading heading) {
    return LogColumns.knows(heading)
        || Stream.of(Role.BANDWIDTH, Role.DELAY, Role.ROUND_TRIP).anyMatch(heading::namesJust);
  }
}
