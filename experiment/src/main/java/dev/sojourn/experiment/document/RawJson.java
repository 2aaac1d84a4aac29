package dev.sojourn.experiment.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * A long value that is already encoded as JSON. It is stored, measured and written several times,
 * and doing that with boxed values would take longer than many runs do.
 */
public final class RawJson {
  private static final double[] TENS =
      DoubleStream.iterate(1, power -> 10 * power).limit(19).toArray();

  private final byte[] utf8;

  /** Takes what {@link #bytes} gave. */
  public RawJson(byte[] utf8) {
    this.utf8 = utf8;
  }

  /** Returns an array of numbers to so many digits, with null for NaN. */
  public static RawJson of(float[] values, int digits) {
    return new RawJson(append(new ByteBuilder(8 * values.length), values, digits).toBytes());
  }

  public static RawJson of(int[] values) {
    ByteBuilder json = new ByteBuilder(8 * values.length).add('[');
    for (int i = 0; i < values.length; i++) {
      (i > 0 ? json.add(',') : json).addWhole(values[i]);
    }
    return new RawJson(json.add(']').toBytes());
  }

  /** Appends what {@link #of(float[], int)} would hold. */
  public static ByteBuilder append(ByteBuilder json, float[] values, int digits) {
    json.add('[');
    for (int i = 0; i < values.length; i++) {
      appendNumber(i > 0 ? json.add(',') : json, values[i], digits);
    }
    return json.add(']');
  }

  /** Returns its own array, which must not be changed. */
  public byte[] bytes() {
    return utf8;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RawJson ready && Arrays.equals(utf8, ready.utf8);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(utf8);
  }

  @Override
  public String toString() {
    return new String(utf8, UTF_8);
  }

  /** Writes a number as BigDecimal would, so that it looks the same once it has been read back. */
  private static void appendNumber(ByteBuilder json, double value, int digits) {
    if (value == 0) {
      json.add('0');
    } else if (!Double.isFinite(value)) {
      json.add("null");
    } else if (value < 1e-6 || value >= 1e15) {
      json.add(new BigDecimal(value, new MathContext(digits)).stripTrailingZeros().toString());
    } else if (value >= TENS[digits - 1]) {
      int dropped = 0;
      while (value >= TENS[digits + dropped]) {
        dropped++;
      }
      json.addWhole(Math.round(value / TENS[dropped]) * (long) TENS[dropped]);
    } else {
      appendFraction(json, value, digits);
    }
  }

  private static void appendFraction(ByteBuilder json, double value, int digits) {
    int places = 1;
    while (value * TENS[places] < TENS[digits - 1]) {
      places++;
    }
    long scaled = Math.round(value * TENS[places]);
    for (; places > 0 && scaled % 10 == 0; places--) {
      scaled /= 10;
    }
    if (places == 0) {
      json.addWhole(scaled);
    } else {
      json.addScaled(scaled, places);
    }
  }
}
