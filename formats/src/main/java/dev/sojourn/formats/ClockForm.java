package dev.sojourn.formats;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A way to write a time in parts, which a heading or the setting {@code units} may state. */
public enum ClockForm {
  HOURS_MINUTES("hh:mm", "(?<h>\\d{1,6}?)[:.]?(?<m>[0-5]\\d)(?<s>)"),
  MINUTES_SECONDS("mm:ss", "(?<h>)(?<m>\\d{1,6}?)[:.]?(?<s>[0-5]\\d(?:[.,]\\d{1,9})?)"),
  HOURS_MINUTES_SECONDS(
      "hhmmss", "(?<h>\\d{1,6}?)[:.-]?(?<m>[0-5]\\d)[:.-]?(?<s>[0-5]\\d(?:[.,]\\d{1,9})?)");

  /** Finds a form among a heading's words. */
  public static final Pattern NAME =
      Pattern.compile(
          "(?i)(?<![a-z])(?:hh[:.]?mm(?:[:.]?ss)?|h:mm?(?::ss?)?|mm[:.]?ss|m:ss?|min:sec|hr?:min(?::sec)?)"
              + "(?:\\.[sf0]++)?(?![a-z])");

  public final String key;
  private final Pattern parts;

  ClockForm(String key, String parts) {
    this.key = key;
    this.parts = Pattern.compile(parts);
  }

  /** Returns the form that a text such as {@code Elapsed (mm:ss)} names. */
  public static Optional<ClockForm> namedIn(String text) {
    return NAME.matcher(text)
        .results()
        .findFirst()
        .map(found -> found.group().toLowerCase(Locale.ROOT))
        .map(
            name ->
                !name.startsWith("h")
                    ? MINUTES_SECONDS
                    : name.contains("s") ? HOURS_MINUTES_SECONDS : HOURS_MINUTES);
  }

  /** Returns the seconds that a cell stands for, if it has this form. */
  public Optional<BigDecimal> seconds(String cell) {
    // A stopwatch shows its hours only once there are any, and a number drops its leading zeros.
    ClockForm form = cell.indexOf(':') < cell.lastIndexOf(':') ? HOURS_MINUTES_SECONDS : this;
    boolean isPacked = cell.matches(this == HOURS_MINUTES_SECONDS ? "\\d++([.,]\\d++)?" : "\\d++");
    Matcher found = form.parts.matcher(isPacked ? padded(cell) : cell);
    if (!found.matches() || (form == HOURS_MINUTES_SECONDS && cell.matches("\\d++:[^:]*+"))) {
      return Optional.empty();
    }
    long minutes = 60 * Long.parseLong("0" + found.group("h")) + Long.parseLong(found.group("m"));
    return Optional.of(
        new BigDecimal("0" + found.group("s").replace(',', '.'))
            .add(BigDecimal.valueOf(60 * minutes)));
  }

  private static String padded(String number) {
    long digits = number.chars().takeWhile(Character::isDigit).count();
    return "0".repeat((int) Math.max(0, 6 - digits)) + number;
  }
}
