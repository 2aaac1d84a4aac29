package dev.sojourn.formats.table;

import dev.sojourn.formats.FormatException;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.Lines;
import dev.sojourn.settings.FileHints;
import dev.sojourn.settings.text.Decimals;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Streams the rows of a table as people save it: with any separator, titles, a header, comments and
 * decimal commas.
 */
public final class Table implements AutoCloseable {
  private static final int ROWS_SAMPLED = 500;
  private static final int CELLS_JUDGED = 20;
  private static final Pattern ENDS_IN_SEPARATOR = Pattern.compile("[,;|\\t](\"\")?$");
  private static final int MOST_LINES_SAMPLED = 100_000;
  private static final int MOST_CHARACTERS_SAMPLED = 4 << 20;

  private final Input input;
  private final Lines lines;
  private final List<String> sampled = new ArrayList<>();
  private final BitSet endsInSeparator = new BitSet();
  private final Preamble preamble;
  private final FileHints.@Nullable DecimalMark statedMark;
  private final List<List<String>> firstRows;
  private List<String> row = List.of();
  private int line;

  private Table(Input input, Lines lines, boolean mayBeOneColumn) {
    this.input = input;
    this.lines = lines;
    sample();
    preamble = Preamble.of(sampled, input.tableHints(), mayBeOneColumn);
    statedMark = input.tableHints().decimal();
    line = preamble.firstRecord();
    firstRows =
        sampled.stream()
            .skip(line)
            .filter(text -> !Preamble.isNoRow(text))
            .map(preamble::cells)
            .toList();
    if (preamble.titles() > 0 && line < sampled.size()) {
      int titles = preamble.titles();
      input.assume(
          "took "
              + titles
              + (titles == 1 ? " line" : " lines")
              + " before line "
              + (line + 1)
              + " for a title");
    }
    if (preamble.width() == 1 && preamble.hasDecimalComma() && statedMark == null) {
      input.assume("took its commas for decimal marks, and not for separators");
    }
  }

  /** Opens a table that is expected to have several columns. */
  public static Table open(Input input) {
    return open(input, false);
  }

  /** Opens a table, which may have a single column if that is said here. */
  public static Table open(Input input, boolean mayBeOneColumn) {
    Lines lines = new Lines(input);
    try {
      return new Table(input, lines, mayBeOneColumn);
    } catch (RuntimeException failure) {
      lines.close();
      throw failure;
    }
  }

  private void sample() {
    long characters = 0;
    for (int rows = 0;
        rows < ROWS_SAMPLED
            && sampled.size() < MOST_LINES_SAMPLED
            && characters < MOST_CHARACTERS_SAMPLED; ) {
      String text = lines.next();
      if (text == null) {
        return;
      }
      endsInSeparator.set(
          sampled.size(), lines.endedInTab() || ENDS_IN_SEPARATOR.matcher(text).find());
      sampled.add(text);
      characters += text.length();
      rows += Preamble.isNoRow(text) ? 0 : 1;
    }
  }

  public Input input() {
    return input;
  }

  /** Returns how many cells most rows have. */
  public int width() {
    return preamble.width();
  }

  /** Returns the columns' names, or nothing if there is no header. */
  public List<String> header() {
    return preamble.header();
  }

  /** Returns a column's heading, or else its number from 1. */
  String label(int column) {
    return column < header().size() ? header().get(column) : String.valueOf(column + 1);
  }

  /** Returns that as a message gives it. */
  public String quoted(int column) {
    return column < header().size() ? "'" + label(column) + "'" : label(column);
  }

  /** Returns whether any of the first rows has a fraction in a column. */
  public boolean showsFraction(int column) {
    return firstCells(column).anyMatch(cell -> cell.matches("\\d*[.,]\\d*[1-9].*"));
  }

  /** Returns whether most of a column's first values pass a test. */
  boolean mostCells(int column, Predicate<String> test) {
    List<String> cells = firstCells(column).limit(CELLS_JUDGED).toList();
    return 2 * cells.stream().filter(test).count() > cells.size();
  }

  /** Returns whether a column's first values are numbers that rise and never fall, as times do. */
  public boolean rises(int column) {
    List<BigDecimal> numbers =
        firstCells(column)
            .flatMap(cell -> Stream.ofNullable(Decimals.parse(cell.replace(',', '.'))))
            .toList();
    return numbers.size() > 1
        && numbers.get(0).compareTo(numbers.get(numbers.size() - 1)) < 0
        && IntStream.range(1, numbers.size())
            .allMatch(i -> numbers.get(i - 1).compareTo(numbers.get(i)) <= 0);
  }

  /** Returns the values that the first rows have in a column. */
  Stream<String> firstCells(int column) {
    return firstRows.stream()
        .filter(cells -> column < cells.size())
        .map(cells -> cells.get(column))
        .filter(cell -> !Cells.isMissing(cell));
  }

