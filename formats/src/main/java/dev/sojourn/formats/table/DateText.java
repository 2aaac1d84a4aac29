package dev.sojourn.formats.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.MonthDay;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A date as it is written, in figures or with the month's English name. */
final class DateText {
  private static final String MONTH =
      "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*+\\.?";

  static final String FORM =
      String.join(
          "|",
          "\\d{1,4}[-/.]\\d\\d?[-/.]\\d{1,4}",
          "\\d{4}_\\d\\d_\\d\\d",
          "(?:19|20)\\d\\d[01]\\d[0-3]\\d",
          "\\d{4}[-/ ]" + MONTH + "[-/ ]\\d\\d?",
          MONTH + "[-/ ]++\\d\\d?(?:[-/, ]++\\d{4})?",
          "\\d\\d?\\.?[-/ ]" + MONTH + "(?:[-/, ]++\\d{4}|[-/]\\d\\d)?");

  private static final Pattern ALONE = Pattern.compile(FORM, Pattern.CASE_INSENSITIVE);
  private static final Pattern FIELD = Pattern.compile("\\d++");
  private static final Pattern NAME = Pattern.compile("[a-zA-Z]{3}");

  private final List<String> numbers;
  private final @Nullable Month month;
  private final boolean isDotted;

  DateText(String text) {
    List<String> fields = FIELD.matcher(text).results().map(MatchResult::group).toList();
    String first = fields.get(0);
    numbers =
        first.length() == 8
            ? List.of(first.substring(0, 4), first.substring(4, 6), first.substring(6))
            : fields;
    month =
        NAME.matcher(text).results().findFirst().flatMap(name -> month(name.group())).orElse(null);
    isDotted = text.contains(".");
  }

  private static Optional<Month> month(String name) {
    return Arrays.stream(Month.values())
        .filter(each -> each.name().startsWith(name.toUpperCase(Locale.ROOT)))
        .findFirst();
  }

  /** Returns whether a cell is a date with no time of day. Eight digits count as one. */
  static boolean isOne(String cell) {
    return ALONE.matcher(cell).matches();
  }

  /** Returns whether a cell is a date with a year, and that day exists. */
  static boolean isReal(String cell) {
    if (!isOne(cell)) {
      return false;
    }
    DateText date = new DateText(cell);
    return date.hasYear() && (date.read(true).isPresent() || date.read(false).isPresent());
  }

  boolean hasYear() {
    return numbers.size() > 1;
  }

  /** For a date with no year. Throws {@link DateTimeException}. */
  MonthDay monthDay() {
    return MonthDay.of(month == null ? 0 : month.getValue(), number(0));
  }

  /** Returns the day, if it exists. The order is of no account where the spelling settles it. */
  Optional<LocalDate> read(boolean isDayFirst) {
    boolean isYearFirst = numbers.get(0).length() == 4;
    try {
      if (month != null) {
        return Optional.of(
            LocalDate.of(year(isYearFirst ? 0 : 1), month, number(isYearFirst ? 1 : 0)));
      } else if (isYearFirst) {
        return Optional.of(LocalDate.of(year(0), number(1), number(2)));
      }
      int day = isDayFirst || isDotted ? 0 : 1;
      return Optional.of(LocalDate.of(year(2), number(1 - day), number(day)));
    } catch (DateTimeException impossible) {
      return Optional.empty();
    }
  }

  /** Returns whether a step such as 24/01/02 to 24/01/03 is a day or a year. */
  boolean mayHaveYearFirst(DateText later) {
    return numbers.size() == 3
        && later.numbers.size() == 3
        && numbers.stream().allMatch(field -> field.length() <= 2)
        && numbers.subList(0, 2).equals(later.numbers.subList(0, 2))
        && number(2) != later.number(2);
  }

  private int year(int field) {
    return number(field) + (numbers.get(field).length() <= 2 ? 2000 : 0);
  }

  private int number(int field) {
    return Integer.parseInt(numbers.get(field));
  }
}
