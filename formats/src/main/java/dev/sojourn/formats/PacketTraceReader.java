package dev.sojourn.formats;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Streams a trace whose rows are {@code seconds bytes}, or whose header names a time and a size.
 * Times are read as exact decimals and counted from the first row, so epoch times lose nothing.
 */
public final class PacketTraceReader implements AutoCloseable {
  private static final int MOST_TITLE_LINES = 20;
  private static final int MOST_DIGITS = 100;
  private static final Pattern COMMENT_START = Pattern.compile("^#+\\s*(\\p{L}+:\\s*)?");
  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(DIV/0!|N/A|VALUE!|REF!|NUM!|NAME\\?|NULL!)|#{3,}[,;\\t]\\d");
  private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");

  private final Lines lines;
  private final List<String> assumptions = new ArrayList<>();
  private TraceColumns columns = TraceColumns.SECONDS_BYTES;
  private @Nullable BigDecimal firstTime;
  private char decimalMark;
  private long nanos;
  private int bytes;

  /** Opens a trace. Every method throws {@link FormatException} for what it cannot read. */
  public PacketTraceReader(Path file) {
    lines = new Lines(file);
  }

  /** Moves to the next record; returns false after the last. */
  public boolean next() {
    List<String> row = firstTime == null ? firstRow() : nextRow();
    if (row.isEmpty()) {
      return false;
    }
    if (row.size() != columns.count()) {
      throw lines.problem(
          "expected "
              + columns.count()
              + " columns but found "
              + row.size()
              + "; rows are 'seconds bytes', unless a header names one time and one size column");
    }
    readTime(row.get(columns.time()));
    readSize(row.get(columns.size()));
    return true;
  }

  /** Returns the record's time after the first record's. */
  public long nanos() {
    return nanos;
  }

  public int bytes() {
    return bytes;
  }

  /** Returns what was passed over before the first record. */
  public List<String> assumptions() {
    return List.copyOf(assumptions);
  }

  private List<String> nextRow() {
    for (String line; (line = nextLine()) != null; ) {
      List<String> row = fields(line);
      if (!row.isEmpty()) {
        return row;
      }
    }
    return List.of();
  }

  private List<String> firstRow() {
    List<String> titles = new ArrayList<>();
    Deque<String> comments = new ArrayDeque<>();
    for (String line; (line = nextLine()) != null; ) {
      List<String> row = fields(line);
      if (isRecord(row)) {
        chooseColumns(titles, comments, row.size());
        return row;
      }
      if (isComment(line)) {
        comments.addFirst(COMMENT_START.matcher(line).replaceFirst(""));
        if (comments.size() > MOST_TITLE_LINES) {
          comments.removeLast();
        }
      } else if (!row.isEmpty()) {
        titles.add(line);
      }
      if (titles.size() > MOST_TITLE_LINES) {
        throw lines.problem("no row of numbers so far; a trace has rows of 'seconds bytes'");
      }
    }
    return List.of();
  }

  /** A damaged first record must not pass for a title, so half its fields as numbers are enough. */
  private static boolean isRecord(List<String> row) {
    long numbers = row.stream().filter(Fields::startsLikeNumber).count();
    return !row.isEmpty() && (numbers >= 2 || 2 * numbers >= row.size());
  }

  /** The header is the last title, or if there is none, the last comment that reads as one. */
  private void chooseColumns(List<String> titles, Collection<String> comments, int count) {
    Optional<TraceColumns> named = Optional.empty();
    for (String header : titles.isEmpty() ? comments : List.of(titles.get(titles.size() - 1))) {
      named = TraceColumns.fromHeader(header, count);
      if (TraceColumns.namesGaps(header) && Fields.split(header).size() == count) {
        throw lines.problem(
            "the header '" + header + "' speaks of gaps; a trace gives each packet's own time");
      }
      if (named.isPresent()) {
        break;
      }
    }
    columns = named.orElse(TraceColumns.SECONDS_BYTES);
    int skipped = titles.size() - (named.isPresent() ? 1 : 0);
    if (skipped > 0) {
      assumptions.add(
          "took "
              + skipped
              + (skipped == 1 ? " line" : " lines")
              + " before line "
              + lines.number()
              + " for a title");
    }
    if (named.isEmpty()
        && (skipped > 0
            || comments.stream()
                .anyMatch(
                    line -> TraceColumns.namesOtherUnit(line) || TraceColumns.namesGaps(line)))) {
      assumptions.add(
          "found no header such as 'time_ms bytes', and took the columns for seconds and bytes");
    }
    if (!columns.strangeWords().isEmpty()) {
      assumptions.add(
          "'"
              + String.join("', '", columns.strangeWords())
              + "' in the header is no known unit, and was passed over");
    }
  }

  /** A spreadsheet's error in the first cell starts like a comment, but is a damaged record. */
  private static boolean isComment(String line) {
    return line.startsWith("#") && !SPREADSHEET_ERROR.matcher(line).lookingAt();
  }

  private @Nullable String nextLine() {
    String line = lines.next();
    return line == null ? null : line.replace('\u00a0', ' ').strip();
  }

  private static List<String> fields(String line) {
    if (isComment(line)) {
      return List.of();
    }
    int comment = line.indexOf(" #");
    return Fields.split(comment < 0 ? line : line.substring(0, comment));
  }

  private void readTime(String text) {
    char mark = text.indexOf(',') >= 0 ? ',' : text.indexOf('.') >= 0 ? '.' : decimalMark;
    if (decimalMark != 0 && mark != decimalMark) {
      throw lines.problem(
          "the time '" + text + "' has another decimal mark than those above; use one throughout");
    }
    decimalMark = mark;
    BigDecimal time = number(text, "time");
    if (firstTime == null) {
      firstTime = time;
    }
    BigDecimal offset =
        time.subtract(firstTime)
            .movePointRight(columns.nanoDigits())
            .setScale(0, RoundingMode.HALF_UP);
    if (offset.compareTo(BigDecimal.valueOf(nanos)) < 0) {
      throw lines.problem(
          "the time " + text + " is before the previous row's; sort the rows by time");
    }
    if (offset.compareTo(BigDecimal.valueOf(Long.MAX_VALUE)) > 0) {
      throw lines.problem(
          "the time " + text + " is over 292 years after the first; times are in seconds");
    }
    nanos = offset.longValueExact();
  }

  private void readSize(String text) {
    boolean isInBytes = columns.bytesPerUnit().compareTo(BigDecimal.ONE) == 0;
    if (isInBytes && text.length() > 4 && THOUSANDS.matcher(text).matches()) {
      throw lines.problem("the size '" + text + "' is ambiguous; write it with no point or comma");
    }
    try {
      bytes = number(text, "size").multiply(columns.bytesPerUnit()).intValueExact();
    } catch (ArithmeticException fractionOrTooLarge) {
      bytes = -1;
    }
    if (bytes < 0) {
      throw lines.problem(
          "the size '" + text + "' is not a whole number of bytes from 0 to 2147483647");
    }
  }

  private BigDecimal number(String text, String column) {
    BigDecimal number;
    try {
      number = text.length() > MOST_DIGITS ? null : new BigDecimal(text.replace(',', '.'));
    } catch (NumberFormatException notANumber) {
      number = null;
    }
    if (number == null || Math.abs((long) number.scale()) > MOST_DIGITS) {
      throw lines.problem("the " + column + " '" + text + "' is not a number");
    }
    return number;
  }

  @Override
  public void close() {
    lines.close();
  }
}
