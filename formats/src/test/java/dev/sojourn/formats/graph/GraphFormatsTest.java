package dev.sojourn.formats.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.formats.Content;
import dev.sojourn.formats.FormatException;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.detect.Recogniser;
import dev.sojourn.settings.FileHints;
import dev.sojourn.settings.Time;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@SuppressWarnings("StringConcatToTextBlock") // escapes show the line endings under test
class GraphFormatsTest {
  @TempDir Path folder;
  private Input input;

  private GraphFile read(String text, FileHints hints) throws IOException {
    input = new Input(Files.writeString(folder.resolve("net"), text), hints);
    return GraphFile.read(input);
  }

  private NetworkMap map(String text) throws IOException {
    return NetworkMap.of(read(text, FileHints.NONE), NetworkMap.Trust.JUDGE, input);
  }

  private static List<String> ends(GraphFile graph) {
    return graph.arcs().stream().map(arc -> arc.source() + "-" + arc.target()).toList();
  }

  /** Two parallel links of 10 and 2.5 Mb/s between 1 and 2, and one of unknown speed on to 3. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        Creator "a tool" # a comment
        graph [ stats [ nodes 3 ] node [ id 1 graphics [ x 5 ] ] node [ id 2 ] node [ id 3 ]
          edge [ id "e0" source 1 target 2 LinkSpeed "10" LinkSpeedRaw 1.0E7 ]
          edge [ source 1 target 2 bandwidth "2500 Kbit" ] edge [ source 2 target 3 ] ]
        """,
        """
        {"nodes": [{"id": 1}, {"id": 2}, {"id": 3}], "edges": [
          {"source": 1, "target": 2, "bandwidth_mbps": 10, "load": {"bandwidth": 1}},
          {"source": 1, "target": 2, "capacity": "2.5Mbps"}, {"source": 2, "target": 3, "bandwidth": null}]}
        """,
        """
        {"nodes": [{"id": 1}, {"id": 2}, {"id": 3}], "links": [{"source": 0, "target": 1, "bw": "10 Mb/s"},
          {"source": 0, "target": 1, "bw": "2.5 Mb/s"}, {"source": 1, "target": 2}]}
        """,
        """
        /* a drawing */ GRAPH "my net" { 1:eth0:n -- "2" [bandwidth="10" + "Mbps"]
          subgraph s { edge [bandwidth="2.5Mbps"]; 1 -- 2 } 2 -- 3; }
        """,
        """
        ?SNDlib native format; type: network; version: 1.0
        META (
          unit = MBITPERSEC
          origin = somebody (and friends
        )
        NODES (
          1 ( 10 20 )
          2
          3
        )
        LINKS (
          A ( 1 2 ) 10.0 0 0 0 ( 40 1 )
          B (1 2) 2.5 0 0 0 ()
          C ( 2 3 ) 0.00 0 0 0 ( 155 1
              622 2 )
        )
        """,
        """
        <network xmlns="urn:x"><meta><unit>KBITPERSEC</unit></meta><networkStructure>
        <nodes coordinatesType="pixel"><node id="1"/><node id="2"/><node id="3"/></nodes><links>
        <link><source>1</source><target>2</target><preInstalledModule><capacity>10000</capacity></preInstalledModule></link>
        <link><source>1</source><target>2</target><preInstalledModule><capacity>2500</capacity></preInstalledModule></link>
        <link><source>2</source><target>3</target><additionalModules><addModule><capacity>9</capacity></addModule></additionalModules></link>
        </links></networkStructure></network>
        """,
        """
        Topology: ( 3 Nodes, 3 Edges )
        Model ( 1 ): 3 1000\0

        Nodes: (3)
        1 5 5 2 2 -1 RT_NODE
        2 6 6 3 3 -1 RT_NODE
        3 7 7 1 1 -1 RT_NODE

        Edges: (3):
        0 1 2 1.4 0.5 10.0 -1 -1 E_RT U
        1 1 2 1.4 -1 2.5 -1 -1 E_RT U
        2 2 3 1.4 0.5 -1 -1 -1 E_RT U
        """,
        "Our links\n\nBandwidth (Mbit/s);TO;From\r\n10;2;1\r\n2,5;2;1\r\n;3;2\r\n",
        "1 2 {'bandwidth': '10Mbps', 'weight': nan}\n1 2 {'bw_mbps': 2.5}\n2 3 {}\n",
        "source,target,time_ms,rate_Bps\n1,2,,1250000\n1,2,7,312500\n2,3,9,\n",
        "source,target,capacity\n1,2,10Mbps\n\"1\",2,\"2.5 Mbps\"\n2,3\n"
      })
  void everyFormatGivesTheSameNetwork(String text) throws IOException {
    assertThat(map(text).links())
        .extracting(link -> link.from() + "-" + link.to() + " " + link.forward().bandwidth())
        .containsExactly("1-2 10Mbps", "1-2 2.5Mbps", "2-3 null");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "digraph { a -> {b c} -> d }|a-b a-c b-d c-d",
        "strict graph { a -- b; b -- a; a -- a }|a-b a-a",
        "graph { subgraph s { a; b } subgraph s { c } x -- subgraph s }|x-a x-b x-c",
        "graph { rankdir=LR; -1.5 -- \"node\" -- <<b>x</b>> }|-1.5-node node-x",
        "graph { a, b -- c }|a-c b-c"
      })
  void dotFollowsItsGrammar(String text, String edges) throws IOException {
    assertThat(String.join(" ", ends(read(text, FileHints.NONE)))).isEqualTo(edges);
  }

  /** The edges and their weights are those that Graphviz's gvpr prints. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "subgraph s {edge [w=1] a--b} c--d subgraph s {e--f}|a-b:1 c-d: e-f:1",
        "subgraph s {edge [w=1]} edge [w=2] subgraph s {a--b} subgraph t {c--d}|a-b:1 c-d:2",
        "edge [w=1] subgraph s {a--b} edge [w=2] subgraph s {c--d}|a-b:1 c-d:2",
        "subgraph s {subgraph t {edge [w=1]}} subgraph t {a--b} subgraph s {subgraph t {c--d}}|a-b:"
            + " c-d:1",
        "subgraph s {subgraph t {a}} subgraph t {b} subgraph s {} -- c|a-c:",
        "subgraph s {a} -- subgraph s {b}|a-a: a-b: b-a: b-b:",
        "a--b [key=k, w=1] b--a [key=k, w=2] a--b|a-b:2 a-b:"
      })
  void dotScopesItsDefaultsAsGraphvizDoes(String body, String edges) throws IOException {
    assertThat(read("graph {" + body + "}", FileHints.NONE).arcs())
        .extracting(
            arc -> arc.source() + "-" + arc.target() + ":" + arc.attributes().getOrDefault("w", ""))
        .containsExactly(edges.split(" ", -1));
  }

  @Test
  void aReopenedSubgraphKeepsItsNodeDefaultsForNewNodes() throws IOException {
    String text = "graph { a subgraph s {node [label=x]} b subgraph s {a c} }";
    assertThat(read(text, FileHints.NONE).vertices())
        .extracting(GraphFile.Vertex::label)
        .containsExactly("a", "b", "x");
  }

  @Test
  void aRoundTripIsHalvedAndDirectedRowsArePaired() throws IOException {
    NetworkMap map = map("Source,Target,Type,rtt_ms,loss\na,b,Directed,10,\nb,a,Directed,30,0.1\n");
    assertThat(map.links())
        .extracting(link -> link.forward().delay() + " " + link.back().delay())
        .containsExactly("5ms 15ms");
    assertThat(input.assumptions().toString()).contains("half", "not imported");
  }

  @Test
  void inetTellsNodesFromLinksByItsCounts() throws IOException {
    GraphFile graph = read("3 2\n0\t70\t80\n1\t2\t3\n2\t9\t9\n0\t1\t5\n1\t2\t7\n", FileHints.NONE);
    assertThat(ends(graph)).containsExactly("0-1", "1-2");
    assertThat(graph.vertices()).hasSize(3);
  }

  @Test
  void rocketfuelsTwoEntriesAreOneLink() throws IOException {
    GraphFile map =
        read(
            "1 @A,+B + bb\t(2) &1 -> <2> <3> {-9} =x r0\n"
                + "2 @C (1) -> <1> =y! r0\n"
                + "4 @D (0) -> =z r0\n"
                + "-9 =far r1\n",
            FileHints.NONE);
    assertThat(map.links()).isEqualTo(2);
    assertThat(map.vertices()).extracting(GraphFile.Vertex::id).containsExactly("1", "2", "4", "3");
    assertThat(input.assumptions().toString())
        .contains("1 routers appear only as neighbours", "1 routers of other networks");
    NetworkMap.Link link =
        map("San+Jose,+CA1 Reno,+NV2 2.5\nReno,+NV2 San+Jose,+CA1 4\n").links().get(0);
    assertThat(List.of(link.from(), link.forward().weight(), link.back().weight()))
        .containsExactly("San+Jose,+CA1", 2.5, 4.0);
  }

  @ParameterizedTest
  @CsvSource({"10.5 50.2,11.5 48.1,2", "10.5 50.2,283.0 248.0,0", "10 50,20 40,0"})
  void onlyCoordinatesThatLookLikeDegreesAreTakenForThem(String one, String other, int placed)
      throws IOException {
    NetworkMap map =
        map(
            "NODES (\na ( "
                + one
                + " )\nb ( "
                + other
                + " )\n)\nLINKS (\nl ( a b ) 1 0 0 0 ( )\n)\n");
    assertThat(map.nodes()).filteredOn(node -> node.place() != null).hasSize(placed);
    assertThat(input.assumptions().toString()).contains("coordinates");
  }

  @Test
  void aDrawingsPositionsNeedToBeVouchedFor() throws IOException {
    GraphFile graph = read("graph { a [pos=\"1.5,2.5\"]; a -- b }", FileHints.NONE);
    assertThat(NetworkMap.of(graph, NetworkMap.Trust.JUDGE, input).nodes().get(0).place()).isNull();
    assertThat(NetworkMap.of(graph, NetworkMap.Trust.DEGREES, input).nodes().get(0).place())
        .isEqualTo(new Places.Degrees(2.5, 1.5));
  }

  @Test
  void labelsAndLengthsAreUnderstood() throws IOException {
    NetworkMap map =
        map(
            "graph [ node [ id 0 label \"R&D &#233;\" ] node [ id 1 label \"R&amp;D é\" ] edge ["
                + " source 0 target 1 dist 200 ] ]");
    assertThat(map.nodes())
        .extracting(NetworkMap.Node::name)
        .containsExactly("R&D é (0)", "R&D é (1)");
    assertThat(map.links().get(0).forward().delay()).isEqualTo(Time.millis(1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "from,to,demand\na,b,2.5\nb,a,4\n",
        "a b 2.5\nb a 4\n",
        ";a;b\na;;2,5\nb;4;\n",
        "NODES (\n"
            + "a\n"
            + "b\n"
            + ")\n"
            + "DEMANDS (\n"
            + "d ( a b ) 1 2.5 UNLIMITED\n"
            + "e ( b a ) 1 4 3\n"
            + ")\n"
            + "ADMISSIBLE_PATHS (\n"
            + "d (\n"
            + "P ( x y )\n"
            + ")\n"
            + ")\n",
        "{\"graph\": {\"demands\": {\"a\": {\"b\": 2.5}, \"b\": {\"a\": 4}}}, \"nodes\": [\"a\","
            + " \"b\"], \"edges\": []}"
      })
  void everyMatrixGivesTheSameDemands(String text) throws IOException {
    input = new Input(Files.writeString(folder.resolve("net"), text), FileHints.NONE);
    assertThat(GraphFile.read(input, Recogniser.formatOf(input, Content.DEMANDS)).demands())
        .containsExactly(new GraphFile.Demand("a", "b", 2.5), new GraphFile.Demand("b", "a", 4));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "graph [~node [ id 1 ]~node [ id 1 ] ]|net:3|already used on line 2",
        "graph [~node [ id 1 ]~edge [ source 1 ] ]|net:3|has no target",
        "graph [~node [ id 1 |net:2|never closed",
        "graph {~a -> b }|net:2|'--' in a graph",
        "graph {~a -- }|net:2|expected a name",
        "{\"nodes\": [1],~\"edges\": [}|net:2|malformed",
        "{\"flows\": []}|net|no node-link graph",
        "NODES (~a~)~LINKS (~l ( a z ) 1 0 0 0 ( )~)|net:5|'z', which is no node's id",
        "NODES (~a ( 1 )~)|net:2|id ( x y )",
        "Topology: (~Nodes: (2)~0 1 1~Edges: (0)|net:4|1 fewer nodes",
        "2 2~0 1 1~1 2 2~0 1 9|net:4|promises",
        "from,to,delay~a,b,5|net:2|has no unit",
        "from,to,delay (fortnights)~a,b,5|net|unit in the heading",
        "from,to,distance_m~a,b,5|net|give lengths in km",
        "from,to~a,b~c|net:3|two ends"
      })
  void aMistakeIsPlaced(String text, String place, String cause) {
    assertThatThrownBy(() -> map(text.replace('~', '\n')))
        .isInstanceOf(FormatException.class)
        .hasMessageContainingAll(place + ": ", cause);
  }

  @ParameterizedTest
  @CsvSource({"graph [,a [", "graph {,{", "{\"nodes\":,["})
  void endlessNestingIsRefused(String start, String opening) {
    assertThatThrownBy(() -> map(start + opening.repeat(100_000)))
        .hasMessageContaining("deeper than the limit");
  }
}
