package dev.sojourn.formats.table;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A time of day, perhaps with a date and a zone, in any of the spellings that logs use. A date's
 * fields are left to {@link DateText}, since their order may be open.
 */
public final class Timestamp {
  private static final String WEEKDAY = "(?<weekday>(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*+,? ++)?";
  private static final String DATE =
      "(?:(?<date>" + DateText.FORM + ")(?:[T_:-]|,? ++(?:at |- )?|(?<=\\d{8})))?";
  private static final String CLOCK =
      "(?<h>\\d\\d?)(?<mark>[:._-]?)(?<m>[0-5]\\d)"
          + "(?:\\k<mark>(?<s>[0-6]\\d)(?:[.,](?<fraction>\\d{1,18})|:(?<millis>\\d{3}))?)?"
          + "(?: ?(?<half>[ap])\\.?m\\b\\.?)?";
  private static final String YEAR = "(?<year> *+\\d{4})?";

  private static final Pattern WHOLE =
      form("[-+]\\d\\d(?::?\\d\\d)?", "\\p{L}[\\p{L}. ]*+|\\([^)]++\\)|\\[[\\w/]++\\]", "\\]?");

  /** Where other text follows, only what can hardly be anything else is taken for a zone. */
  private static final Pattern AMONG_TEXT =
      form(
          "[-+][01]\\d:?(?:00|30|45)",
          "(?-i:[A-Z]{2,4}T|UTC|Z|MES?Z|MSK)",
          "\\]?(?![\\p{L}\\d]|[.:]\\d)");

  private static Pattern form(String offset, String name, String end) {
    String zone =
        "(?: ?(?:UTC|GMT)?(?<offset>" + offset + "))?(?: ?(?<name>" + name + "))?" + YEAR + end;
    return Pattern.compile(
        "\\[?" + WEEKDAY + DATE + CLOCK + "(?<zone>" + zone + ")", Pattern.CASE_INSENSITIVE);
  }

  private final Matcher parts;

  private Timestamp(Matcher parts) {
    this.parts = parts;
  }

  static Optional<Timestamp> parse(String text) {
    Matcher parts = WHOLE.matcher(text);
    return parts.matches() && isClock(parts) && (parts.group("year") == null || lacksYear(parts))
        ? Optional.of(new Timestamp(parts))
        : Optional.empty();
  }

  /** Returns where the timestamp that begins a line ends, or 0 if none does. */
  public static int endOfLeading(String line) {
    return end(line, 0, true);
  }

  /**
   * Returns where a date and time that begins at a place in a row ends, or that place if none does.
   * After a date in figures, a blank and a zone are left to be a column of their own.
   */
  static int endInRow(String row, int start) {
    return end(row, start, false);
  }

  private static int end(String line, int start, boolean isLeading) {
    Matcher parts = AMONG_TEXT.matcher(line).region(start, line.length());
    if (!parts.lookingAt() || !isClock(parts)) {
      return start;
    }
    String date = Objects.toString(parts.group("date"), "");
    if (!isLeading && !parts.group("mark").equals(":")) {
      return start;
    } else if (!isLeading
        && parts.group("zone").startsWith(" ")
        && date.chars().noneMatch(Character::isLetter)) {
      return parts.start("zone");
    }
    // Only date(1)'s form has the year last, and it begins with the weekday.
    boolean isNoYear =
        parts.group("year") != null && (parts.group("weekday") == null || !lacksYear(parts));
    return isNoYear ? parts.start("year") : parts.end();
  }

  /** Without colons, only a date before it and all three fields tell a clock from a number. */
  private static boolean isClock(Matcher parts) {
    return parts.group("mark").equals(":")
        || (parts.group("date") != null
            && parts.group("s") != null
            && parts.group("h").length() == 2);
  }

  private static boolean lacksYear(Matcher parts) {
    return parts.group("date") != null && !new DateText(parts.group("date")).hasYear();
  }

  Optional<DateText> date() {
    return Optional.ofNullable(parts.group("date"))
        .map(date -> new DateText(date + " " + Objects.toString(parts.group("year"), "")));
  }

  /** Returns the zone's name; or nothing for UTC, for no zone, and for one given as an offset. */
  String zoneName() {
    String name = Objects.toString(parts.group("name"), "").strip();
    return parts.group("offset") != null || name.matches("(?i)Z|UTC|GMT") ? "" : name;
  }

  /** Returns the seconds since midnight, less any offset. Throws {@link DateTimeException}. */
  BigDecimal secondOfDay() {
    long hour = Long.parseLong(parts.group("h"));
    String half = parts.group("half");
    if (hour > (half == null ? 24 : 12)) {
      throw new DateTimeException("no such hour");
    }
    hour = half == null ? hour : hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
    String offset = parts.group("offset");
    long whole =
        3600 * hour
            + 60 * Long.parseLong(parts.group("m"))
            + Long.parseLong(Objects.toString(parts.group("s"), "0"))
            - (offset == null ? 0 : ZoneOffset.of(offset).getTotalSeconds());
    String fraction =
        Objects.toString(parts.group("fraction"), Objects.toString(parts.group("millis"), "0"));
    return new BigDecimal("0." + fraction).add(BigDecimal.valueOf(whole));
  }
}
