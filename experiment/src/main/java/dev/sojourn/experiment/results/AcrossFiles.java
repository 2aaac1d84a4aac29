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
import java.util.stream.Collectors;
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
    Map<String, List<Figure>> byWindow =
        set.figuresWithWindows().stream()
            .collect(
                Collectors.groupingBy(Figure::window, LinkedHashMap::new, Collectors.toList()));
    Map<String, Object> entry =
        PlainJson.map(
            "parameters",
            set.parameters(),
            "files",
            set.points().size(),
            "left_out",
            set.leftOut());
    entry.putAll(sections(set, byWindow.getOrDefault("", List.of()), List.of(Scope.values())));
    byWindow.remove("");
    if (!byWindow.isEmpty()) {
      Map<String, Object> windows = new LinkedHashMap<>();
      byWindow.forEach(
          (name, figures) -> windows.put(name, sections(set, figures, WindowResult.SCOPES)));
      entry.put("windows", windows);
    }
    return entry;
  }

  private static Map<String, Object> sections(
      FileSet set, List<Figure> figures, List<Scope> scopes) {
    Map<Scope, Map<String, Map<String, Object>>> rows = new EnumMap<>(Scope.class);
    for (Figure figure : figures) {
      rows.computeIfAbsent(figure.scope(), unused -> new LinkedHashMap<>())
          .computeIfAbsent(figure.name(), unused -> new LinkedHashMap<>())
          .put(figure.metric().key(), set.find(figure).map(AcrossFiles::json));
    }
    Map<String, Object> sections = new LinkedHashMap<>();
    for (Scope scope : scopes) {
      Map<String, Map<String, Object>> named = rows.getOrDefault(scope, Map.of());
      sections.put(
          scope.section(), scope == Scope.TOTAL ? named.getOrDefault("", Map.of()) : named);
    }
    return sections;
  }

  private static Map<String, Object> json(Spread spread) {
    Map<String, Object> named = new LinkedHashMap<>();
    statistics(spread).forEach(value -> named.put(STATISTICS.get(named.size()), value));
    return named;
  }

  static void writeCsv(List<FileSet> sets, OutputStream out) throws IOException {
    boolean hasWindows =
        sets.stream()
            .flatMap(set -> set.points().values().stream())
            .anyMatch(point -> !point.windows().isEmpty());
    List<String> fixed =
        Stream.concat(
                Stream.of("window", "scope", "name", "metric").skip(hasWindows ? 0 : 1),
                STATISTICS.stream())
            .toList();
    List<String> header = new ArrayList<>(List.of("set"));
    for (String name : sets.get(0).parameters().keySet()) {
      header.add(name.equals("set") || fixed.contains(name) ? "$" + name : name);
    }
    header.addAll(fixed);
    StringWriter text = new StringWriter();
    try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
      csv.writeRecord(header);
      for (int i = 0; i < sets.size(); i++) {
        for (Figure figure : sets.get(i).figuresWithWindows()) {
          csv.writeRecord(row(i + 1, sets.get(i), figure, hasWindows));
        }
      }
    }
    out.write(text.toString().getBytes(UTF_8));
  }

  private static List<String> row(int number, FileSet set, Figure figure, boolean hasWindows) {
    List<String> row = new ArrayList<>(List.of(Integer.toString(number)));
    set.parameters().values().forEach(value -> row.add(ResultsCsv.cellOf(value)));
    if (hasWindows) {
      row.add(ResultsCsv.cellOf(figure.window()));
    }
    row.addAll(
        List.of(
            ResultsCsv.scopeCell(figure.scope(), figure.window()),
            ResultsCsv.cellOf(figure.name()),
            figure.metric().key()));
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
