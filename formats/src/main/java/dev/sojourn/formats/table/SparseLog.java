package dev.sojourn.formats.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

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
    String last = above.get(above.size() - 1);
    for (Separator separator : Separator.values()) {
      List<String> header = separator.split(Preamble.COMMENT_START.matcher(last).replaceFirst(""));
      if (header.size() > 1 && namesTimeAndMore(header, separator)) {
        List<List<String>> rows =
            lines.stream()
                .skip(first)
                .filter(line -> !Preamble.isNoRow(line))
                .map(separator::split)
                .toList();
        int titles =
            (int)
                above.stream()
                    .limit(above.size() - 1L)
                    .filter(line -> !Preamble.isNoRow(line))
                    .count();
        return 2 * rows.stream().filter(row -> row.size() == 1 && Cells.isValue(row.get(0))).count()
                >= Math.max(1, rows.size())
            ? Optional.of(
                new Preamble(
                    separator,
                    header.size(),
                    0,
                    header,
                    titles,
                    first,
                    Preamble.showDecimalComma(rows)))
            : Optional.empty();
      }
    }
    return Optional.empty();
  }

  private static boolean isBlank(String line) {
    return Preamble.NOTHING.matcher(line).matches();
  }

  private static boolean startsWithValue(String line) {
    return Arrays.stream(Separator.values())
        .flatMap(separator -> separator.split(line).stream().limit(1))
        .anyMatch(Cells::isValue);
  }

  /** Between blanks it may be one heading, such as {@code arrival rate}, unless a unit follows. */
  private static boolean namesTimeAndMore(List<String> header, Separator separator) {
    Heading first = new Heading(header.get(0));
    boolean isTime = first.names(Role.TIME) || first.isUnitOf(Role.TIME);
    List<Heading> rest = header.stream().skip(1).map(Heading::new).toList();
    return separator == Separator.BLANKS
        ? isTime && rest.stream().anyMatch(LogColumns::knows)
        : rest.stream()
            .anyMatch(
                heading ->
                    isTime
                        ? !heading.isUnitOf(Role.TIME)
                        : !first.namesAnything()
                            && (LogColumns.knows(heading) || heading.namesJust(Role.BANDWIDTH)));
  }
}
