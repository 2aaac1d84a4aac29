package dev.sojourn.experiment.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;

/** Quotes text for JSON that is put together as bytes. */
public final class JsonText {
  private JsonText() {}

  public static ByteBuilder append(ByteBuilder json, String text) {
    json.add('"');
    if (!text.isEmpty()) {
      byte[] utf8 = text.getBytes(UTF_8);
      json.add(isPlain(utf8) ? utf8 : escaped(text));
    }
    return json.add('"');
  }

  private static boolean isPlain(byte[] utf8) {
    for (byte each : utf8) {
      if (each < ' ' || each == '"' || each == '\\' || each == '<') {
        return false;
      }
    }
    return true;
  }

  /**
   * Also escapes {@code <}, which could end the script element when the JSON is embedded in the
   * report.
   */
  private static byte[] escaped(String text) {
    return new String(JsonStringEncoder.getInstance().quoteAsString(text))
        .replace("<", "\\u003C")
        .getBytes(UTF_8);
  }
}
