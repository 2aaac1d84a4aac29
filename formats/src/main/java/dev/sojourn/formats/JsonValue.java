package dev.sojourn.formats;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.sojourn.settings.text.Decimals;
import java.io.IOException;
import java.io.Reader;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** A value in a tool's JSON, with its line. A field that is absent or null is missing. */
public final class JsonValue {
  /** What iperf3 prints around its JSON, if both of its outputs go to one file. */
  public static final Pattern MESSAGE = Pattern.compile("(?im)^(iperf3|warning): .*+$");

  private static final int DEEPEST_NESTING = 64;

  private final Input input;
  private final String name;
  private final int line;
  private String text = "";
  private Map<String, JsonValue> fields = Map.of();
  private List<JsonValue> elements = List.of();

  private JsonValue(Input input, String name, int line) {
    this.input = input;
    this.name = name;
    this.line = line;
  }

  /** Returns whether a file begins with an object, or with a list of them. */
  public static boolean begins(Input input) {
    try (Lines lines = new Lines(input)) {
      for (String line; (line = lines.next()) != null; ) {
        if (!line.isBlank() && !MESSAGE.matcher(line).matches()) {
          return line.matches("(?s)\\s*+(\\{.*|\\[\\s*+(\\{.*)?)");
        }
      }
      return false;
    }
  }

  /** Streams the objects of a file that has one, several in a row, or a list of them. */
  public static void read(Input input, Consumer<JsonValue> action) {
    read(input, "", unused -> {}, action);
  }

  /** Also streams the elements of each object's one long list, which the object then lacks. */
  public static void read(
      Input input, String list, Consumer<JsonValue> onElement, Consumer<JsonValue> onObject) {
    JsonFactory factory =
        JsonFactory.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();
    try (Lines lines = new Lines(input);
        JsonParser json = factory.createParser(new WithoutMessages(lines))) {
      for (JsonToken token; (token = json.nextToken()) != null; ) {
        if (token == JsonToken.START_OBJECT) {
          onObject.accept(parse(input, json, 0, list, onElement));
        } else if (token.isScalarValue()) {
          throw input.problem(json.currentTokenLocation().getLineNr(), "expected a JSON object");
        }
      }
    } catch (IOException malformed) {
      throw input.problem(JsonSyntaxErrors.line(malformed), JsonSyntaxErrors.cause(malformed));
    }
  }

  private static JsonValue parse(
      Input input, JsonParser json, int depth, String list, Consumer<JsonValue> onElement)
      throws IOException {
    String name = Objects.requireNonNullElse(json.currentName(), "");
    JsonValue value = new JsonValue(input, name, json.currentTokenLocation().getLineNr());
    if (depth > DEEPEST_NESTING) {
      throw value.problem("values nest deeper than the limit of " + DEEPEST_NESTING);
    } else if (json.isExpectedStartObjectToken()) {
      value.fields = new LinkedHashMap<>();
      while (!json.nextValue().isStructEnd()) {
        JsonValue field = parse(input, json, depth + 1, list, onElement);
        value.fields.put(field.name, field);
      }
    } else if (json.isExpectedStartArrayToken()) {
      value.elements = new ArrayList<>();
      Consumer<JsonValue> sink = depth == 1 && name.equals(list) ? onElement : value.elements::add;
      while (!json.nextValue().isStructEnd()) {
        sink.accept(parse(input, json, depth + 1, list, onElement));
      }
    } else if (json.currentToken() != JsonToken.VALUE_NULL && !json.isNaN()) {
      value.text = json.getText();
    }
    return value;
  }

  /** Returns the first of some fields that is not missing, or else a missing one. */
  public JsonValue get(String... names) {
    for (String each : names) {
      JsonValue field = fields.get(each);
      if (field != null && !field.isMissing()) {
        return field;
      }
    }
    return new JsonValue(input, names[0], line);
  }

  public boolean has(String field) {
    return !get(field).isMissing();
  }

  public boolean isMissing() {
    return text.isEmpty() && fields.isEmpty() && elements.isEmpty();
  }

  public Set<String> names() {
    return fields.keySet();
  }

  public List<JsonValue> elements() {
    return elements;
  }

  /** Returns a string, number or truth value as it was written, and otherwise nothing. */
  public String text() {
    return text;
  }

  public boolean isTrue() {
    return text.equals("true") || text.equals("1");
  }

  public int line() {
    return line;
  }

  /** Returns a number of either sign. */
  public double number() {
    BigDecimal number = Decimals.parse(text);
    if (number == null || Math.abs(number.doubleValue()) > 1e30) {
      throw wrong(isMissing() ? "is missing" : "is not a number");
    }
    return number.doubleValue();
  }

  /** Returns a number from 0 up. */
  public double amount() {
    double number = number();
    if (number < 0) {
      throw wrong("is negative");
    }
    return number;
  }

  private FormatException wrong(String how) {
    return problem((name.isEmpty() ? "a value " : "'" + name + "' ") + how);
  }

  public FormatException problem(String cause) {
    return input.problem(line, cause);
  }

  private static final class WithoutMessages extends Reader {
    private final Lines lines;
    private String line = "";
    private int position;

    WithoutMessages(Lines lines) {
      this.lines = lines;
    }

    @Override
    public int read(char[] into, int offset, int length) {
      if (position == line.length()) {
        String next = lines.next();
        if (next == null) {
          return -1;
        }
        line = MESSAGE.matcher(next).matches() ? "\n" : next + "\n";
        position = 0;
      }
      int count = Math.min(length, line.length() - position);
      line.getChars(position, position + count, into, offset);
      position += count;
      return count;
    }

    @Override
    public void close() {}
  }
}
