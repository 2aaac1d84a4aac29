package dev.sojourn.formats.table;

import dev.sojourn.formats.Input;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.MonthDay;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a sequence of dates and times of day as exact seconds after its first. */
public final class DateTimes {
  private static final long DAY = 86_400;
  private static final long HOUR = 3600;
  private static final MonthDay LEAP_DAY = MonthDay.of(2, 29);

  /** Summer times whose names do not follow from the standard time's. GMT has the empty name. */
  private static final Map<String, String> STANDARD_TIMES = Map.of("BST", "", "MESZ", "MEZ");

  private final Input input;
  private @Nullable Timestamp first;
  private @Nullable MonthDay previousDay;
  private BigDecimal previous = BigDecimal.ZERO;

  /** Counted as they pass, where there is no date or no year. */
  private long days;

  public DateTimes(Input input) {
    this.input = input;
  }

  static boolean isOne(String cell) {
    return Timestamp.parse(cell).isPresent();
  }

  static boolean hasDate(String cell) {
    return Timestamp.parse(cell).flatMap(Timestamp::date).isPresent();
  }

  /** Throws {@link IllegalArgumentException} with the cause and the remedy. */
  public BigDecimal seconds(String text) {
    Timestamp time =
        Timestamp.parse(text)
            .orElseThrow(
                () -> new IllegalArgumentException("is not a date and time, as those above are"));
    Timestamp start = first != null ? first : time;
    first = start;
    Optional<DateText> from = start.date();
    Optional<DateText> to = time.date();
    if (!from.map(DateText::hasYear).equals(to.map(DateText::hasYear))) {
      throw new IllegalArgumentException("has another form than the first row's");
    }
    try {
      BigDecimal seconds =
          time.secondOfDay()
              .subtract(start.secondOfDay())
              .subtract(BigDecimal.valueOf(clockChange(start.zoneName(), time.zoneName())));
      long daysLater =
          to.isEmpty()
              ? pastMidnights(seconds)
              : to.get().hasYear()
                  ? daysBetween(from.orElseThrow(), to.get())
                  : daysWithoutYear(to.get().monthDay());
      return seconds.add(BigDecimal.valueOf(DAY * daysLater));
    } catch (DateTimeException impossible) {
      throw new IllegalArgumentException("is no real date and time", impossible);
    }
  }

  /**
   * Names such as CST stand for several zones, so only a change to or from summer time is known.
   */
  private static long clockChange(String from, String to) {
    if (from.equals(to)) {
      return 0;
    } else if (isSummerTimeOf(from, to) || isSummerTimeOf(to, from)) {
      return isSummerTimeOf(from, to) ? HOUR : -HOUR;
    }
    throw new IllegalArgumentException(
        "has another time zone than the first row's; write zones as offsets, such as +01:00");
  }

  private static boolean isSummerTimeOf(String standard, String summer) {
    return standard.equals(STANDARD_TIMES.get(summer))
        || (summer.endsWith("DT") && standard.equals(summer.replaceFirst("DT$", "ST")))
        || (summer.endsWith("EST") && standard.equals(summer.replaceFirst("(?<=.E)ST$", "T")));
  }

  private long pastMidnights(BigDecimal seconds) {
    double step = seconds.subtract(previous).doubleValue();
    if (Math.abs(step) > DAY / 2.0 && (step < 0 || days > 0)) {
      days += step < 0 ? 1 : -1;
      input.assume("took a time of day that steps back over 12 hours for the next day's");
    }
    previous = seconds;
    return days;
  }

  private long daysWithoutYear(MonthDay day) {
    MonthDay before = previousDay != null ? previousDay : day;
    previousDay = day;
    boolean showsLeapYear = day.equals(LEAP_DAY) || before.equals(LEAP_DAY);
    int year = showsLeapYear ? 2000 : 2001;
    long step = ChronoUnit.DAYS.between(before.atYear(year), day.atYear(year));
    if (!showsLeapYear && before.isBefore(LEAP_DAY) && day.isAfter(LEAP_DAY)) {
      input.assume("its dates have no year, so February was taken to have 28 days");
    }
    boolean isNextYear = step < -365 / 2;
    days += step + (isNextYear ? 365 : 0);
    return days;
  }

  /** Whether the day or the month comes first matters only if both are possible and differ. */
  private static long daysBetween(DateText start, DateText end) {
    Set<Long> readings = new HashSet<>();
    for (boolean isDayFirst : new boolean[] {true, false}) {
      start
          .read(isDayFirst)
          .flatMap(from -> end.read(isDayFirst).map(to -> ChronoUnit.DAYS.between(from, to)))
          .ifPresent(readings::add);
    }
    if (start.mayHaveYearFirst(end)) {
      throw new IllegalArgumentException(
          "may have its year first or last; write dates as 2024-02-01");
    } else if (readings.isEmpty()) {
      throw new DateTimeException("no such day");
    } else if (readings.size() > 1) {
      throw new IllegalArgumentException(
          "may have its day or its month first; write dates as 2024-02-01");
    }
    return readings.iterator().next();
  }
}
