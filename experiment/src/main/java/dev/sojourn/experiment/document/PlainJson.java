package dev.sojourn.experiment.document;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Streams maps, lists and plain values as JSON, for the files of a run. An empty optional, or NaN,
 * is null. Other outputs use {@link RecordJson}.
 */
public final class PlainJson {
  public static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .build();

  private PlainJson() {}

  /** Takes keys and their values in turn, and keeps that order. */
  public static Map<String, Object> map(Object... keysAndValues) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      map.put((String) keysAndValues[i], keysAndValues[i + 1]);
    }
    return map;
  }

  /**
   * Escapes every {@code <}, so that no name can end an element or open a comment when the JSON is
   * embedded in HTML.
   */
  public static void write(OutputStream out, Object value) throws IOException {
    try (JsonGenerator json = FACTORY.createGenerator(out)) {
      write(
          json.setCharacterEscapes(new PageEscapes())
              .disable(JsonGenerator.Feature.FLUSH_PASSED_TO_STREAM),
          value);
    }
    out.flush();
  }

  private static final class PageEscapes extends CharacterEscapes {
    private static final long serialVersionUID = 1L;

    @Override
    public int[] getEscapeCodesForAscii() {
      int[] codes = standardAsciiEscapesForJSON();
      codes['<'] = ESCAPE_STANDARD;
      return codes;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int character) {
      return null;
    }
  }

  private static void writeReady(JsonGenerator json, RawJson ready) throws IOException {
    if (json.getOutputTarget() instanceof OutputStream out) {
      beginRawValue(json);
      out.write(ready.bytes());
    } else {
      json.writeRawValue(ready.toString());
    }
  }

  /**
   * Flushes the generator and has it expect no value, so that the caller can write the next value
   * straight to the stream.
   */
  public static void beginRawValue(JsonGenerator json) throws IOException {
    json.writeRawValue("");
    json.flush();
  }

  /** Returns about how many characters a value takes, without writing it. */
  public static long lengthOf(Object value) {
    long length = 2;
    if (value instanceof Map<?, ?> map) {
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        length += lengthOf(entry.getKey()) + lengthOf(entry.getValue()) + 2;
      }
    } else if (value instanceof List<?> list) {
      for (Object item : list) {
        length += lengthOf(item) + 1;
      }
    } else {
      return value instanceof RawJson ready
          ? ready.bytes().length
          : value instanceof String text ? text.length() + 2 : value.toString().length();
    }
    return length;
  }

  public static String onOneLine(Object value) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      write(json, value);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text.toString();
  }

  public static void write(JsonGenerator json, Object value) throws IOException {
    if (value instanceof RawJson ready) {
      writeReady(json, ready);
    } else if (value instanceof String text) {
      json.writeString(text);
    } else if (value instanceof Integer || value instanceof Long) {
      json.writeNumber(((Number) value).longValue());
    } else if (value instanceof Boolean truth) {
      json.writeBoolean(truth);
    } else if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        json.writeFieldName(entry.getKey().toString());
        write(json, entry.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object item : list) {
        write(json, item);
      }
      json.writeEndArray();
    } else if (value instanceof Optional<?> maybe && maybe.isPresent()) {
      write(json, maybe.get());
    } else if (value instanceof Optional<?>
        || (value instanceof Double number && !Double.isFinite(number))) {
      json.writeNull();
    } else if (value instanceof Double number
        && number == Math.rint(number)
        && Math.abs(number) < 1e15) {
      json.writeNumber(number.longValue());
    } else if (value instanceof Double number) {
      json.writeNumber(number);
    } else if (value instanceof Number) {
      json.writeObject(value);
    } else {
      json.writeString(value.toString());
    }
  }
}
