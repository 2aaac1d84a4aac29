package dev.sojourn.formats.series;

import dev.sojourn.formats.Format;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.packet.Captures;
import dev.sojourn.formats.packet.PacketReader;
import dev.sojourn.formats.packet.PacketRecord;
import dev.sojourn.formats.table.AmountColumn;
import dev.sojourn.formats.table.Columns;
import dev.sojourn.formats.table.Role;
import dev.sojourn.formats.table.Table;
import dev.sojourn.settings.text.Decimals;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Reads when customers arrived and how long they were served, in nanoseconds. */
public final class CustomerTimes {
  private CustomerTimes() {}

  /** Returns the time before each arrival. With instants, the first arrives at once. */
  public static long[] gaps(Input input) {
    long[] gaps = Captures.isCapture(input.file()) ? ofCapture(input) : ofTable(input);
    if (Arrays.stream(gaps).asDoubleStream().sum() > 0x1p62) {
      throw input.problem(0, "its gaps add up to over 146 years; check their unit");
    }
    return gaps;
  }

  /** Returns each row's length of service. */
  public static long[] services(Input input) {
    try (Table table = Table.open(input, true)) {
      Columns columns = new Columns(table);
      if (table.width() == 1 && columns.name(Role.GAP)) {
        throw input.problem(
            0,
            "its one column is headed as gaps, not as service times; if they are, give 'columns:"
                + " [service]'");
      }
      return column(table, columns.require("service:s", Role.SERVICE).amounts(Role.SERVICE)::nanos);
    }
  }

  private static long[] ofTable(Input input) {
    try (Table table = Table.open(input, true)) {
      Columns columns = new Columns(table);
      boolean isUnnamed = !columns.name(Role.GAP) && !columns.name(Role.TIME);
      boolean areGaps = isUnnamed ? table.width() == 1 && falls(input) : !columns.name(Role.TIME);
      if (isUnnamed && table.width() == 1) {
        input.guess(
            "its numbers for " + (areGaps ? "gaps between arrivals" : "times of arrival"),
            "columns");
      }
      if (areGaps) {
        return column(table, columns.require("gap:s", Role.GAP).amounts(Role.GAP)::nanos);
      }
      AmountColumn times =
          columns
              .require(table.width() == 1 ? "time:s" : "time:s service:s", Role.TIME)
              .amounts(Role.TIME);
      long[] before = {0};
      return column(
          table,
          () -> {
            long gap = times.nanosSinceFirst() - before[0];
            if (gap < 0) {
              throw table.problem(
                  "this arrival is before the one above; sort the rows, or if they are gaps say so"
                      + " in 'columns'");
            }
            before[0] += gap;
            return gap;
          });
    }
  }

  private static boolean falls(Input input) {
    try (Table table = Table.open(input, true)) {
      for (BigDecimal before = null, now; table.next(); before = now) {
        now = Decimals.parse(table.plainCell(0));
        if (before != null && now != null && now.compareTo(before) < 0) {
          return true;
        }
      }
      return false;
    }
  }

  private static long[] column(Table table, LongSupplier cell) {
    LongStream.Builder values = LongStream.builder();
    for (int count = 0; table.next(); count++) {
      table.requireUsualWidth();
      requireRoom(count, table.input());
      values.add(cell.getAsLong());
    }
    return requireSome(values.build().toArray(), table.input());
  }

  private static long[] ofCapture(Input input) {
    LongStream.Builder all = LongStream.builder();
    try (PacketReader reader = PacketReader.open(input, Format.PCAP, false)) {
      int count = 0;
      for (PacketRecord packet; (packet = reader.next()) != null; count++) {
        requireRoom(count, input);
        if (packet.nanos() == PacketRecord.NO_TIME) {
          throw input.problem(0, "packet " + (count + 1) + " has no time");
        }
        all.add(packet.nanos());
      }
    }
    long[] times = requireSome(all.build().sorted().toArray(), input);
    return IntStream.range(0, times.length)
        .mapToLong(i -> times[i] - times[Math.max(0, i - 1)])
        .toArray();
  }

  private static void requireRoom(int count, Input input) {
    if (count == Steps.MOST) {
      throw input.problem(0, "it has more than the limit of " + Steps.MOST + " records");
    }
  }

  private static long[] requireSome(long[] values, Input input) {
    if (values.length == 0) {
      throw input.problem(0, "it holds no records");
    }
    return values;
  }
}
