package dev.sojourn.experiment;

import static dev.sojourn.experiment.Scenarios.run;
import static dev.sojourn.experiment.Scenarios.times;
import static dev.sojourn.experiment.Scenarios.write;
import static dev.sojourn.experiment.Scenarios.yaml;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sojourn.experiment.data.DataFiles;
import dev.sojourn.experiment.data.FitReport;
import dev.sojourn.experiment.document.PlainJson;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.settings.FileHints;
import dev.sojourn.settings.Time;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jgrapht.Graph;
import org.jgrapht.GraphMetrics;
import org.jgrapht.Graphs;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.graph.AsSubgraph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.Pseudograph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DataFilesTest {
  private static final String LINK = "bandwidth: 1Gbps, delay: 0s";

  @TempDir Path folder;

  @Test
  void aGraphsShapeIsJGraphTs() {
    Random random = new Random(1);
    for (int trial = 0; trial < 40; trial++) {
      Graph<Integer, DefaultEdge> graph = new Pseudograph<>(DefaultEdge.class);
      StringBuilder text = new StringBuilder("from,to\n");
      for (int i = 0; i < 30 + trial; i++) {
        int from = random.nextInt(40);
        int to = random.nextInt(40);
        Graphs.addEdgeWithVertices(graph, from, to);
        text.append(from).append(',').append(to).append('\n');
      }
      List<Set<Integer>> parts = new ConnectivityInspector<>(graph).connectedSets();
      double diameter =
          GraphMetrics.getDiameter(
              new AsSubgraph<>(graph, Collections.max(parts, Comparator.comparingInt(Set::size))));
      assertThat(DataFiles.inspect(write(folder, "g", text.toString()), FileHints.NONE).facts())
          .containsEntry("components", Optional.of(parts.size()))
          .containsEntry("hop_diameter", Optional.of((int) diameter))
          .containsEntry("links", Optional.of(30 + trial));
    }
  }

  @Test
  void inspectSaysWhichLinksTakeTheirDelayFromTheMap() {
    String map =
        """
        graph [
          node [ id 0 label "Oslo" Latitude 59.9 Longitude 10.7 ]
          node [ id 1 label "Rome" Latitude 41.9 Longitude 12.5 ]
          node [ id 2 label "Riga" Latitude 56.9 Longitude 24.1 ]
          node [ id 3 label "Exchange" ]
          edge [ source 0 target 1 ] edge [ source 1 target 2 ] edge [ source 2 target 3 ]
        ]
        """;

    assertThat(DataFiles.inspect(write(folder, "map.gml", map), FileHints.NONE).toString())
        .contains(
            "2 of its links take their delay from the great circle",
            "1 of its links take their delay from topology.defaults");
  }

  private FitReport fitWhatItSends(String load) {
    List<Long> sent =
        times(
            folder,
            yaml(LINK, "load: {size: 200B, count: 20000, " + load + "}", "run: {duration: 10h}"),
            "send");
    return DataFiles.fit(
        write(
            folder,
            "t",
            sent.stream()
                .map(time -> time + ",200")
                .collect(Collectors.joining("\n", "ns,bytes\n", ""))),
        FileHints.NONE,
        "");
  }

  private static double meanSeconds(Object time) {
    return Time.parse((time instanceof Map<?, ?> model ? model.get("mean") : time).toString())
        .value();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{type: exponential, mean: 20ms}|{type: exponential, mean: 60ms}|poisson",
        "{type: exponential, mean: 20ms}|{type: exponential, mean: 60ms}|even",
        "20ms|60ms|even"
      })
  void burstsAreRecoveredFromWhatTheySend(String burst, String gap, String spacing) {
    FitReport report =
        fitWhatItSends(
            "type: burst-gap, rate: 1000pps, burst: "
                + burst
                + ", gap: "
                + gap
                + ", spacing: "
                + spacing);
    Map<String, Object> model = report.candidates().get(0).model();
    assertThat(model)
        .containsEntry("type", "burst-gap")
        .containsEntry("spacing", spacing)
        .containsEntry("size", "200B");
    // A thousand bursts give each mean to about 3%.
    assertThat(meanSeconds(model.get("burst"))).isCloseTo(0.02, withinPercentage(13));
    assertThat(meanSeconds(model.get("gap"))).isCloseTo(0.06, withinPercentage(13));
    assertThat(report.warnings()).extracting(Warning::code).containsOnly("assumed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "type: poisson, rate: 500pps|poisson",
        "type: cbr, rate: 500pps|cbr",
        "type: renewal, gap: {type: weibull, shape: 0.7, scale: 1.58ms}|renewal"
      })
  void everyCandidateCanBePastedAndTheBestHasTheRate(String load, String type) {
    List<FitReport.Candidate> candidates = fitWhatItSends(load).candidates();
    assertThat(candidates.get(0).model()).containsEntry("type", type);
    List<Double> sent =
        candidates.stream()
            .map(
                each ->
                    run(
                            folder,
                            yaml(
                                LINK,
                                "load: " + PlainJson.onOneLine(each.model()),
                                "run: {duration: 40s, replications: 1}"))
                        .total()
                        .mean(Metric.SENT))
            .toList();
    assertThat(sent.get(0)).isCloseTo(20_000, withinPercentage(6));
  }

  @Test
  void correlatedTrafficIsCalledSo() {
    FitReport report =
        fitWhatItSends(
            "type: markov, states: [{name: a, rate: 1000pps}, {name: b, rate: 200pps}],"
                + " transitions: [{from: a, to: b, after: 1s}, {from: b, to: a, after: 1s}]");
    assertThat(report.warnings()).extracting(Warning::code).contains("correlated");
    assertThat(report.verdict().toString()).contains("too correlated for a renewal model");
  }

  @Test
  void twoSamplesAreCompared() {
    Random random = new Random(2);
    IntFunction<Path> sample =
        shift ->
            write(
                folder,
                "s" + random.nextLong(),
                random
                    .doubles(400)
                    .mapToObj(x -> x + shift / 5.0 + "")
                    .collect(Collectors.joining("\n")));
    assertThat(
            DataFiles.compare(sample.apply(0), sample.apply(0), FileHints.NONE)
                .verdict()
                .toString())
        .contains("No difference");
    assertThat(
            DataFiles.compare(sample.apply(0), sample.apply(1), FileHints.NONE)
                .verdict()
                .toString())
        .contains("differ in distribution");
  }
}
