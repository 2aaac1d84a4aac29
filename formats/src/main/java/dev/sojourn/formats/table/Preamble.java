package dev.sojourn.formats.table;

import dev.sojourn.settings.FileHints;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the first lines of a table show: its separator, its width, any titles and header, and where
 * its records begin.
 *
 * @param firstRecord the position of that line among those given
 * @param indent how many columns at the left are empty throughout
 */
record Preamble(
    Separator separator,
    int width,
    int indent,
    List<String> header,
    int titles,
    int firstRecord,
    boolean hasDecimalComma) {
  static final Pattern COMMENT_START = Pattern.compile("^\\s*[#%/]+\\s*(\\p{L}+:\\s*)?");
  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(DIV/0!|N/A|VALUE!|REF!|NUM!|NAME\\?|NULL!)|#{3,}[,;\\t]\\d");
  static final Pattern NOTHING =
      Pattern.compile("[\\s,;|\"]*+|\\s*+[-=]{3}[-=\\s|+]*+|(?i)\"?sep=.\"?");
  private static final Pattern ONE_NUMBER =
      Pattern.compile("\\s*+[-+]?\\d*+(,\\d++)?([eE][-+]?\\d++)?");
  private static final Pattern ONLY_FRACTION = Pattern.compile(".*(,0\\d|,\\d+[eE]).*");

  /** Returns whether a line is blank, a rule or a comment. */
  static boolean isNoRow(String line) {
    String text = line.stripLeading();
    return (text.isEmpty() || !Character.isDigit(text.charAt(0)))
        && (isComment(text) || NOTHING.matcher(text).matches());
  }

  /** A spreadsheet's error in the first cell starts like a comment, but is a damaged record. */
  private static boolean isComment(String text) {
    return (text.startsWith("#") && !SPREADSHEET_ERROR.matcher(text).lookingAt())
        || text.startsWith("%")
        || text.startsWith("//");
  }

  /**
   * If a single column is acceptable, {@code 1,5} may be a number with a decimal comma rather than
   * two cells.
   */
  static Preamble of(List<String> lines, FileHints hints, boolean mayBeOneColumn) {
    List<String> body = lines.stream().filter(line -> !isNoRow(line)).toList();
    Optional<Preamble> sparse = SparseLog.preamble(lines);
    if (sparse.isPresent()) {
      return sparse.get();
    }
    Separator separator =
        isOneColumnWithCommas(body, hints, mayBeOneColumn)
            ? Separator.SEMICOLON
            : Separator.of(body);
    int indent =
        body.stream().map(separator::split).mapToInt(Preamble::leadingEmptyCells).min().orElse(0);
    List<List<String>> rows =
        lines.stream()
            .map(line -> isNoRow(line) ? List.<String>of() : cells(separator, indent, line))
            .toList();
    int width = Separator.usualWidth(rows);
    int first = firstRecord(rows, width);
    List<List<String>> titles =
        rows.subList(0, first).stream().filter(row -> !row.isEmpty()).toList();
    List<String> header = titles.isEmpty() ? List.of() : titles.get(titles.size() - 1);
    int headerLines = fits(header, width, separator) ? 1 : 0;
    if (headerLines == 1 && titles.size() > 1 && isUnitsOf(titles.get(titles.size() - 2), header)) {
      header = joined(titles.get(titles.size() - 2), header);
      headerLines = 2;
    } else if (headerLines == 0) {
      header = headerInComment(lines.subList(0, first), separator, width, hints);
    }
    return new Preamble(
        separator,
        width,
        indent,
        header,
        titles.size() - headerLines,
        first,
        showDecimalComma(rows.subList(first, rows.size())));
  }

  static boolean showDecimalComma(List<List<String>> rows) {
    return rows.stream().flatMap(List::stream).anyMatch(Cells::showsDecimalComma);
  }

  List<String> cells(String line) {
    return cells(separator, indent, line);
  }

  private static List<String> cells(Separator separator, int indent, String line) {
    List<String> cells = separator.split(line);
    return indent == 0
        ? cells
        : cells.subList(Math.min(indent, leadingEmptyCells(cells)), cells.size());
  }

  private static int leadingEmptyCells(List<String> cells) {
    return (int) cells.stream().takeWhile(String::isEmpty).count();
  }

  private static boolean isOneColumnWithCommas(List<String> body, FileHints hints, boolean mayBe) {
    int start = (int) body.stream().takeWhile(line -> !ONE_NUMBER.matcher(line).matches()).count();
    List<String> numbers = body.subList(start, body.size());
    long withComma = numbers.stream().filter(line -> line.contains(",")).count();
    if (withComma == 0 || !numbers.stream().allMatch(line -> ONE_NUMBER.matcher(line).matches())) {
      return false;
    }
    if (hints.decimal() != null) {
      return hints.decimal() == FileHints.DecimalMark.COMMA || mayBe;
    }
    if (start > 0 && Separator.COMMA.split(body.get(start - 1)).size() == 2) {
      return false;
    }
    return mayBe
        || numbers.size() - withComma > 1
        || numbers.stream().anyMatch(line -> ONLY_FRACTION.matcher(line).matches());
  }

  private static int firstRecord(List<List<String>> rows, int width) {
    List<List<String>> usual = rows.stream().filter(row -> row.size() == width).toList();
    // The first few may be titles and a header, which would outvote a short table.
    List<List<String>> late = usual.subList(usual.size() / 2, usual.size());
    int[] numeric =
        IntStream.range(0, width)
            .filter(
                i ->
                    2 * late.stream().filter(row -> Cells.isValue(row.get(i))).count()
                        >= late.size())
            .toArray();
    int start = 0;
    for (int i = 0; i < rows.size() && !isWhole(rows.get(i), numeric); i++) {
      if (isHeader(rows.get(i))) {
        start = i + 1;
        break;
      }
    }
    // Below a header, skip only rows of units.
    Predicate<List<String>> isAbove =
        start == 0
            ? row -> !isRecord(row, width, numeric)
            : row -> row.stream().allMatch(Preamble::isUnit);
    return start + (int) rows.stream().skip(start).takeWhile(isAbove).count();
  }

  private static boolean isWhole(List<String> row, int[] numeric) {
    return numeric.length > 0
        && Arrays.stream(numeric).allMatch(i -> i < row.size() && Cells.isValue(row.get(i)));
  }

  /** A header has no values, and at least two known column names. */
  private static boolean isHeader(List<String> row) {
    if (row.stream().anyMatch(Cells::isValue)) {
      return false;
    }
    List<Heading> headings =
        row.stream().filter(cell -> cell.length() > 1).map(Heading::new).toList();
    return headings.stream().filter(Preamble::isKnown).count() >= 2;
  }

  private static boolean isKnown(Heading heading) {
    return heading.namesAnything() || LogColumns.knows(heading);
  }

  /**
   * A row is a record if half of its numbers are valid, so that a damaged first record is not taken
   * for a title.
   */
  private static boolean isRecord(List<String> row, int width, int[] numeric) {
    if (row.isEmpty() || numeric.length == 0) {
      return !row.isEmpty() && row.size() == width;
    }
    long numbers =
        Arrays.stream(numeric).filter(i -> i < row.size() && Cells.isValue(row.get(i))).count();
    return (row.stream().anyMatch(Cells::isValue)
            && row.stream()
                .allMatch(cell -> Cells.isValue(cell) || (numbers > 0 && Cells.isMissing(cell))))
        || (row.size() == width
            ? 2 * numbers >= numeric.length
            : numbers == numeric.length && numeric[0] == 0)
        || (row.size() < width
            && row.size() > 1
            && numeric[0] >= row.size()
            && row.size() == numeric[0]);
  }

  private static boolean fits(List<String> header, int width, Separator separator) {
    return header.size() == width
        || (header.size() > width && separator != Separator.BLANKS && width > 1);
  }

  private static boolean isUnitsOf(List<String> names, List<String> units) {
    return names.size() == units.size()
        && names.stream().map(Heading::new).anyMatch(Preamble::isKnown)
        && units.stream().allMatch(Preamble::isUnit);
  }

  private static boolean isUnit(String cell) {
    Heading unit = new Heading(cell);
    return cell.length() > 1
        ? Arrays.stream(Role.values()).anyMatch(role -> unit.isUnitOf(role) && !unit.names(role))
        : "s-".contains(cell);
  }

  private static List<String> joined(List<String> names, List<String> units) {
    return IntStream.range(0, names.size())
        .mapToObj(i -> names.get(i) + " " + units.get(i))
        .toList();
  }

  /** Returns the last comment that is as wide as the table and names columns. */
  private static List<String> headerInComment(
      List<String> lines, Separator separator, int width, FileHints hints) {
    return lines.stream()
        .filter(line -> isComment(line.stripLeading()))
        .map(line -> COMMENT_START.matcher(line).replaceFirst(""))
        .flatMap(
            line ->
                Stream.of(Separator.BLANKS, Separator.COMMA, separator)
                    .map(each -> each.split(line))
                    .filter(cells -> cells.size() == width)
                    .filter(
                        cells ->
                            areMostlyKnown(cells)
                                || hasStatedHeadings(cells, hints)
                                || (separator != Separator.BLANKS
                                    && cells.equals(separator.split(line))
                                    && areNames(cells))))
        .reduce((earlier, later) -> later)
        .orElse(List.of());
  }

  private static boolean areMostlyKnown(List<String> cells) {
    return 2 * cells.stream().filter(cell -> isKnown(new Heading(cell))).count() > cells.size();
  }

  private static boolean hasStatedHeadings(List<String> cells, FileHints hints) {
    return !hints.columns().isEmpty()
        && hints.columns().stream()
            .map(entry -> entry.split("=", 2))
            .allMatch(
                sides ->
                    sides.length == 2
                        && cells.stream().anyMatch(sides[1].strip()::equalsIgnoreCase));
  }

  /** A remark seldom has as many separators as the rows, with single words between them. */
  private static boolean areNames(List<String> cells) {
    return cells.size() > 2
        && cells.stream().noneMatch(cell -> cell.contains(" ") || Cells.isValue(cell))
        && cells.stream().anyMatch(cell -> cell.length() > 1 && isKnown(new Heading(cell)));
  }
}
