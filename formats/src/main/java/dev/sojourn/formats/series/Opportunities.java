package dev.sojourn.formats.series;

import dev.sojourn.formats.Input;
import dev.sojourn.formats.table.Amounts;
import dev.sojourn.formats.table.Columns;
import dev.sojourn.formats.table.Role;
import dev.sojourn.formats.table.Table;
import java.util.stream.LongStream;

/** A Mahimahi trace: the instants at which a link may deliver 1500 bytes. */
public final class Opportunities {
  public static final int BYTES_EACH = 1500;

  private final long[] times;

  private Opportunities(long[] times) {
    this.times = times;
  }

  public static Opportunities read(Input input) {
    try (Table table = Table.open(input)) {
      Amounts times = new Columns(table).require("time:ms", Role.TIME).amounts(Role.TIME);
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
        if (time < last || count == Steps.MOST) {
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
      return new Opportunities(all.build().toArray());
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
