package dev.sojourn.experiment.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.sojourn.experiment.document.ByteBuilder;
import dev.sojourn.experiment.document.CsvCells;
import dev.sojourn.experiment.document.PlainJson;
import dev.sojourn.stats.Estimate;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes results.csv: one row for each point, flow or link, and metric. */
final class ResultsCsv {
  private static final byte[] NOTHING = {};
  private static final String POINT = "point";
  private static final List<String> COLUMNS =
      List.of("scope", "name", "metric", "mean", "low", "high", "n");

  private final OutputStream out;
  private final StringWriter quoted = new StringWriter();
  private final CsvWriter csv =
      CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(0).build(quoted);
  private final CellTexts ends = new CellTexts(ResultsCsv::endOfRow);
  private final ByteBuilder rows = new ByteBuilder(1024);

  private final boolean hasWindows;

  private ResultsCsv(OutputStream out, boolean hasWindows) {
    this.hasWindows = hasWindows;
    this.out = out;
  }

  static void write(Results results, OutputStream out) throws IOException {
    ResultsCsv writer =
        new ResultsCsv(
            out, results.points().stream().anyMatch(point -> !point.windows().isEmpty()));
    out.write((writer.cells(writer.header(results)) + "\n").getBytes(UTF_8));
    for (int i = 0; i < results.points().size(); i++) {
      writer.point(i + 1, results.points().get(i));
    }
  }

  private List<String> header(Results results) {
    List<String> columns = new ArrayList<>(hasWindows ? List.of("window") : List.of());
    columns.addAll(COLUMNS);
    List<String> header = new ArrayList<>(List.of(POINT));
    results.points().stream()
        .limit(1)
        .flatMap(point -> point.parameters().keySet().stream())
        .forEach(
            name ->
                header.add(
                    name.equals(POINT) || columns.contains(name)
                        ? "$" + name
                        : CsvCells.asText(name)));
    header.addAll(columns);
    return header;
  }

  private void point(int number, PointResult point) throws IOException {
    List<String> start = new ArrayList<>(List.of(Integer.toString(number)));
    for (Object value : point.parameters().values()) {
      start.add(cellOf(value));
    }
    String ofPoint = cells(start);
    members(ofPoint, point, List.of(Scope.values()), "");
    for (String window : point.windows().keySet()) {
      members(ofPoint, point.during(window), WindowResult.SCOPES, window);
    }
  }

  /** A window's rows have scopes of their own, so that no filter mistakes them for the run's. */
  static String scopeCell(Scope scope, String window) {
    return window.isEmpty() ? scope.toString() : "window_" + scope;
  }

  private void members(String ofPoint, PointResult point, List<Scope> scopes, String window)
      throws IOException {
    String ofWindow = hasWindows ? nameCell(window) + "," : "";
    ByteBuilder ofMember = new ByteBuilder(64);
    for (Scope scope : scopes) {
      byte[] ofScope = (ofPoint + "," + ofWindow + scopeCell(scope, window) + ",").getBytes(UTF_8);
      for (Map.Entry<String, Estimates> member : point.all(scope).entrySet()) {
        ofMember.clear().add(ofScope).add(nameCell(member.getKey()));
        for (ByteBuilder end : ends.of(member.getValue())) {
          rows.add(ofMember).add(end);
        }
        rows.drainTo(out);
      }
    }
  }

  /** Returns a parameter's value, or a name, as a cell that is yet to be quoted. */
  static String cellOf(Object value) {
    return value instanceof Number
        ? value.toString()
        : CsvCells.asText(
            value instanceof Map || value instanceof List
                ? PlainJson.onOneLine(value)
                : value.toString());
  }

  private static void endOfRow(ByteBuilder row, Metric metric, @Nullable Estimate estimate) {
    row.add(',').add(metric.key());
    if (estimate == null) {
      row.add(",,,,0\n");
    } else {
      Numbers.append(row.add(','), estimate.mean(), NOTHING);
      Numbers.append(row.add(','), estimate.low(), NOTHING);
      Numbers.append(row.add(','), estimate.high(), NOTHING);
      row.add(',').addWhole(estimate.n()).add('\n');
    }
  }

  /**
   * Every character that needs quoting is at or below the comma in ASCII, so most names skip the
   * CSV writer.
   */
  private String nameCell(String name) {
    String text = CsvCells.asText(name);
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) <= ',') {
        return cells(List.of("", text)).substring(1);
      }
    }
    return text;
  }

  private String cells(List<String> values) {
    StringBuffer line = quoted.getBuffer();
    line.setLength(0);
    csv.writeRecord(values);
    return line.substring(0, line.length() - 1);
  }
}
