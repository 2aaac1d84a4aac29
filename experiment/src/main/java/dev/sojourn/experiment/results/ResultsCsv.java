package dev.sojourn.experiment.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.sojourn.experiment.document.PlainJson;
import dev.sojourn.experiment.document.Utf8Buffer;
import dev.sojourn.stats.Estimate;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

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
  private final Utf8Buffer rows = new Utf8Buffer(1024);

  private ResultsCsv(OutputStream out) {
    this.out = out;
  }

  static void write(Results results, OutputStream out) throws IOException {
    ResultsCsv writer = new ResultsCsv(out);
    out.write((writer.cells(header(results)) + "\n").getBytes(UTF_8));
    for (int i = 0; i < results.points().size(); i++) {
      writer.point(i + 1, results.points().get(i));
    }
  }

  private static List<String> header(Results results) {
    List<String> header = new ArrayList<>(List.of(POINT));
    results.points().stream()
        .limit(1)
        .flatMap(point -> point.parameters().keySet().stream())
        .forEach(
            name ->
                header.add(
                    name.equals(POINT) || COLUMNS.contains(name) ? "$" + name : asText(name)));
    header.addAll(COLUMNS);
    return header;
  }

  private void point(int number, PointResult point) throws IOException {
    List<String> start = new ArrayList<>(List.of(Integer.toString(number)));
    for (Object value : point.parameters().values()) {
      start.add(
          value instanceof Number
              ? value.toString()
              : asText(
                  value instanceof Map || value instanceof List
                      ? PlainJson.onOneLine(value)
                      : value.toString()));
    }
    String ofPoint = cells(start) + ",";
    for (Scope scope : Scope.values()) {
      String scopeName = scope.toString();
      for (Map.Entry<String, Estimates> member : point.all(scope).entrySet()) {
        rows(ofPoint + cells(List.of(scopeName, asText(member.getKey()))), member.getValue());
      }
    }
  }

  /** Only users' text can need quotes, so what comes before a metric is quoted once for all. */
  private void rows(String start, Estimates estimates) throws IOException {
    byte[] startBytes = start.getBytes(UTF_8);
    for (int i = 0; i < estimates.metrics().size(); i++) {
      Estimate estimate = estimates.at(i);
      rows.add(startBytes).add(',').add(estimates.metrics().get(i).key());
      if (estimate == null) {
        rows.add(",,,,0\n");
      } else {
        Numbers.append(rows.add(','), estimate.mean(), NOTHING);
        Numbers.append(rows.add(','), estimate.low(), NOTHING);
        Numbers.append(rows.add(','), estimate.high(), NOTHING);
        rows.add(',').addWhole(estimate.n()).add('\n');
      }
    }
    rows.drainTo(out);
  }

  private String cells(List<String> values) {
    StringBuffer line = quoted.getBuffer();
    line.setLength(0);
    csv.writeRecord(values);
    return line.substring(0, line.length() - 1);
  }

  /** A spreadsheet would run a cell that starts like a formula. */
  private static String asText(String cell) {
    return !cell.isEmpty() && "=+-@\t\r".indexOf(cell.charAt(0)) >= 0 ? "'" + cell : cell;
  }
}
