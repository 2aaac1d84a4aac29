package dev.sojourn.netmodel.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.netmodel.LinkSettings;
import dev.sojourn.settings.Findings;
import dev.sojourn.stats.Tally;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.GraphMetrics;
import org.jgrapht.GraphTests;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class GeneratorsTest {
  private static Graph<String, Edge> graph(Generator generator) {
    return generator.generate(new Findings());
  }

  static Stream<Arguments> shapes() {
    return Stream.of(
        Arguments.of(new Line(5), 5, 4, 4),
        Arguments.of(new Ring(7), 7, 7, 3),
        Arguments.of(new Star(6), 7, 6, 2),
        Arguments.of(new Tree(3, 3), 40, 39, 6),
        Arguments.of(new Dumbbell(4, LinkSettings.UNSET), 10, 9, 3),
        Arguments.of(new Grid(3, 5), 15, 22, 6),
        Arguments.of(new Grid(4, 1), 4, 3, 3),
        Arguments.of(new FatTree(6), 54 + 45, 162, 6));
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void regularShapesHaveTheirTextbookSize(Generator generator, int nodes, int links, int diameter) {
    Graph<String, Edge> graph = graph(generator);
    assertThat(graph.vertexSet()).hasSize(nodes);
    assertThat(graph.edgeSet()).hasSize(links);
    assertThat(GraphMetrics.getDiameter(graph)).isEqualTo(diameter);
    assertThat(GraphTests.isSimple(graph)).isTrue();
  }

  @Test
  void everySwitchOfAFatTreeUsesAllItsPorts() {
    Graph<String, Edge> graph = graph(new FatTree(8));
    assertThat(graph.vertexSet())
        .allMatch(node -> graph.degreeOf(node) == (node.startsWith("h") ? 1 : 8));
  }

  @Test
  void waxmanMakesAsManyLinksAsItsFormulaExpects() {
    Random random = new Random(1);
    Tally chance = new Tally();
    for (int i = 0; i < 1_000_000; i++) {
      double[] ends = random.doubles(4).toArray();
      double distance = Math.hypot(ends[0] - ends[1], ends[2] - ends[3]);
      chance.add(0.4 * Math.exp(-distance / (0.15 * Math.sqrt(2))));
    }
    Tally links = new Tally();
    IntStream.range(0, 200)
        .forEach(seed -> links.add(graph(new Waxman(50, 0.15, 0.4, false, seed)).edgeSet().size()));
    assertThat(links.mean())
        .isCloseTo(
            chance.mean() * 50 * 49 / 2, within(4 * links.standardDeviation() / Math.sqrt(200)));
  }

  @Test
  void aSparseWaxmanGraphIsJoinedUpAndSaysSo() {
    Findings findings = new Findings();
    assertThat(GraphTests.isConnected(graph(new Waxman(60, 0.05, 0.2, false, 1)))).isFalse();
    assertThat(GraphTests.isConnected(new Waxman(60, 0.05, 0.2, true, 1).generate(findings)))
        .isTrue();
    assertThat(findings.all()).singleElement().asString().contains("parts");
  }

  @Test
  void barabasiAlbertFollowsItsDegreeLaw() {
    int nodes = 20_000;
    Graph<String, Edge> graph = graph(new BarabasiAlbert(nodes, 2, 1));
    assertThat(graph.edgeSet()).hasSize(3 + 2 * (nodes - 3));
    for (int k : new int[] {2, 3, 10}) {
      double expected = nodes * 12.0 / (k * (k + 1) * (k + 2));
      long found = graph.vertexSet().stream().filter(node -> graph.degreeOf(node) == k).count();
      assertThat((double) found).isCloseTo(expected, within(4 * Math.sqrt(expected)));
    }
  }
}
