package dev.sojourn.formats.series;

import dev.sojourn.formats.Input;
import dev.sojourn.formats.table.AmountColumn;
import dev.sojourn.formats.table.Columns;
import dev.sojourn.formats.table.Role;
import dev.sojourn.formats.table.Table;
import dev.sojourn.settings.Time;
import java.util.stream.LongStream;

/** A Mahimahi trace: the instants at which a link may deliver 1500 bytes. */
public final class Opportunities {
  public static final int BYTES_EACH = 1500;

  /** Ten digits of milliseconds, or 11 days. Seconds since 1970 have as many. */
  private static final long EARLIEST_EPOCH_NANOS = 1_000_000_000_000_000L;

  private static final long LONGEST_USUAL_SILENCE_NANOS = 1_000_000_000;

  private final long[] times;

  private Opportunities(long[] times) {
    this.times = times;
  }

  public static Opportunities read(Input input) {
    try (Table table = Table.open(input)) {
      AmountColumn times = new Columns(table).require("time:ms", Role.TIME).amounts(Role.TIME);
      if (table.endsInEmptyCells()) {
        input.assume(
            "its rows end in an empty cell; if it is a log of times and rates, the rates are"
                + " missing");
      }
      LongStream.Builder all = LongStream.builder();
      long last = 0;
      for (int count = 0; table.next(); count++) {
        table.requireUsualWidth();
        long time = times.nanos();
        if (count == 0 && time >= EARLIEST_EPOCH_NANOS) {
          throw table.problem(
              "the first time, '"
                  + table.cell(times.column())
                  + "', looks like an epoch time, but a Mahimahi trace counts from 0; "
                  + (table.endsInEmptyCells()
                      ? "if it is a log of times and rates, the rates are missing"
                      : "subtract it from every row, or if this is a sample set 'format' (--format)"
                          + " to numbers"));
        } else if (time < last || count == Steps.MOST) {
          throw table.problem(
              time < last
                  ? "this time is before the previous one, and a Mahimahi trace never steps back"
                  : "it has more than the limit of " + Steps.MOST + " rows");
        }
        last = time;
        all.add(time);
      }
      if (last == 0) {
        throw input.problem(
            0, "it lasts no time; a Mahimahi trace's last time, which is its period, is above 0");
      }
      long[] nanos = all.build().toArray();
      if (nanos[0] > Math.max(last / 2, LONGEST_USUAL_SILENCE_NANOS)) {
        input.assume(
            "its first time is "
                + new Time(nanos[0])
                + ", so the link is silent for most of each period; a Mahimahi trace counts from"
                + " 0");
      }
      return new Opportunities(nanos);
    }
  }

  public int size() {
    return times.length;
  }

  /** Returns one's time in nanoseconds. */
  public long time(int index) {
    return times[index];
  }

  /** Returns the last time, after which the trace starts again. */
  public long period() {
    return times[times.length - 1];
  }

  public double meanBitsPerSecond() {
    return 8e9 * BYTES_EACH * times.length / (double) period();
  }
}
