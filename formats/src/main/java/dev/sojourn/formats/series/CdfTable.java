package dev.sojourn.formats.series;

import dev.sojourn.formats.Input;
import dev.sojourn.formats.table.AmountColumn;
import dev.sojourn.formats.table.Columns;
import dev.sojourn.formats.table.Role;
import dev.sojourn.formats.table.Table;
import dev.sojourn.settings.text.Decimals;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * A cumulative distribution as rows of a value and the share at or below it.
 *
 * @param values in bytes
 * @param shares rising to exactly 1
 * @param statedMean what a first row with one number claims
 */
public record CdfTable(List<Double> values, List<Double> shares, OptionalDouble statedMean) {
  private static final int MOST_ROWS = 1_000_000;
  private static final double ROUNDING = 1e-3;

  public static CdfTable read(Input input) {
    try (Table table = Table.open(input)) {

      // ns-2's tables have a column between the two that nothing uses.
      String layout = "size:B" + (table.width() == 3 ? " skip" : "") + " probability";
      Columns columns = new Columns(table).require(layout, Role.SIZE, Role.PROBABILITY);
      AmountColumn amounts = columns.amounts(Role.SIZE);
      int shareColumn = columns.find(Role.PROBABILITY).orElseThrow();
      List<Double> values = new ArrayList<>();
      List<Double> shares = new ArrayList<>();
      OptionalDouble statedMean = OptionalDouble.empty();
      while (table.next()) {
        if (values.isEmpty() && statedMean.isEmpty() && table.row().size() == 1) {
          statedMean = OptionalDouble.of(table.number(0, "mean").doubleValue());
          input.assume(
              "took the lone number on line " + table.line() + " for its mean, which is not used");
        } else {
          table.requireUsualWidth();
          addRising(values, amounts.value().doubleValue(), table);
          addRising(shares, share(table, shareColumn), table);
        }
      }
      double last = shares.isEmpty() ? 0 : shares.get(shares.size() - 1);
      if (Math.abs(last - 1) > ROUNDING && Math.abs(last / 100 - 1) > ROUNDING) {
        throw input.problem(
            0, "its probabilities end at " + last + ", and cumulative ones end at 1 or 100");
      }
      if (last != 1 && last != 100) {
        input.assume("its probabilities end at " + last + ", and were scaled to end at 1");
      }
      return new CdfTable(
          List.copyOf(values), shares.stream().map(share -> share / last).toList(), statedMean);
    }
  }

  /** Returns what each row adds to the share of the row before. */
  public List<Double> increases() {
    return IntStream.range(0, shares.size())
        .mapToObj(i -> shares.get(i) - (i == 0 ? 0 : shares.get(i - 1)))
        .toList();
  }

  private static double share(Table table, int column) {
    BigDecimal percent =
        table.cell(column).endsWith("%")
            ? Decimals.parse(table.plainCell(column).replace("%", ""))
            : null;
    return (percent != null ? percent.movePointLeft(2) : table.number(column, "probability"))
        .doubleValue();
  }

  private static void addRising(List<Double> list, double value, Table table) {
    if (value < (list.isEmpty() ? 0 : list.get(list.size() - 1)) || Double.isInfinite(value)) {
      throw table.problem(
          "both columns of a cumulative distribution rise from 0 up, and this row falls");
    }
    if (list.size() == MOST_ROWS) {
      throw table.problem("it has more than the limit of " + MOST_ROWS + " rows");
    }
    list.add(value);
  }
}
