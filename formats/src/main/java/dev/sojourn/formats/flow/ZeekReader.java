package dev.sojourn.formats.flow;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.sojourn.formats.Fields;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.JsonValue;
import dev.sojourn.formats.Lines;
import java.util.List;
import java.util.function.UnaryOperator;

/** Reads Zeek's conn.log: its own layout, JSON, or what zeek-cut leaves of it. */
final class ZeekReader {
  private static final List<String> USUAL_FIELDS =
      Fields.of(
          "ts uid id.orig_h id.orig_p id.resp_h id.resp_p proto service duration orig_bytes"
              + " resp_bytes");

  private final Input input;
  private final FlowList list;
  private final LogTimes times;
  private String unset = "-";

  private ZeekReader(Input input, FlowList list) {
    this.input = input;
    this.list = list;
    times = new LogTimes(input);
  }

  static void read(Input input, FlowList list) {
    ZeekReader reader = new ZeekReader(input, list);
    if (JsonValue.begins(input)) {
      JsonValue.read(input, reader::addJson);
    } else {
      reader.readText();
    }
  }

  private void addJson(JsonValue row) {
    // A connection's unset fields are left out, but never its state.
    if (!row.has("conn_state") && !row.has("orig_bytes")) {
      throw row.problem("this is not from conn.log, the log that has connections and their bytes");
    }
    add(name -> row.get(name, name.replace('.', '_')).text(), row.line());
  }

  private void readText() {
    List<String> fields = List.of();
    Splitter splitter = Splitter.on('\t');
    try (Lines lines = new Lines(input)) {
      for (String line; (line = lines.next()) != null; ) {
        if (line.startsWith("#fields") || line.contains("id.orig_h")) {
          splitter = splitterOf(line);
          fields = splitter.splitToList(line.replaceFirst("^#fields.\\s*+", ""));
          if (!fields.containsAll(List.of("ts", "orig_bytes", "resp_bytes"))) {
            throw lines.problem(
                "the fields ts, orig_bytes and resp_bytes are needed, as in conn.log");
          }
        } else if (line.startsWith("#unset_field")) {
          unset = line.substring("#unset_field".length()).strip();
        } else if (!line.isBlank() && !line.startsWith("#")) {
          if (fields.isEmpty()) {
            input.assume("it has no #fields line, and was taken to have conn.log's usual fields");
            fields = USUAL_FIELDS;
          }
          addRow(fields, splitter.splitToList(line), lines);
        }
      }
    }
  }

  private static Splitter splitterOf(String header) {
    // Commas within quotes part the services of one connection.
    return (header.contains("\t")
            ? Splitter.on('\t')
            : header.contains(",")
                ? Splitter.onPattern(",(?=(?:[^\"]*+\"[^\"]*+\")*+[^\"]*+$)")
                : header.contains("|") ? Splitter.on('|') : Splitter.on(' ').omitEmptyStrings())
        .trimResults(CharMatcher.anyOf(" \""));
  }

  private void addRow(List<String> fields, List<String> row, Lines lines) {
    if (row.size() <= Math.max(fields.indexOf("orig_bytes"), fields.indexOf("resp_bytes"))
        || (row.size() != fields.size() && !fields.equals(USUAL_FIELDS))) {
      throw lines.problem("expected " + fields.size() + " fields but found " + row.size());
    }
    add(name -> fields.contains(name) ? row.get(fields.indexOf(name)) : "", lines.number());
  }

  private void add(UnaryOperator<String> field, int line) {
    list.add(
        new ListedFlow(
            times.nanos(field.apply("ts"), line),
            field.apply("id.orig_h"),
            -1,
            field.apply("id.resp_h"),
            -1,
            bytes(field.apply("orig_bytes"), line),
            bytes(field.apply("resp_bytes"), line),
            ListedFlow.Triggers.NONE),
        line);
  }

  private long bytes(String text, int line) {
    return text.isEmpty() || text.equals(unset) ? 0 : Fields.count(text, "size", input, line);
  }
}