  /** Returns how many lines were taken for a title. */
  int titles() {
    return preamble.titles();
  }

  /** Returns the line of the first row, from 1. */
  int firstLine() {
    return preamble.firstRecord() + 1;
  }

  /** Returns whether each of the first rows ends in a separator. */
  public boolean endsInEmptyCells() {
    return IntStream.range(preamble.firstRecord(), sampled.size())
        .allMatch(i -> Preamble.isNoRow(sampled.get(i)) || endsInSeparator.get(i));
  }

  /** Moves to the next row; returns false after the last. */
  public boolean next() {
    for (String text; (text = line < sampled.size() ? sampled.get(line) : lines.next()) != null; ) {
      line++;
      row = Preamble.isNoRow(text) ? List.of() : preamble.cells(text);
      if (row.size() > 1 && row.equals(header()) && row.stream().noneMatch(Cells::isValue)) {
        input.assume("its header is repeated, as where files were joined, and was passed over");
      } else if (!row.isEmpty()) {
        return true;
      }
    }
    return false;
  }

  public List<String> row() {
    return row;
  }

  /** Returns the row's line, from 1. */
  public int line() {
    return line;
  }

  /** Refuses a row whose cells may have slipped. Empty last cells show only between separators. */
  public void requireUsualWidth() {
    int most = Math.max(width(), header().size());
    if (row.size() > most || (row.size() < width() && preamble.separator() == Separator.BLANKS)) {
      throw problem(
          "expected " + most + (most == 1 ? " column" : " columns") + " but found " + row.size());
    }
  }

  /** Returns a cell of the row, which is empty if the row ends before it. */
  public String cell(int column) {
    return column < row.size() ? row.get(column) : "";
  }

  /** Returns whether a cell of the row is blank, or says that there is no value, as NA does. */
  public boolean isMissing(int column) {
    // A line of plain text is not a row with missing cells, and must be refused.
    boolean isOtherText = row.size() == 1 && column > 0 && !Cells.isValue(cell(0));
    return !isOtherText && Cells.isMissing(cell(column));
  }

  /** Returns a cell with a decimal point and without thousands separators. */
  public String plainCell(int column) {
    String cell = cell(column);
    boolean isCommaDecimal =
        statedMark == null ? preamble.hasDecimalComma() : statedMark == FileHints.DecimalMark.COMMA;
    char other = isCommaDecimal ? '.' : ',';
    if (cell.indexOf(other) < 0 && cell.indexOf('\'') < 0) {
      return isCommaDecimal ? cell.replace(',', '.') : cell;
    }
    if (!Cells.isValue(cell) || DateTimes.isOne(cell)) {
      return cell;
    }
    String grouped = "[-+]?[1-9]\\d{0,2}(['" + other + "]\\d{3})+(?![\\d'" + other + "]).*";
    boolean showsBothMarks = cell.contains(",") && cell.contains(".");
    if (cell.matches(grouped)
        && (statedMark != null || showsBothMarks || cell.indexOf(other) < 0)) {
      return cell.replace("'", "").replace(String.valueOf(other), "").replace(',', '.');
    }
    throw problem(
        cell.matches(grouped)
            ? ambiguity(cell)
            : "'" + cell + "' has another decimal mark than the rest; use one throughout");
  }

  /** Refuses a count such as {@code 1.500}, which is a thousand times more in some countries. */
  void requireUnambiguousCount(int column) {
    String cell = cell(column);
    if (statedMark == null && cell.length() > 4 && Cells.mayHaveThousands(cell)) {
      throw problem(ambiguity(cell));
    }
  }

  /**
   * Files with semicolons usually have decimal commas, so a point in them may be a thousands
   * separator.
   */
  void notePointsAmongSemicolons(int column) {
    if (statedMark == null
        && preamble.separator() == Separator.SEMICOLON
        && firstCells(column).anyMatch(cell -> cell.contains("."))
        && firstCells(column)
            .allMatch(cell -> !cell.contains(".") || Cells.mayHaveThousands(cell))) {
      input.guess("the points in column " + quoted(column) + " for decimal marks", "decimal");
    }
  }

  private static String ambiguity(String cell) {
    return "'" + cell + "' is ambiguous; set 'decimal' (--decimal) to point or comma";
  }

  /** Reads a cell as a bare number. */
  public BigDecimal number(int column, String noun) {
    BigDecimal number = Decimals.parse(plainCell(column));
    if (number == null) {
      throw notANumber(column, noun);
    }
    return number;
  }

  FormatException notANumber(int column, String noun) {
    return problem(
        cell(column).isEmpty()
            ? "the " + noun + " is missing, in column " + (column + 1)
            : "the " + noun + " '" + cell(column) + "' is not a number");
  }

  public FormatException problem(String cause) {
    return input.problem(line, cause);
  }

  @Override
  public void close() {
    lines.close();
  }
}
