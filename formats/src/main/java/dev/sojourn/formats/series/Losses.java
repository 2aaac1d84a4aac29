package dev.sojourn.formats.series;

import dev.sojourn.formats.Format;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.Lines;
import dev.sojourn.formats.table.Columns;
import dev.sojourn.formats.table.Role;
import dev.sojourn.formats.table.Table;
import java.util.BitSet;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Which of a sequence of packets were lost. */
public final class Losses {
  private static final Pattern BARE_DIGITS = Pattern.compile("[01 \\t,;]*+");

  private final BitSet lost = new BitSet();
  private int size;

  Losses() {}

  /** Reads a ping log, or 0 and 1 in a column or run together. */
  public static Losses read(Input input, Format format) {
    Losses losses =
        format == Format.PING
            ? PingLog.read(input).losses()
            : runTogether(input).orElseGet(() -> column(input));
    if (losses.size == 0) {
      throw input.problem(0, "it records no packets");
    }
    return losses;
  }

  /** Reads one line of digits, or several with nothing between their digits. */
  private static Optional<Losses> runTogether(Input input) {
    Losses losses = new Losses();
    int rows = 0;
    boolean hasSeparators = false;
    try (Lines lines = new Lines(input)) {
      for (String line; (line = lines.next()) != null; ) {
        String digits = line.stripLeading().startsWith("#") ? "" : line.strip();
        rows += digits.isEmpty() ? 0 : 1;
        hasSeparators |= digits.chars().anyMatch(c -> c != '0' && c != '1');
        if (!BARE_DIGITS.matcher(digits).matches() || (hasSeparators && rows > 1)) {
          return Optional.empty();
        }
        digits.chars().filter(Character::isDigit).forEach(digit -> losses.add(digit == '1', input));
      }
    }
    assumeOneIsLost(input);
    return Optional.of(losses);
  }

  private static Losses column(Input input) {
    try (Table table = Table.open(input, true)) {
      Columns columns = new Columns(table);
      Role role = columns.has(Role.RECEIVED) && !columns.has(Role.LOST) ? Role.RECEIVED : Role.LOST;
      if (!columns.has(role)) {
        assumeOneIsLost(input);
      }
      int column =
          columns.require(table.width() == 1 ? "lost" : "skip lost", role).find(role).orElseThrow();
      Losses losses = new Losses();
      while (table.next()) {
        table.requireUsualWidth();
        String cell = table.cell(column).toLowerCase(Locale.ROOT);
        double value =
            cell.equals("true")
                ? 1
                : cell.equals("false") ? 0 : table.number(column, "value").doubleValue();
        if (value != 0 && value != 1) {
          throw table.problem("expected 0 or 1, but found '" + cell + "'");
        }
        losses.add((value == 1) == (role == Role.LOST), input);
      }
      return losses;
    }
  }

  private static void assumeOneIsLost(Input input) {
    if (!input.isFormatStated()) {
      input.assume("took 1 for a lost packet; a header 'received' says the opposite");
    }
  }

  void add(boolean isLost, Input input) {
    if (size == Steps.MOST) {
      throw input.problem(0, "it records more than the limit of " + Steps.MOST + " packets");
    }
    lost.set(size++, isLost);
  }

  public int size() {
    return size;
  }

  public boolean isLost(int index) {
    return lost.get(index);
  }

  public int lostCount() {
    return lost.cardinality();
  }

  /** Returns the mean number lost in a row, or NaN if none was. */
  public double meanBurst() {
    return lostCount() / (double) lost.stream().filter(i -> i == 0 || !lost.get(i - 1)).count();
  }
}
