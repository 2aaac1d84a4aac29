package dev.sojourn.experiment.text;

import static com.google.common.base.Preconditions.checkArgument;

import dev.sojourn.settings.BitRate;
import dev.sojourn.settings.PacketRate;
import dev.sojourn.settings.Rate;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.text.Decimals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A number with a unit, of any kind that a scenario has.
 *
 * @param value in bytes and seconds, so a bit rate is in bytes a second
 * @param bytes the power of bytes in its unit
 * @param seconds the power of seconds in its unit
 * @param isPercent whether a plain number is written with %
 */
public record Amount(BigDecimal value, int bytes, int seconds, boolean isPercent) {
  private static final MathContext SHOWN = new MathContext(12);
  private static final BigDecimal BITS = BigDecimal.valueOf(8);

  private static final List<Function<String, Amount>> READERS =
      List.of(
          text -> new Amount(BigDecimal.valueOf(Time.parse(text).nanos(), 9), 0, 1, false),
          text -> new Amount(Decimals.of(Size.parse(text).bytes()), 1, 0, false),
          text -> new Amount(Decimals.of(BitRate.parse(text).value()).divide(BITS), 1, -1, false),
          text -> new Amount(Decimals.of(PacketRate.parse(text).value()), 0, -1, false));

  public static Amount of(BigDecimal number) {
    return new Amount(number, 0, 0, false);
  }

  /** Returns nothing unless the text is a number, a percentage, a time, a size or a rate. */
  public static Optional<Amount> parse(String text) {
    boolean isPercent = text.strip().endsWith("%");
    BigDecimal number = Decimals.parse(isPercent ? text.substring(0, text.lastIndexOf('%')) : text);
    if (number != null) {
      return Optional.of(new Amount(number.movePointLeft(isPercent ? 2 : 0), 0, 0, isPercent));
    }
    return READERS.stream().flatMap(reader -> tryToRead(reader, text).stream()).findFirst();
  }

  private static Optional<Amount> tryToRead(Function<String, Amount> reader, String text) {
    try {
      return Optional.of(reader.apply(text));
    } catch (IllegalArgumentException otherKind) {
      return Optional.empty();
    }
  }

  /**
   * Returns another value of the same kind. A size is rounded to bytes, and a time to nanoseconds.
   */
  public Amount with(BigDecimal other) {
    BigDecimal kept =
        bytes == 1 && seconds == 0
            ? other.setScale(0, RoundingMode.HALF_UP)
            : bytes == 0 && seconds == 1 ? other.setScale(9, RoundingMode.HALF_UP) : other;
    return new Amount(kept, bytes, seconds, isPercent);
  }

  public boolean isLike(Amount other) {
    return bytes == other.bytes && seconds == other.seconds;
  }

  public boolean isPlain() {
    return bytes == 0 && seconds == 0;
  }

  /** Returns it in the unit that results use: seconds, bytes, or bits or packets a second. */
  public double inBaseUnit() {
    return (bytes == 1 && seconds == -1 ? value.multiply(BITS) : value).doubleValue();
  }

  /** Returns words such as "a time". */
  public String kind() {
    return switch (bytes + "," + seconds) {
      case "0,0" -> "a plain number";
      case "0,1" -> "a time";
      case "1,0" -> "a size";
      case "1,-1" -> "a bit rate";
      case "0,-1" -> "a packet rate";
      default -> "an amount in B^" + bytes + " s^" + seconds;
    };
  }

  /** Returns it as a scenario would write it, or throws if no setting could take it. */
  @Override
  public String toString() {
    if (isPlain()) {
      return Decimals.format(isPercent ? value.movePointRight(2) : value) + (isPercent ? "%" : "");
    }
    checkArgument(kind().startsWith("a "), "it gives %s, which is no time, size or rate", kind());
    checkArgument(value.signum() >= 0, "it gives %s below zero", kind());
    checkArgument(
        value.doubleValue() < (seconds == 1 ? 9e9 : 1e18), "it gives %s that is too large", kind());
    Amount rounded = with(seconds < 0 ? value.round(SHOWN) : value);
    if (seconds == 1) {
      return new Time(rounded.value.movePointRight(9).longValue()).toString();
    }
    double base = rounded.inBaseUnit();
    return (seconds == 0 ? Size.bytes(base) : bytes == 1 ? Rate.bps(base) : Rate.pps(base))
        .toString();
  }
}
