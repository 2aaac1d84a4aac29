package dev.sojourn.formats.series;

import dev.sojourn.formats.Format;
import dev.sojourn.formats.FormatException;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.Lines;
import dev.sojourn.formats.RowCount;
import dev.sojourn.formats.table.AmountColumn;
import dev.sojourn.formats.table.Columns;
import dev.sojourn.formats.table.Role;
import dev.sojourn.formats.table.Table;
import dev.sojourn.settings.Time;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.BitSet;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Which of a sequence of packets were lost. */
public final class Losses {
  private static final Pattern BARE_DIGITS = Pattern.compile("[01 \\t,;]*+");

  private final BitSet lost = new BitSet();
  private int size;
  private long nanosLost;
  private long nanosDelivered;

  Losses() {}

  /**
   * Reads a ping log, or 0 and 1 in a column or run together. An interval, if one is given, is how
   * long each entry lasts, whatever the file says.
   */
  public static Losses read(Input input, Format format, @Nullable Time interval) {
    Losses losses =
        format.hasProbes()
            ? PingLog.read(input, format, interval).losses()
            : LinkLog.read(input, format)
                .map(LinkLog::losses)
                .or(() -> runTogether(input))
                .orElseGet(() -> column(input));
    if (!format.hasProbes() && interval != null) {
      if ((double) interval.nanos() * losses.size > 0x1p62) {
        throw input.problem(0, "with this interval it lasts over 146 years");
      }
      losses.nanosLost = interval.nanos() * losses.lostCount();
      losses.nanosDelivered = interval.nanos() * (losses.size - losses.lostCount());
    }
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
      Role role = columns.likelier(Role.LOST, Role.RECEIVED);
      if (!columns.has(role)) {
        assumeOneIsLost(input);
      }
      int column =
          columns.require(table.width() == 1 ? "lost" : "skip lost", role).find(role).orElseThrow();
      Losses losses = new Losses();
      RowCount withoutValue = new RowCount();
      boolean hasValues = false;
      while (table.next()) {
        table.requireUsualWidth();
        if (table.isMissing(column)) {
          withoutValue.add(table.line());
          losses.add(losses.size > 0 && losses.isLost(losses.size - 1), input);
          continue;
        }
        hasValues = true;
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
      if (!hasValues && losses.size > 0) {
        throw input.problem(0, "it has no values in column " + table.quoted(column));
      }
      withoutValue.say(input, "no value", "the value before holds, or at the start no loss");
      if (losses.size > 1 && table.width() > 1 && columns.has(Role.TIME)) {
        losses.readTimes(input);
      }
      return losses;
    }
  }

  /** The losses are useful without their times, so bad times cause a warning and not an error. */
  private void readTimes(Input input) {
    try (Table table = Table.open(input, true)) {
      AmountColumn times = new Columns(table).require("time:s skip", Role.TIME).amounts(Role.TIME);
      long before = 0;
      for (int i = 0; table.next(); i++) {
        long time = times.nanosSinceFirst();
        if (time < before) {
          throw table.problem("this row's time is before the previous row's");
        }
        addTime(Math.max(0, i - 1), time - before);
        before = time;
      }
      addTime(size - 1, before / Math.max(1, size - 1));
    } catch (FormatException unusable) {
      nanosLost = 0;
      nanosDelivered = 0;
      input.assume(
          "its times were not used: "
              + (unusable.line() > 0 ? "on line " + unusable.line() + ", " : "")
              + unusable.problem());
    }
  }

  private static void assumeOneIsLost(Input input) {
    if (!input.isFormatStated()) {
      input.assume("took 1 for a lost packet; a header 'received' says the opposite");
    }
  }

  void add(boolean isLost, Input input) {
    requireRoom(size + 1L, input);
    lost.set(size++, isLost);
  }

  static void requireRoom(long packets, Input input) {
    if (packets > Steps.MOST) {
      throw input.problem(0, "it records more than the limit of " + Steps.MOST + " packets");
    }
  }

  void addTime(int index, long nanos) {
    if (lost.get(index)) {
      nanosLost += nanos;
    } else {
      nanosDelivered += nanos;
    }
  }

  /** Returns how long it lasts in nanoseconds, or 0 if it has no times. */
  public long duration() {
    return nanosLost + nanosDelivered;
  }

  /** Returns how much of that lies between lost packets and the packets after them. */
  public long timeLost() {
    return nanosLost;
  }

  /** Returns how long an entry lasts on average, to four digits, if it has times. */
  public Optional<Time> meanInterval() {
    long nanos = new BigDecimal(duration() / size, new MathContext(4)).longValue();
    return nanos > 0 ? Optional.of(new Time(nanos)) : Optional.empty();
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
