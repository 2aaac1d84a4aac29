package dev.sojourn.experiment.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;

/** Builds a JSON array of arrays of whole numbers and texts. Each row begins with a number. */
public final class JsonRows {
  private final Utf8Buffer json = new Utf8Buffer(256).add('[');
  private int count;

  public JsonRows begin(long first) {
    (count++ > 0 ? json.add(']').add(',') : json).add('[').addWhole(first);
    return this;
  }

  public JsonRows add(long value) {
    json.add(',').addWhole(value);
    return this;
  }

  public JsonRows add(String text) {
    json.add(',').add('"');
    if (!text.isEmpty()) {
      byte[] utf8 = text.getBytes(UTF_8);
      json.add(isPlain(utf8) ? utf8 : escaped(text));
    }
    json.add('"');
    return this;
  }

  private static boolean isPlain(byte[] utf8) {
    for (byte each : utf8) {
      if (each < ' ' || each == '"' || each == '\\' || each == '<') {
        return false;
      }
    }
    return true;
  }

  /** A page holds it as it is, where a "<" could end the element. */
  private static byte[] escaped(String text) {
    return new String(JsonStringEncoder.getInstance().quoteAsString(text))
        .replace("<", "\\u003C")
        .getBytes(UTF_8);
  }

  /** Returns how many rows it has. */
  public int size() {
    return count;
  }

  /** Ends the array. Nothing can be added afterwards. */
  public Prewritten finish() {
    return new Prewritten((count > 0 ? json.add(']') : json).add(']').toBytes());
  }
}
