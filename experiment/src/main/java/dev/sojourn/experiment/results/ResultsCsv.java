package dev.sojourn.experiment.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.sojourn.experiment.document.PlainJson;
import dev.sojourn.stats.Estimate;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Writes results.csv: one row for each point, flow or link, and metric. */
final class ResultsCsv {
  private static final String POINT = "point";
  private static final List<String> COLUMNS =
      List.of("scope", "name", "metric", "mean", "low", "high", "n");

  private ResultsCsv() {}

  static void write(Results results, OutputStream out) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    // Not closed, since the stream is the caller's.
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(0).build(text);
    try {
      csv.writeRecord(header(results));
      for (int i = 0; i < results.points().size(); i++) {
        point(csv, i + 1, results.points().get(i));
      }
    } catch (UncheckedIOException failure) {
      throw new IOException(failure.getMessage(), failure);
    }
    text.flush();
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

  private static void point(CsvWriter csv, int number, PointResult point) {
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
    for (Scope scope : Scope.values()) {
      point
          .all(scope)
          .forEach((name, estimates) -> rows(csv, start, scope.toString(), name, estimates));
    }
  }

  private static void rows(
      CsvWriter csv, List<String> start, String scope, String name, Estimates estimates) {
    for (Metric metric : estimates.metrics()) {
      Estimate estimate =
          estimates.find(metric).orElse(new Estimate(Double.NaN, Double.NaN, Double.NaN, 0));
      List<String> row = new ArrayList<>(start);
      Collections.addAll(
          row,
          scope,
          asText(name),
          metric.key(),
          number(estimate.mean()),
          number(estimate.low()),
          number(estimate.high()),
          Long.toString(estimate.n()));
      csv.writeRecord(row);
    }
  }

  private static String number(double value) {
    return Double.isFinite(value) ? Numbers.text(value) : "";
  }

  /** A spreadsheet would run a cell that starts like a formula. */
  private static String asText(String cell) {
    return !cell.isEmpty() && "=+-@\t\r".indexOf(cell.charAt(0)) >= 0 ? "'" + cell : cell;
  }
}
