package dev.sojourn.experiment.results;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;

/** Indents only the outer levels of JSON, so that each flow and each link takes one line. */
final class ShallowIndenter extends MinimalPrettyPrinter {
  private static final long serialVersionUID = 1;
  private static final int DEEPEST_INDENTED = 4;
  private static final String INDENTS = "\n" + "  ".repeat(DEEPEST_INDENTED);

  @Override
  public void beforeObjectEntries(JsonGenerator json) throws IOException {
    newLine(json, 0);
  }

  @Override
  public void beforeArrayValues(JsonGenerator json) throws IOException {
    newLine(json, 0);
  }

  @Override
  public void writeObjectEntrySeparator(JsonGenerator json) throws IOException {
    json.writeRaw(',');
    newLine(json, 0);
  }

  @Override
  public void writeArrayValueSeparator(JsonGenerator json) throws IOException {
    writeObjectEntrySeparator(json);
  }

  @Override
  public void writeEndObject(JsonGenerator json, int entries) throws IOException {
    close(json, entries, '}');
  }

  @Override
  public void writeEndArray(JsonGenerator json, int values) throws IOException {
    close(json, values, ']');
  }

  private static void close(JsonGenerator json, int members, char bracket) throws IOException {
    if (members > 0) {
      newLine(json, 1);
    }
    json.writeRaw(bracket);
  }

  private static void newLine(JsonGenerator json, int outdent) throws IOException {
    int depth = json.getOutputContext().getNestingDepth();
    if (depth <= DEEPEST_INDENTED) {
      json.writeRaw(INDENTS, 0, 1 + 2 * (depth - outdent));
    }
  }
}
