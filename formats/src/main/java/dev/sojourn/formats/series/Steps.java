package dev.sojourn.formats.series;

import dev.sojourn.formats.Format;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.table.Amounts;
import dev.sojourn.formats.table.Columns;
import dev.sojourn.formats.table.Role;
import dev.sojourn.formats.table.Table;
import dev.sojourn.settings.Time;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Values that each hold from their own time to the next one's. The first is at time 0. */
public final class Steps {
  /** The most values that any recording may hold in memory. */
  static final int MOST = 20_000_000;

  private long[] times = new long[16];
  private double[] values = new double[16];
  private int size;
  private long end;
  private volatile double mean = Double.NaN;

  Steps() {}

  /** Reads a log of times and rates, in bits a second. Its last row's time is its end. */
  public static Steps ofRates(Input input) {
    try (Table table = Table.open(input)) {
      Columns columns =
          new Columns(table).require("time:s bandwidth:Mbps", Role.TIME, Role.BANDWIDTH);
      Steps steps = timed(table, columns.amounts(Role.TIME), columns.amounts(Role.BANDWIDTH), 1);
      if (steps.end == 0) {
        throw input.problem(
            0, "it lasts no time; a log needs two rows, and ends at the last one's time");
      }
      return steps;
    }
  }

  /** Reads delays, in seconds. The interval is that between values that have no times. */
  public static Steps ofDelays(Input input, Format format, @Nullable Time interval) {
    if (format == Format.PING) {
      return PingLog.read(input).delays(input, spacing(input, interval, Time.seconds(1)));
    }
    try (Table table = Table.open(input, true)) {
      Columns columns = new Columns(table);
      Role role =
          columns.has(Role.ROUND_TRIP) && !columns.has(Role.DELAY) ? Role.ROUND_TRIP : Role.DELAY;
      double share = role == Role.DELAY ? 1 : 0.5;
      if (role == Role.ROUND_TRIP) {
        input.assume("took half of each round trip for the delay");
      }
      if (table.width() > 1 && (columns.has(Role.TIME) || !columns.has(role))) {
        columns.require("time:s " + role.key() + ":ms", Role.TIME, role);
        if (interval != null) {
          throw input.problem(0, "it has times of its own; remove 'interval'");
        }
        Steps steps = timed(table, columns.amounts(Role.TIME), columns.amounts(role), share);
        // The last value holds for a usual step, like the others.
        steps.end += Math.max(1, steps.end / Math.max(1, steps.size - 1));
        return steps;
      }
      Amounts delays = columns.require("delay:ms", role).amounts(role);
      long step = spacing(input, interval, Time.millis(10));
      Steps steps = new Steps();
      while (table.next()) {
        table.requireUsualWidth();
        steps.append(step, share * delays.value().doubleValue(), input);
      }
      return steps.requireAny(input);
    }
  }

  private static long spacing(Input input, @Nullable Time stated, Time usual) {
    if (stated == null) {
      input.assume(
          "it gives no times, so its values were taken to be "
              + usual
              + " apart; 'interval' sets that");
    }
    return (stated != null ? stated : usual).nanos();
  }

  private static Steps timed(Table table, Amounts times, Amounts values, double share) {
    Steps steps = new Steps();
    while (table.next()) {
      table.requireUsualWidth();
      long time = times.nanosSinceFirst();
      if (time < steps.end) {
        throw table.problem("this row's time is before the previous row's; sort the rows by time");
      }
      steps.end = time;
      steps.append(0, share * values.value().doubleValue(), table.input());
    }
    return steps.requireAny(table.input());
  }

  /** Adds a value at the end, which then moves on by its length. */
  void append(long length, double value, Input input) {
    if (size == MOST || length > Long.MAX_VALUE / 2 - end || !(value <= 1e18)) {
      throw input.problem(
          0, "it is beyond the limits of " + MOST + " values, 146 years, or 1e18 a value");
    }
    if (size == times.length) {
      times = Arrays.copyOf(times, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    times[size] = end;
    values[size++] = value;
    end += length;
  }

  Steps requireAny(Input input) {
    if (size == 0) {
      throw input.problem(0, "it has no values");
    }
    return this;
  }

  public int size() {
    return size;
  }

  /** Returns when a value begins, in nanoseconds; for {@link #size}, when the last one ends. */
  public long time(int index) {
    return index < size ? times[index] : end;
  }

  public double value(int index) {
    return values[index];
  }

  public long end() {
    return end;
  }

  /** Returns the last value that has begun by a time. */
  public int indexAt(long time) {
    int low = 0;
    for (int high = size; high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (times[middle] <= time) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Returns the mean over time. */
  public double mean() {
    if (Double.isNaN(mean)) {
      mean =
          IntStream.range(0, size)
                  .mapToDouble(i -> values[i] * (double) (time(i + 1) - times[i]))
                  .sum()
              / (double) end;
    }
    return mean;
  }
}
