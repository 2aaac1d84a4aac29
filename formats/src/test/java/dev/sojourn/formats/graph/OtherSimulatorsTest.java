package dev.sojourn.formats.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.formats.FormatException;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.Samples;
import dev.sojourn.formats.detect.Recogniser;
import dev.sojourn.settings.BitRate;
import dev.sojourn.settings.Time;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The topologies of HPCC, REPETITA and CAIDA, and files that are none. */
class OtherSimulatorsTest {
  @TempDir Path folder;

  private NetworkMap map(String text) {
    Input input = Samples.input(folder, text.replace('~', '\n'));
    return NetworkMap.of(GraphFile.read(input), NetworkMap.Trust.JUDGE, input);
  }

  @Test
  void hpccReadsAsManyLinksAsItCounts() {
    NetworkMap map =
        map("3 1 2~2~0 2 25Gbps 1000ns 0~1 2 1Gbps 0.002ms 0~0 1 1Gbps 1ms 0~a remark");
    assertThat(map.links())
        .extracting(NetworkMap.Link::forward)
        .containsExactly(
            new LinkFacts(new BitRate(25e9), new Time(1000), null),
            new LinkFacts(new BitRate(1e9), new Time(2000), null));
    assertThatThrownBy(() -> map("3 1 2~2~0 2 25Gbps 1000ns 0"))
        .hasMessageEndingWith("promises 2 links, but 1 follow");
  }

  @Test
  void repetitaPairsItsEdgesAndKeepsLabelsApartFromIds() {
    NetworkMap map =
        map(
            "NODES 2~label x y~1 0 0~B 0 0~~EDGES 2~label src dest weight bw delay~e 0 1 7 2000"
                + " 300~f 1 0 9 1000 300");
    assertThat(map.nodes()).extracting(NetworkMap.Node::name).containsExactly("1 (0)", "B");
    assertThat(map.links())
        .containsExactly(
            new NetworkMap.Link(
                "0",
                "1",
                new LinkFacts(new BitRate(2e6), new Time(300_000), 7.0),
                new LinkFacts(new BitRate(1e6), new Time(300_000), 9.0)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"# a remark~1|2|0~1|3|-1", "1|2|0|mlp~1|3|-1|bgp", "1|2|0~1|3|0"})
  void caidasRelationshipIsNoWeight(String text) {
    assertThat(map(text).links()).hasSize(2).allMatch(link -> link.forward().weight() == null);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "WINDOW 12~SEED 1~RUNS 1",
        "name: a~kind: a",
        "wifi yes~radio yes~sleep no",
        "x = 1~y = 2",
        "0.5 start~1.5 stop~2.5 start",
        "dear reader~good morning~kind regards",
        "floor,rooms~7,3~3,9",
        "src,dst,proto,packets~192.0.2.1,192.0.2.2,tcp,5",
        "{\"title\": \"a\", \"rates\": [200]}",
        "[{\"a\": 1},~{\"a\": 2}]"
      })
  void anUnknownLayoutIsNoEdgeList(String text) {
    assertThatThrownBy(() -> map(text)).isInstanceOf(FormatException.class);
    assertThatThrownBy(() -> Recogniser.formatOf(Samples.input(folder, text.replace('~', '\n'))))
        .isInstanceOf(FormatException.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hub 1~hub 2",
        "as1,as2~7,3~3,9",
        "192.0.2.1 192.0.2.2~192.0.2.2 192.0.2.3",
        "0 1~1 2"
      })
  void anEdgeListStillIsOne(String text) {
    assertThat(map(text).links()).hasSize(2);
  }
}
