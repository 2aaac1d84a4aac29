package dev.sojourn.experiment.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * A long array that is already JSON. It is stored, measured and written several times, which as
 * boxed values would take longer than many a run.
 */
public final class Prewritten {
  private static final double[] TENS =
      DoubleStream.iterate(1, power -> 10 * power).limit(19).toArray();

  private final byte[] utf8;

  /** Takes what {@link #bytes} gave. */
  public Prewritten(byte[] utf8) {
    this.utf8 = utf8;
  }

  private Prewritten(StringBuilder json) {
    this(json.append(']').toString().getBytes(UTF_8));
  }

  /** Returns an array of numbers to so many digits, with null for NaN. */
  public static Prewritten of(float[] values, int digits) {
    StringBuilder json = new StringBuilder(8 * values.length).append('[');
    for (int i = 0; i < values.length; i++) {
      append(i > 0 ? json.append(',') : json, values[i], digits);
    }
    return new Prewritten(json);
  }

  /** Returns an array of arrays of whole numbers and texts. */
  public static <T> Prewritten of(List<T> items, Function<T, List<Object>> rowOf) {
    StringBuilder json = new StringBuilder("[");
    for (T item : items) {
      char before = '[';
      json.append(json.length() > 1 ? "," : "");
      for (Object cell : rowOf.apply(item)) {
        json.append(before);
        before = ',';
        if (cell instanceof String text) {
          appendText(json, text);
        } else {
          json.append(((Number) cell).longValue());
        }
      }
      json.append(']');
    }
    return new Prewritten(json);
  }

  /** A page holds it as it is, where a "<" could end the element. */
  private static void appendText(StringBuilder json, String text) {
    int start = json.append('"').length();
    if (!text.isEmpty()) {
      JsonStringEncoder.getInstance().quoteAsString(text, json);
    }
    if (text.indexOf('<') >= 0) {
      json.replace(start, json.length(), json.substring(start).replace("<", "\\u003C"));
    }
    json.append('"');
  }

  /** Returns its own array, which must not be changed. */
  public byte[] bytes() {
    return utf8;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Prewritten ready && Arrays.equals(utf8, ready.utf8);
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
  private static void append(StringBuilder json, double value, int digits) {
    if (value == 0 || !Double.isFinite(value)) {
      json.append(value == 0 ? "0" : "null");
    } else if (value < 1e-6 || value >= 1e15) {
      json.append(new BigDecimal(value, new MathContext(digits)).stripTrailingZeros());
    } else if (value >= TENS[digits - 1]) {
      int dropped = 0;
      while (value >= TENS[digits + dropped]) {
        dropped++;
      }
      json.append(Math.round(value / TENS[dropped]) * (long) TENS[dropped]);
    } else {
      appendFraction(json, value, digits);
    }
  }

  private static void appendFraction(StringBuilder json, double value, int digits) {
    int places = 1;
    while (value * TENS[places] < TENS[digits - 1]) {
      places++;
    }
    long scaled = Math.round(value * TENS[places]);
    for (; places > 0 && scaled % 10 == 0; places--) {
      scaled /= 10;
    }
    long unit = (long) TENS[places];
    json.append(scaled / unit);
    if (places > 0) {
      // The leading 1 keeps the fraction's zeros, and then makes way for the point.
      int point = json.length();
      json.append(unit + scaled % unit).setCharAt(point, '.');
    }
  }
}
