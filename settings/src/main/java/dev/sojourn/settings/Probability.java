package dev.sojourn.settings;

import static com.google.common.base.Preconditions.checkArgument;

import dev.sojourn.settings.text.Decimals;
import java.math.BigDecimal;

/** A number from 0 to 1. */
public record Probability(double value) {
  /** Throws {@link IllegalArgumentException} unless the value lies from 0 to 1. */
  public Probability {
    checkArgument(value >= 0 && value <= 1, "a probability lies from 0 to 1, but got %s", value);
  }

  /** Takes a number from 0 to 1. */
  public static Probability of(double value) {
    return new Probability(value);
  }

  /** Takes a number from 0 to 100. */
  public static Probability percent(double percent) {
    return new Probability(Decimals.of(percent).movePointLeft(2).doubleValue());
  }

  /**
   * Reads text such as {@code 0.02} or {@code 2%}.
   *
   * @throws IllegalArgumentException with the cause and the remedy
   */
  public static Probability parse(String text) {
    String trimmed = Decimals.trim(text);
    boolean isPercent = trimmed.endsWith("%");
    BigDecimal number =
        Decimals.parse(isPercent ? trimmed.substring(0, trimmed.length() - 1) : trimmed);
    checkArgument(number != null, "'%s' is not a probability; write it as 0.02 or 2%", text);
    double value = number.movePointLeft(isPercent ? 2 : 0).doubleValue();
    if (value < 0 || value > 1) {
      String hint =
          !isPercent && value > 1 && value <= 100 ? "; did you mean " + trimmed + "%?" : "";
      throw new IllegalArgumentException(
          "a probability lies from 0 to 1, or 0% to 100%, but got '" + text + "'" + hint);
    }
    return new Probability(value);
  }

  @Override
  public String toString() {
    return Decimals.format(Decimals.of(value).movePointRight(2)) + "%";
  }
}
