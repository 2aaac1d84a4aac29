package dev.sojourn.formats.table;

import static java.util.Objects.requireNonNull;

import dev.sojourn.formats.ClockForm;
import dev.sojourn.formats.Dimension;
import dev.sojourn.formats.Input;
import dev.sojourn.settings.text.Decimals;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds the unit of a column's bare numbers: from the setting, else the heading, else a guess that
 * is reported.
 */
final class ColumnUnits {
  private static final List<String> EPOCH_UNITS = List.of("ms", "us", "ns");
  private static final BigDecimal SECONDS_A_DAY = BigDecimal.valueOf(86_400);

  /** In bits a second. Few measured links are beyond these, and a wrong unit is off by 1000. */
  private static final double DOUBTFULLY_FAST = 5e9;

  private static final double DOUBTFULLY_SLOW = 1e3;

  private final Table table;
  private final Input input;
  private final Role role;
  private final int column;
  private final Heading heading;

  ColumnUnits(Table table, Role role, int column, Heading heading) {
    this.table = table;
    this.input = table.input();
    this.role = role;
    this.column = column;
    this.heading = heading;
  }

  /** Returns whether the setting or the heading gives it. */
  boolean isGiven() {
    return heading.unit(role).isPresent()
        || input.statedUnit(requireNonNull(role.dimension)).isPresent();
  }

  /** Returns the form that the setting, or else the file's heading, gives to times in parts. */
  Optional<ClockForm> clockForm() {
    Dimension dimension = requireNonNull(role.dimension);
    boolean hasParts = table.mostCells(column, cell -> cell.contains(":"));
    if (dimension != Dimension.TIME) {
      return Optional.empty();
    } else if (input.statedClockForm().isPresent()) {
      // The setting holds for all columns of times, and some may be plain numbers.
      return role == Role.TIME || hasParts ? input.statedClockForm() : Optional.empty();
    }
    return input.isUnitStated(dimension) && !hasParts
        ? Optional.empty()
        : new Heading(table.label(column)).clockForm();
  }

  /** Returns the factor to the base unit. */
  BigDecimal factor(String usual, Optional<KnownLog> tool) {
    Dimension dimension = requireNonNull(role.dimension);
    table.notePointsAmongSemicolons(column);
    Optional<BigDecimal> known =
        input.statedUnit(dimension).or(() -> heading.unitSayingDoubts(role, input));
    if (known.isPresent()) {
      return known.get();
    }
    if (tool.isPresent()) {
      String unit = tool.get().rateUnit;
      input.guess(
          "the bandwidth to be in " + unit + " as " + tool.get().title + " has it", "units");
      return doubtingRates(unit);
    }
    requireKnown();
    if (role == Role.TIME && heading.phrase().equals("day")) {
      input.guess("the time to be in days", "units");
      return SECONDS_A_DAY;
    } else if (role == Role.TIME && holdsSpreadsheetDates()) {
      input.guess("the time to be in days, as a spreadsheet counts dates", "units");
      return SECONDS_A_DAY;
    } else if (role == Role.BANDWIDTH
        && table.mostCells(column, cell -> cell.matches("[1-9]\\d{6,}([.,]\\d*)?"))) {
      throw input.problem(
          0,
          "its rates have no unit, and in "
              + dimension.spelt(usual)
              + " they would be over 1 Tbps; give 'units' (--units), as in {bandwidth: bps}");
    } else if (role == Role.BANDWIDTH) {
      doubtingRates(usual);
    }
    return isWiresharkExport()
        ? dimension.factor(usual).orElseThrow()
        : input.unit(dimension, epochUnit().orElse(usual));
  }

  /** Returns a guessed unit's factor, and warns if few links have the rates that it gives. */
  private BigDecimal doubtingRates(String unit) {
    BigDecimal factor = Dimension.BANDWIDTH.factor(unit).orElseThrow();
    BigDecimal greatest =
        table
            .firstCells(column)
            .flatMap(cell -> Stream.ofNullable(Decimals.parse(cell.replace(',', '.'))))
            .reduce(BigDecimal.ZERO, BigDecimal::max);
    double rate = greatest.doubleValue() * factor.doubleValue();
    if (rate >= DOUBTFULLY_FAST || (rate > 0 && rate < DOUBTFULLY_SLOW)) {
      input.assume(
          "in "
              + Dimension.BANDWIDTH.spelt(unit)
              + ", the rate "
              + greatest
              + " in column "
              + table.quoted(column)
              + (rate < DOUBTFULLY_SLOW ? " is under 1 kbit/s" : " is 5 Gbit/s or more")
              + ", so that rate or that unit is probably wrong; set 'units'");
    }
    return factor;
  }

  /** Day 40000 is in 2009. Seconds since midnight look the same, so the heading has to tell. */
  private boolean holdsSpreadsheetDates() {
    boolean mayBe = table.mostCells(column, cell -> cell.matches("[45]\\d{4}[.,]\\d{5,}"));
    boolean isCalledSo = heading.phrase().contains("date");
    if (heading.callsItADate()
        && table.mostCells(column, cell -> cell.matches("[45]\\d{4}([.,]\\d+)?"))) {
      return true;
    }
    if (mayBe && !isCalledSo && !table.header().isEmpty()) {
      input.assume("if its times are a spreadsheet's dates, which count days, head them 'date'");
    }
    return mayBe && isCalledSo;
  }

  /** Times since 1970 have 10 digits in seconds, and 3 more for each finer unit. */
  private Optional<String> epochUnit() {
    return EPOCH_UNITS.stream()
        .filter(unit -> role == Role.TIME && !table.header().isEmpty())
        .filter(
            unit -> {
              String digits = "1\\d{" + (12 + 3 * EPOCH_UNITS.indexOf(unit)) + "}([.,]\\d+)?";
              return table.mostCells(column, cell -> cell.matches(digits));
            })
        .findFirst();
  }

  void requireKnown() {
    Dimension dimension = role.dimension;
    if (heading.hasUnknownUnit(role)
        && (dimension == null ? role == Role.DISTANCE : input.statedUnit(dimension).isEmpty())) {
      throw input.problem(
          0,
          "the unit in the heading '"
              + heading
              + "' is unknown; "
              + (dimension == null
                  ? "give lengths in km"
                  : "give 'units' (--units), as in {"
                      + dimension.key()
                      + ": "
                      + dimension.exampleUnit()
                      + "}"));
    }
  }

  /** Its units are always seconds and bytes. */
  private boolean isWiresharkExport() {
    return table.header().stream()
        .map(name -> name.toLowerCase(Locale.ROOT))
        .toList()
        .containsAll(List.of("no.", "protocol"));
  }
}
