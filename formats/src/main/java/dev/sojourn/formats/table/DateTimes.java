package dev.sojourn.formats.table;

import dev.sojourn.formats.Input;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a column of dates and times of day as exact seconds after its first. */
final class DateTimes {
  private static final String MONTHS = "janfebmaraprmayjunjulaugsepoctnovdec";
  private static final long DAY = 86_400;
  private static final Pattern FORM =
      Pattern.compile(
          "(?:(?:(?<a>\\d{1,4})(?<mark>[-/.])(?<b>\\d\\d?)\\k<mark>(?<c>\\d{1,4})"
              + "|(?<month>[a-z]{3})[a-z]*+ ++(?<day>\\d\\d?),? (?<year>\\d{4}))(?:T|,? ++))?"
              + "(?<h>\\d\\d?):(?<m>[0-5]\\d)(?::(?<s>[0-6]\\d(?:[.,]\\d{1,18})?))?"
              + " ?(?<half>[ap]m)? ?(?<zone>[-+]\\d\\d(?::?\\d\\d)?|[a-z][a-z. ]*+)?",
          Pattern.CASE_INSENSITIVE);

  private final Input input;
  private @Nullable Matcher first;
  private BigDecimal previous = BigDecimal.ZERO;
  private long midnights;

  DateTimes(Input input) {
    this.input = input;
  }

  static boolean isOne(String cell) {
    return cell.indexOf(':') > 0 && FORM.matcher(cell).matches();
  }

  /** Throws {@link IllegalArgumentException} with the cause and the remedy. */
  BigDecimal seconds(String cell) {
    Matcher time = FORM.matcher(cell);
    if (!time.matches()) {
      throw new IllegalArgumentException("is not a date and time, as those above are");
    }
    Matcher start = first != null ? first : time;
    first = start;
    if (!zoneName(time).equals(zoneName(start)) || hasDate(time) != hasDate(start)) {
      throw new IllegalArgumentException("has another form or time zone than the first row's");
    }
    try {
      BigDecimal seconds = clock(time).subtract(clock(start));
      return hasDate(time)
          ? seconds.add(BigDecimal.valueOf(DAY * daysBetween(start, time)))
          : pastMidnights(seconds);
    } catch (DateTimeException impossible) {
      throw new IllegalArgumentException("is no real date and time", impossible);
    }
  }

  private BigDecimal pastMidnights(BigDecimal seconds) {
    double step = seconds.subtract(previous).doubleValue();
    if (Math.abs(step) > DAY / 2.0 && (step < 0 || midnights > 0)) {
      midnights += step < 0 ? 1 : -1;
      input.assume("took a time of day that steps back over 12 hours for the next day's");
    }
    previous = seconds;
    return seconds.add(BigDecimal.valueOf(DAY * midnights));
  }

  private static boolean hasDate(Matcher time) {
    return time.group("a") != null || time.group("month") != null;
  }

  /** A zone's name cancels out as long as it stays the same, so it need not be understood. */
  private static String zoneName(Matcher time) {
    String zone = time.group("zone");
    return zone == null || !Character.isLetter(zone.charAt(0)) || zone.matches("(?i)Z|UTC|GMT")
        ? ""
        : zone;
  }

  private static BigDecimal clock(Matcher time) {
    long hour = Long.parseLong(time.group("h"));
    String half = time.group("half");
    if (hour > (half == null ? 24 : 12)) {
      throw new DateTimeException("no such hour");
    }
    hour = half == null ? hour : hour % 12 + (half.equalsIgnoreCase("pm") ? 12 : 0);
    String zone = time.group("zone");
    long offset =
        zone != null && !Character.isLetter(zone.charAt(0))
            ? ZoneOffset.of(zone).getTotalSeconds()
            : 0;
    return new BigDecimal(Objects.toString(time.group("s"), "0").replace(',', '.'))
        .add(BigDecimal.valueOf(3600 * hour + 60 * Long.parseLong(time.group("m")) - offset));
  }

  /** Whether the day or the month comes first matters only if both are possible and differ. */
  private static long daysBetween(Matcher start, Matcher end) {
    Set<Long> readings = new HashSet<>();
    for (boolean isDayFirst : new boolean[] {true, false}) {
      dayOf(start, isDayFirst)
          .ifPresent(from -> dayOf(end, isDayFirst).ifPresent(to -> readings.add(to - from)));
    }
    if (readings.isEmpty()) {
      throw new DateTimeException("no such day");
    }
    if (readings.size() > 1) {
      throw new IllegalArgumentException(
          "may have its day or its month first; write dates as 2024-02-01");
    }
    return readings.iterator().next();
  }

  private static OptionalLong dayOf(Matcher time, boolean isDayFirst) {
    try {
      return OptionalLong.of(date(time, isDayFirst).toEpochDay());
    } catch (DateTimeException impossible) {
      return OptionalLong.empty();
    }
  }

  private static LocalDate date(Matcher time, boolean isDayFirst) {
    ToIntFunction<String> part = name -> Integer.parseInt(time.group(name));
    if (time.group("month") != null) {
      int at = MONTHS.indexOf(time.group("month").toLowerCase(Locale.ROOT));
      return LocalDate.of(
          part.applyAsInt("year"), at % 3 == 0 ? at / 3 + 1 : 0, part.applyAsInt("day"));
    }
    int a = part.applyAsInt("a");
    int b = part.applyAsInt("b");
    int c = part.applyAsInt("c");
    if (time.group("a").length() == 4) {
      return LocalDate.of(a, b, c);
    }
    return isDayFirst || time.group("mark").equals(".")
        ? LocalDate.of(c, b, a)
        : LocalDate.of(c, a, b);
  }
}
