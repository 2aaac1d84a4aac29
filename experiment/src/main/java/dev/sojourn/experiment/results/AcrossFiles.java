package dev.sojourn.experiment.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.sojourn.experiment.document.PlainJson;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Writes the figures across the files of a sweep: {@code across} in results.json, and across.csv.
 */
final class AcrossFiles {
  private static final List<String> STATISTICS =
      List.of("median", "p10", "p90", "mean", "low", "high", "min", "max", "n", "missing");

  private AcrossFiles() {}

  /** Returns the {@link #STATISTICS} in turn, with NaN for those that there are none of. */
  private static List<Double> statistics(Spread spread) {
    return List.of(
        spread.median(),
        spread.quantile(0.1),
        spread.quantile(0.9),
        spread.mean().mean(),
        spread.mean().low(),
        spread.mean().high(),
        spread.quantile(0),
        spread.quantile(1),
        (double) spread.values().size(),
        (double) spread.missing());
  }

  /** Returns one entry of {@code across}. */
  static Map<String, Object> json(FileSet set) {
    Map<Scope, Map<String, Map<String, Object>>> rows = new EnumMap<>(Scope.class);
    for (Figure figure : set.figures()) {
      rows.computeIfAbsent(figure.scope(), unused -> new LinkedHashMap<>())
          .computeIfAbsent(figure.name(), unused -> new LinkedHashMap<>())
          .put(figure.metric().key(), set.find(figure).map(AcrossFiles::json));
    }
    Map<String, Object> entry =
        PlainJson.map(
            "parameters",
            set.parameters(),
            "files",
            set.points().size(),
            "left_out",
            set.leftOut());
    for (Scope scope : Scope.values()) {
      Map<String, Map<String, Object>> named = rows.getOrDefault(scope, Map.of());
      entry.put(scope.section(), scope == Scope.TOTAL ? named.getOrDefault("", Map.of()) : named);
    }
    return entry;
  }

  private static Map<String, Object> json(Spread spread) {
    Map<String, Object> named = new LinkedHashMap<>();
    statistics(spread).forEach(value -> named.put(STATISTICS.get(named.size()), value));
    return named;
  }

  static void writeCsv(List<FileSet> sets, OutputStream out) throws IOException {
    List<String> fixed =
        Stream.concat(Stream.of("scope", "name", "metric"), STATISTICS.stream()).toList();
    List<String> header = new ArrayList<>(List.of("set"));
    for (String name : sets.get(0).parameters().keySet()) {
      header.add(name.equals("set") || fixed.contains(name) ? "$" + name : name);
    }
    header.addAll(fixed);
    StringWriter text = new StringWriter();
    try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
      csv.writeRecord(header);
      for (int i = 0; i < sets.size(); i++) {
        for (Figure figure : sets.get(i).figures()) {
          csv.writeRecord(row(i + 1, sets.get(i), figure));
        }
      }
    }
    out.write(text.toString().getBytes(UTF_8));
  }

  private static List<String> row(int number, FileSet set, Figure figure) {
    List<String> row = new ArrayList<>(List.of(Integer.toString(number)));
    set.parameters().values().forEach(value -> row.add(ResultsCsv.cellOf(value)));
    row.addAll(
        List.of(
            figure.scope().toString(), ResultsCsv.cellOf(figure.name()), figure.metric().key()));
    Optional<Spread> spread = set.find(figure);
    if (spread.isPresent()) {
      statistics(spread.get())
          .forEach(value -> row.add(value.isNaN() ? "" : PlainJson.onOneLine(value)));
    } else {
      row.addAll(Collections.nCopies(STATISTICS.size() - 2, ""));
      row.addAll(List.of("0", Integer.toString(set.points().size())));
    }
    return row;
  }
}
