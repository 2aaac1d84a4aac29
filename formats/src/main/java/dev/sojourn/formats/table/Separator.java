package dev.sojourn.formats.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The separator between a table's columns. */
enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  COMMA(','),
  BAR('|'),
  BLANKS(' ');

  private static final Pattern BEFORE_COMMA_IN_DATE =
      Pattern.compile("\\s*+[A-Z][a-z]{2,8}(,? [A-Z][a-z]{2,8})?( ++\\d\\d?)?");
  private static final Pattern BRACKETED = Pattern.compile("[(\\[][\\p{L}/%]+[)\\]]");

  private final char mark;

  Separator(char mark) {
    this.mark = mark;
  }

  /**
   * Returns the one under which most rows are equally wide and hold the most numbers. That tells
   * {@code 0,25 1500} from {@code 0,25, 1500}, and names with commas from columns.
   */
  static Separator of(List<String> lines) {
    Separator best = BLANKS;
    double bestScore = 0;
    for (Separator separator : values()) {
      List<List<String>> rows = lines.stream().map(separator::split).toList();
      int width = usualWidth(rows);
      if (separator.isPlainFrom(rows, width)) {
        return separator;
      }
      double score =
          rows.stream()
              .filter(
                  row ->
                      row.size() == width
                          || (row.size() > 1 && row.stream().allMatch(Cells::isValue)))
              .mapToDouble(separator::worth)
              .sum();
      if (score > bestScore) {
        best = separator;
        bestScore = score;
      }
    }
    return best;
  }

  /**
   * Returns whether this is clearly the separator. Tabs and semicolons seldom occur by chance,
   * except for tabs used as padding. Nor do commas that leave a date such as {@code Jan 1 10:00:00
   * 2030} in one cell.
   */
  private boolean isPlainFrom(List<List<String>> rows, int width) {
    List<List<String>> usual = rows.stream().filter(row -> row.size() == width).toList();
    return (this == TAB || this == SEMICOLON || (this == COMMA && endsWithNamedDate(usual)))
        && width > 1
        && 2 * usual.size() > rows.size()
        && (this == SEMICOLON
            || (rows.stream().flatMap(List::stream).noneMatch(Separator::holdsSeveralValues)
                && IntStream.range(1, width)
                    .noneMatch(i -> usual.stream().allMatch(row -> row.get(i).isEmpty()))));
  }

  private static boolean endsWithNamedDate(List<List<String>> rows) {
    return !rows.isEmpty()
        && rows.get(rows.size() - 1).stream()
            .anyMatch(cell -> cell.matches(".*[a-z]{2}.*") && DateTimes.isOne(cell));
  }

  private static boolean holdsSeveralValues(String cell) {
    List<String> words = BLANKS.split(cell);
    return words.size() > 1 && !DateTimes.isOne(cell) && words.stream().allMatch(Cells::isValue);
  }

  boolean isIn(String line) {
    return line.indexOf(mark) >= 0;
  }

  private double worth(List<String> row) {
    long numbers =
        row.stream()
            .filter(cell -> Cells.isValue(cell) && (this == BLANKS || !Cells.isTwoValues(cell)))
            .count();
    return (double) numbers + (row.size() > 1 ? 0.5 : 0);
  }

  /** Returns the commonest number of cells; of equally common ones, that of the later row. */
  static int usualWidth(List<List<String>> rows) {
    Map<Integer, Integer> counts = new HashMap<>();
    int usual = 0;
    for (List<String> row : rows) {
      if (!row.isEmpty()
          && counts.merge(row.size(), 1, Integer::sum) >= counts.getOrDefault(usual, 0)) {
        usual = row.size();
      }
    }
    return usual;
  }

  /** Splits a row, up to any comment. Quotes keep a cell together, and empty last cells go. */
  List<String> split(String whole) {
    // Spreadsheets add a comma or semicolon to rows that are separated by spaces or tabs.
    String line =
        (this == BLANKS || this == TAB) && (whole.endsWith(",") || whole.endsWith(";"))
            ? whole.substring(0, whole.length() - 1)
            : whole;
    List<String> cells = new ArrayList<>();
    StringBuilder cell = new StringBuilder();
    boolean isQuoted = false;
    boolean mayHaveDates = this == BLANKS && line.indexOf(':') > 0;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      int dateEnd = mayHaveDates && cell.isEmpty() ? Timestamp.endInRow(line, i) : i;
      if (dateEnd > i) {
        cell.append(line, i, dateEnd);
        i = dateEnd - 1;
      } else if (c == '"' && isQuoted && line.startsWith("\"", i + 1)) {
        cell.append(line.charAt(i++));
      } else if (c == '"' && (isQuoted || cell.toString().isBlank())) {
        isQuoted = !isQuoted;
      } else if (!isQuoted && c == '{' && this == BLANKS && cell.isEmpty() && line.endsWith("}")) {
        cell.append(line, i, line.length());
        break;
      } else if (!isQuoted && c == '#' && startsComment(line, i)) {
        break;
      } else if (!isQuoted
          && (c == mark || (this == BLANKS && c == '\t'))
          && !isCommaInDate(line, i, cell)) {
        add(cells, cell);
      } else {
        cell.append(c);
      }
    }
    add(cells, cell);
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  /** Scripts seldom quote a date such as {@code Tue, 01 Jan 2030 10:00:00}. */
  private static boolean isCommaInDate(String line, int at, StringBuilder cell) {
    return line.startsWith(", ", at)
        && BEFORE_COMMA_IN_DATE.matcher(cell).matches()
        && Timestamp.endInRow(line, at - cell.toString().stripLeading().length()) > at;
  }

  /**
   * A {@code #} after a space, as in {@code Router #2}, starts no comment unless spaces separate
   * the columns.
   */
  private boolean startsComment(String line, int at) {
    return at > 0
        && Character.isWhitespace(line.charAt(at - 1))
        && (this == BLANKS || at + 1 == line.length() || line.charAt(at + 1) == ' ');
  }

  private void add(List<String> cells, StringBuilder text) {
    String cell = text.toString().strip();
    text.setLength(0);
    int last = cells.size() - 1;
    if (this == BLANKS && last >= 0 && belongTogether(cells.get(last), cell)) {
      cells.set(last, cells.get(last) + " " + cell);
    } else if (this != BLANKS || !cell.isEmpty()) {
      cells.add(cell);
    }
  }

  /** A heading and its unit, or the headings of a date and its time of day, which make one cell. */
  private static boolean belongTogether(String first, String second) {
    return ((second.startsWith("(") || second.startsWith("["))
            && BRACKETED.matcher(second).matches())
        || (first.equalsIgnoreCase("date") && second.equalsIgnoreCase("time"));
  }
}
