package dev.sojourn.netmodel.layout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.netmodel.LinkSettings;
import dev.sojourn.netmodel.Topology;
import dev.sojourn.netmodel.TopologyBuilder;
import dev.sojourn.settings.FileHints;
import dev.sojourn.settings.FileUnits;
import dev.sojourn.settings.Finding;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Rate;
import dev.sojourn.settings.Time;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.Pseudograph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayoutTest {
  private static final String PLACES =
      """
      <graphml>
        <key id="l" for="node" attr.name="label"/>
        <key id="y" for="node" attr.name="Latitude"/><key id="x" for="node" attr.name="Longitude"/>
        <key id="s" for="edge" attr.name="LinkSpeedRaw"/><key id="d" for="edge" attr.name="delay"/>
        <graph edgedefault="undirected">
          <node id="0"><data key="l">Pole</data><data key="y">90</data><data key="x">0</data></node>
          <node id="1"><data key="l">Twin</data><data key="y">0</data><data key="x">30</data></node>
          <node id="2"><data key="l">Twin</data></node>
          <edge source="0" target="1"><data key="s">2.5e9</data></edge>
          <edge source="1" target="0"><data key="d">7ms</data></edge>
          <edge source="1" target="2"/>
          <edge source="2" target="2"/>
        </graph>
      </graphml>
      """;

  @TempDir Path folder;
  private final Findings findings = new Findings();

  private TopologyBuilder fromFile(String text) throws IOException {
    return Topology.builder()
        .file(Files.writeString(folder.resolve("g.graphml"), text))
        .defaults(Layouts.DEFAULT);
  }

  private List<String> directions(TopologyBuilder topology) {
    return Layouts.resolve(topology, findings).orElseThrow().directions().stream()
        .map(each -> each.name() + " " + each.bandwidth() + " " + each.delay())
        .toList();
  }

  private String messages() {
    return findings.all().stream().map(Finding::message).collect(Collectors.joining("\n"));
  }

  @Test
  void valuesComeFromOverridesThenTheFileThenTheMapThenDefaults() throws IOException {
    Time quarterCircle = Time.micros(Math.PI / 2 * 6371 * 5);
    assertThat(
            directions(
                fromFile(PLACES).override("0->1#2", LinkSettings.UNSET.withDelay(Time.millis(9)))))
        .containsExactly(
            "Pole->Twin (1) 2.5Gbps " + quarterCircle,
            "Twin (1)->Pole 2.5Gbps " + quarterCircle,
            "Twin (1)->Pole#2 8Mbps 7ms",
            "Pole->Twin (1)#2 8Mbps 9ms",
            "Twin (1)->Twin (2) 8Mbps 1ms",
            "Twin (2)->Twin (1) 8Mbps 1ms");
    assertThat(messages())
        .contains(
            "2 of 3 links have no bandwidth",
                "1 of 3 links have no delay, and took it from the great circle",
            "1 of 3 links have no delay, and took the default", "left out: 1 of 4");
  }

  @Test
  void oppositeDirectedEdgesAreOneLink() throws IOException {
    assertThat(directions(fromFile(PLACES.replace("undirected", "directed"))))
        .hasSize(4)
        .contains("Twin (1)->Pole 8Mbps 7ms");
    assertThat(messages()).contains("made duplex: 1 of 4");
  }

  @Test
  void aBareNumberNeedsItsUnit() throws IOException {
    TopologyBuilder topology = fromFile(PLACES.replace("7ms", "7"));
    assertThat(
            directions(
                topology.file(
                    folder.resolve("g.graphml"),
                    FileHints.NONE.withUnits(FileUnits.NONE.withDelay("us")))))
        .contains("Twin (1)->Pole#2 8Mbps 7us");
    assertThat(Layouts.resolve(fromFile(PLACES.replace("7ms", "7")), findings)).isEmpty();
    assertThat(messages()).contains("g.graphml:10: the delay 7 has no unit");
  }

  @Test
  void aRepeatedLabelIsNotGuessedAt() throws IOException {
    assertThat(Layouts.resolve(fromFile(PLACES).link("host", "Twin"), findings)).isEmpty();
    assertThat(messages()).contains("choose from Twin (1), Twin (2)");
  }

  @Test
  void aJGraphTGraphKeepsItsParallelEdges() {
    Graph<Integer, DefaultEdge> graph = new Pseudograph<>(DefaultEdge.class);
    Graphs.addEdgeWithVertices(graph, 1, 2);
    Graphs.addEdgeWithVertices(graph, 2, 1);
    TopologyBuilder topology =
        Topology.builder()
            .graph(graph, unused -> Layouts.DEFAULT)
            .link("2", "3", Layouts.DEFAULT, LinkSettings.UNSET.withBandwidth(Rate.kbps(1)));
    assertThat(directions(topology))
        .containsExactly(
            "1->2 8Mbps 1ms",
            "2->1 8Mbps 1ms",
            "2->1#2 8Mbps 1ms",
            "1->2#2 8Mbps 1ms",
            "2->3 8Mbps 1ms",
            "3->2 1kbps 1ms");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a->b|[0]|",
        "b -> a|[1]|",
        "b<->a|[1, 0]|",
        "a->b#1|[0]|",
        "a->b#2|[3]|",
        "b->x->y#7|[4]|",
        "a->b#3|[]|numbered from 1 to 2",
        "a-b|[]|names no link",
        "a->c|[]|unknown node 'c'",
        "a->x->y#7|[]|no link joins"
      })
  void selectsDirections(String selector, String expected, String complaint) {
    Topology topology =
        Topology.builder().link("a", "b").link("b", "a").link("b", "x->y#7").build();
    assertThat(Wiring.of(topology, findings).orElseThrow().directions(selector, findings))
        .hasToString(expected);
    assertThat(messages()).contains(Objects.toString(complaint, ""));
  }
}
