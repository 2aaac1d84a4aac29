package dev.sojourn.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.ResultFolder;
import dev.sojourn.experiment.results.Results;
import dev.sojourn.experiment.results.Warning;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A table's rows must add up to the figures, which are measured apart from them. */
class TablesTest {
  private static final String NETWORK =
      """
      topology:
        links:
          - {from: a, to: b, bandwidth: 10Mbps, delay: 1ms}
          - {from: b, to: c, bandwidth: 2Mbps, delay: 3ms, queue: {packets: 5}}
      flows:
        - {name: '=f, "1"', from: a, to: c, load: {type: poisson, rate: 1.5Mbps, size: 1000B}}
        - {name: web, from: a, to: c, protocol: tcp, load: {type: flows, rate: 5pps, size: 6kB}}
        - {name: once, from: c, to: a, start: 2s, load: {type: cbr, rate: 100pps, size: 100B, count: 7}}
      faults: [{type: loss, link: a->b, probability: 2%}, {type: duplicate, link: b->c, probability: 2%}]
      run: {duration: 5s, warmup: 1s, replications: 2}
      """;

  @TempDir Path folder;
  private List<Warning> warnings = List.of();

  private PointResult run(String record) throws IOException {
    Experiment experiment =
        Experiment.read(Scenarios.write(folder, "s.yaml", NETWORK + "record: " + record));
    Results results = experiment.run();
    try (ResultFolder out = ResultFolder.prepare(folder.resolve("out"))) {
      out.write(results, Map.of());
      warnings = experiment.writeTables(results, out, unused -> {});
    }
    return results.onlyPoint();
  }

  private List<NamedCsvRecord> rows(String file, String... columnsAndValues) throws IOException {
    try (InputStream in = Files.newInputStream(folder.resolve("out/tables").resolve(file));
        CsvReader<NamedCsvRecord> reader =
            CsvReader.builder()
                .ofNamedCsvRecord(
                    new InputStreamReader(
                        file.endsWith(".gz") ? new GZIPInputStream(in) : in, UTF_8))) {
      return reader.stream()
          .filter(
              row ->
                  IntStream.range(0, columnsAndValues.length / 2)
                      .allMatch(
                          i ->
                              row.getField(columnsAndValues[2 * i])
                                  .matches(columnsAndValues[2 * i + 1])))
          .toList();
    }
  }

  private static double mean(List<NamedCsvRecord> rows, String column) {
    return rows.stream()
        .mapToDouble(row -> Double.parseDouble(row.getField(column)))
        .average()
        .orElseThrow();
  }

  @Test
  void theRowsAddUpToTheFigures() throws IOException {
    PointResult point = run("{tables: [messages, packets, flows, series], series: {samples: 5}}");
    Estimates flow = point.flow("=f, \"1\"");
    String name = "'=f, \"1\"";

    assertThat(warnings).isEmpty();
    for (Metric fate : List.of(Metric.DELIVERED, Metric.DROPPED, Metric.IN_FLIGHT)) {
      assertThat(rows("messages.csv", "fate", fate.key()))
          .hasSize((int) (2 * point.total().mean(fate)));
    }
    List<NamedCsvRecord> second =
        rows("messages.csv", "flow", name, "replication", "2", "fate", "delivered");
    assertThat(mean(second, "delivered_s") - mean(second, "made_s"))
        .isCloseTo(flow.observations(Metric.DELAY).get(1), within(1e-9));

    Estimates link = point.link("b->c");
    assertThat(rows("packets.csv", "link", "b->c", "fate", "queue_drop"))
        .hasSize((int) (2 * link.mean(Metric.QUEUE_DROPS)));
    assertThat((double) rows("packets.csv", "link", "a->b", "fate", "fault").size())
        .isCloseTo(2 * point.link("a->b").mean(Metric.FAULT_DROPS), within(2.0));
    assertThat(rows("packets.csv", "flow", name, "link", "b->c", "fate", "arrived"))
        .isNotEmpty()
        .allSatisfy(
            row ->
                assertThat(mean(List.of(row), "arrived_s") - mean(List.of(row), "sent_s"))
                    .isCloseTo(0.004 + 0.003, within(1e-9)));

    assertThat(
            mean(
                rows("flows.csv", "flow", "web", "replication", "1", "fate", "complete"),
                "completion_s"))
        .isCloseTo(point.flow("web").observations(Metric.named("fct_s")).get(0), within(1e-9));
    assertThat(
            mean(
                rows("flows.csv", "flow", "web", "replication", "1", "fate", "complete"),
                "slowdown"))
        .isCloseTo(point.flow("web").observations(Metric.named("slowdown")).get(0), within(1e-3));
    assertThat(rows("flows.csv", "fate", "unfinished"))
        .hasSize((int) (2 * point.flow("web").mean(Metric.named("fct_unfinished"))));
    assertThat(mean(rows("flows.csv", "flow", "once"), "bytes")).isEqualTo(700);

    assertThat(
            mean(
                rows("series.csv", "name", "b->c", "metric", "utilization", "time_s", "[2-5].*"),
                "value"))
        .isCloseTo(link.mean(Metric.UTILIZATION), within(1e-6));
  }

  @Test
  void aTableStopsAtItsLimitWithAWarning() throws IOException {
    run("{tables: messages, gzip: true, table_limit: 2kB}");

    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("stops after " + rows("messages.csv.gz").size() + " rows");
    assertThat(rows("messages.csv.gz"))
        .hasSizeBetween(25, 45)
        .allMatch(row -> row.getFieldCount() == 9);
  }

  @Test
  void anEarlierRunsTablesGoAndAUsersFilesStay() throws IOException {
    run("{tables: [flows], gzip: true}");
    Path tables = folder.resolve("out/tables");
    Files.copy(tables.resolve("flows.csv.gz"), tables.resolve("kept.csv.gz"));
    Files.writeString(tables.resolve("messages.csv"), "mine");
    run("{}");

    assertThat(tables.toFile().list()).containsExactlyInAnyOrder("kept.csv.gz", "messages.csv");
    assertThatThrownBy(() -> run("{tables: [messages]}"))
        .hasMessageContaining("Sojourn did not write this file");
    assertThatThrownBy(() -> run("{tables: [mesages]}")).hasMessageContaining("messages");
  }
}
