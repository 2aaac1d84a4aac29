package dev.sojourn.experiment.text;

import static com.google.common.base.Preconditions.checkArgument;

import dev.sojourn.settings.text.Decimals;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names percentiles in metrics' keys, where 99.9% is {@code p99_9}, and reads them back. */
public final class PercentileNames {
  private static final Pattern KEY = Pattern.compile("(.+)_p(\\d+(?:_\\d+)?)(?:_s)?");

  private PercentileNames() {}

  /** Returns a key such as {@code fct_p99_9}, to which a unit may be added. */
  public static String of(String stem, double share) {
    return stem + "_p" + percent(share).replace('.', '_');
  }

  /** Returns the key of a percentile of the delays. */
  public static String ofDelay(double share) {
    return of("delay", share) + "_s";
  }

  /** Returns what a key is a percentile of, such as {@code fct}, if it is one. */
  public static Optional<String> stemOf(String key) {
    Matcher parts = KEY.matcher(key);
    return parts.matches() ? Optional.of(parts.group(1)) : Optional.empty();
  }

  /** Takes the key of a percentile, and returns its share, such as 0.999. */
  public static double shareOf(String key) {
    Matcher parts = KEY.matcher(key);
    checkArgument(parts.matches(), "%s is no percentile", key);
    return new BigDecimal(parts.group(2).replace('_', '.')).movePointLeft(2).doubleValue();
  }

  /** Returns a word such as "1st" or "99.9th". */
  public static String ordinal(double share) {
    String percent = percent(share);
    return percent
        + (percent.matches("[2-9]?1")
            ? "st"
            : percent.matches("[2-9]?2") ? "nd" : percent.matches("[2-9]?3") ? "rd" : "th");
  }

  private static String percent(double share) {
    return Decimals.of(share).movePointRight(2).stripTrailingZeros().toPlainString();
  }
}
