package dev.sojourn.netmodel.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.netmodel.LinkSettings;
import dev.sojourn.netmodel.Topology;
import dev.sojourn.netmodel.TopologyBuilder;
import dev.sojourn.netmodel.endpoint.CostMetric;
import dev.sojourn.netmodel.generator.FatTree;
import dev.sojourn.netmodel.generator.Ring;
import dev.sojourn.settings.Time;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DirectedWeightedPseudograph;
import org.junit.jupiter.api.Test;

class RouteFinderTest {
  private static double cost(Direction direction, CostMetric metric) {
    return switch (metric) {
      case HOPS -> 1;
      case DELAY -> (double) direction.delay().mean().nanos();
      case WEIGHT -> direction.weight();
    };
  }

  @Property(seed = "5", tries = 150)
  void routesAreAsShortAsJGraphTs(@ForAll long seed, @ForAll CostMetric metric) {
    SplittableRandom random = new SplittableRandom(seed);
    Supplier<LinkSettings> any =
        () ->
            Layouts.DEFAULT
                .withDelay(new Time(random.nextInt(4)))
                .withWeight(0.1 * (1 + random.nextInt(5)));
    int nodes = 2 + random.nextInt(30);
    TopologyBuilder topology = Topology.builder();
    for (int node = 1; node < nodes; node++) {
      for (int links = 1 + random.nextInt(3); links > 0; links--) {
        topology.link("n" + random.nextInt(node), "n" + node, any.get(), any.get());
      }
    }
    Layout layout = Layouts.of(topology);
    Graph<Integer, Direction> graph = new DirectedWeightedPseudograph<>(null, null);
    for (Direction each : layout.directions()) {
      Graphs.addAllVertices(graph, List.of(each.from(), each.to()));
      graph.addEdge(each.from(), each.to(), each);
      graph.setEdgeWeight(each, cost(each, metric));
    }

    RouteFinder finder = new RouteFinder(new RouteCosts(layout, metric));
    for (int pair = 0; pair < 30; pair++) {
      int from = random.nextInt(nodes);
      int to = random.nextInt(nodes);
      int at = from;
      double length = 0;
      for (int index : finder.route(from, to, random::nextLong)) {
        Direction hop = layout.directions().get(index);
        assertThat(hop.from()).isEqualTo(at);
        at = hop.to();
        length += cost(hop, metric);
      }
      assertThat(at).isEqualTo(to);
      assertThat(length)
          .isCloseTo(new DijkstraShortestPath<>(graph).getPathWeight(from, to), within(1e-9));
    }
  }

  /** The running network relies on this to keep most routes when a link fails. */
  @Property(seed = "6", tries = 100)
  void anOutageElsewhereLeavesARouteAndItsEveryTailAsTheyWere(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Layout layout =
        Layouts.of(Topology.builder().generator(new FatTree(4)).defaults(Layouts.DEFAULT));
    RouteFinder finder = new RouteFinder(new RouteCosts(layout, CostMetric.HOPS));
    int to = layout.nodes().indexOf("h15");
    int[] intact = finder.route(layout.nodes().indexOf("h0"), to, () -> seed);
    random
        .ints(30, 0, layout.directions().size())
        .filter(direction -> Arrays.stream(intact).noneMatch(own -> own == direction))
        .forEach(direction -> finder.setDown(direction, true));

    assertThat(intact).hasSize(6);
    for (int hop = 0; hop < intact.length; hop++) {
      assertThat(finder.route(layout.directions().get(intact[hop]).from(), to, () -> seed))
          .isEqualTo(Arrays.copyOfRange(intact, hop, intact.length));
    }
  }

  private static void assertSharedEvenly(
      TopologyBuilder topology, CostMetric metric, String from, String to, int paths) {
    Layout layout = Layouts.of(topology.defaults(Layouts.DEFAULT));
    RouteFinder finder = new RouteFinder(new RouteCosts(layout, metric));
    SplittableRandom random = new SplittableRandom(1);
    int flows = 9000;
    Map<String, Long> uses =
        Stream.generate(
                () ->
                    finder.route(
                        layout.nodes().indexOf(from), layout.nodes().indexOf(to), random::nextLong))
            .limit(flows)
            .collect(Collectors.groupingBy(Arrays::toString, Collectors.counting()));
    double each = (double) flows / paths;
    assertThat(uses.values())
        .hasSize(paths)
        .allMatch(count -> Math.abs((double) count - each) < 4 * Math.sqrt(each));
  }

  @Test
  void flowsSpreadOverEveryCoreOfAFatTree() {
    assertSharedEvenly(
        Topology.builder().generator(new FatTree(6)), CostMetric.HOPS, "h0", "h53", 9);
  }

  @Test
  void parallelLinksAndEqualSumsOfWeightsAreShared() {
    TopologyBuilder topology =
        Topology.builder()
            .link("a", "b", LinkSettings.UNSET.withWeight(0.3))
            .link("a", "b", LinkSettings.UNSET.withWeight(0.3))
            .link("a", "c", LinkSettings.UNSET.withWeight(0.1))
            .link("c", "b", LinkSettings.UNSET.withWeight(0.2));
    assertSharedEvenly(topology, CostMetric.WEIGHT, "a", "b", 3);
  }

  @Test
  void routesStayRightWhenOldDistancesAreForgotten() {
    Layout layout =
        Layouts.of(Topology.builder().generator(new Ring(3000)).defaults(Layouts.DEFAULT));
    RouteFinder finder = new RouteFinder(new RouteCosts(layout, CostMetric.HOPS));
    for (int i = 0; i < 2000; i++) {
      assertThat(finder.route(0, i % 1000, () -> 0)).hasSize(i % 1000);
    }
  }
}
