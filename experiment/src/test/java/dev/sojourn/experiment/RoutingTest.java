package dev.sojourn.experiment;

import static dev.sojourn.experiment.Scenarios.KILOBYTE;
import static dev.sojourn.experiment.Scenarios.LINK;
import static dev.sojourn.experiment.Scenarios.flow;
import static dev.sojourn.experiment.Scenarios.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.experiment.scenario.Flow;
import dev.sojourn.experiment.scenario.Scenario;
import dev.sojourn.experiment.scenario.ScenarioBuilder;
import dev.sojourn.faults.Outage;
import dev.sojourn.loadgen.CbrLoad;
import dev.sojourn.loadgen.Load;
import dev.sojourn.loadgen.SaturateLoad;
import dev.sojourn.netmodel.LinkSettings;
import dev.sojourn.netmodel.Routing;
import dev.sojourn.netmodel.ShortestPath;
import dev.sojourn.netmodel.Topology;
import dev.sojourn.netmodel.endpoint.CostMetric;
import dev.sojourn.netmodel.generator.Line;
import dev.sojourn.protocols.routing.DistanceVector;
import dev.sojourn.protocols.routing.LinkState;
import dev.sojourn.settings.Rate;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jgrapht.Graph;
import org.jgrapht.GraphPath;
import org.jgrapht.Graphs;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.WeightedMultigraph;
import org.junit.jupiter.api.Test;

class RoutingTest {
  private static final LinkSettings HOP = LINK.withDelay(Time.millis(1));
  private static final Load PROBES = CbrLoad.of(Rate.pps(100), Size.bytes(100));

  enum Way {
    INSTANT,
    PLAIN_VECTOR,
    SPLIT_HORIZON,
    POISONED_REVERSE,
    LINK_STATE;

    Routing by(CostMetric metric, double infinity) {
      return switch (this) {
        case INSTANT -> ShortestPath.by(metric);
        case LINK_STATE ->
            new LinkState(
                Time.seconds(1), Time.seconds(4), Time.seconds(1), Time.millis(10), metric, 64);
        default ->
            new DistanceVector(
                Time.seconds(1),
                Time.seconds(3.5),
                Time.millis(10),
                this != PLAIN_VECTOR,
                this == POISONED_REVERSE,
                metric,
                infinity,
                64);
      };
    }
  }

  /** A probe's delay is its path's length, since links are too fast to add to it. */
  @Property(seed = "13", tries = 60)
  void afterFailuresRoutesAreJGraphTsShortestPaths(@ForAll long seed, @ForAll Way way) {
    SplittableRandom random = new SplittableRandom(seed);
    int nodes = 3 + random.nextInt(8);
    Graph<String, DefaultWeightedEdge> graph = new WeightedMultigraph<>(DefaultWeightedEdge.class);
    for (int node = 1; node < nodes; node++) {
      for (int links = 1 + random.nextInt(2); links > 0; links--) {
        Graphs.addEdgeWithVertices(
            graph, "n" + random.nextInt(node), "n" + node, 1 + random.nextInt(9));
      }
    }
    Topology topology =
        Topology.builder()
            .graph(
                graph,
                edge -> LinkSettings.of(Rate.bps(1e15), Time.millis(graph.getEdgeWeight(edge))))
            .build();
    ScenarioBuilder scenario =
        Scenario.on(topology)
            .routing(way.by(CostMetric.DELAY, 100))
            .seed(seed)
            .replications(1)
            .duration(Time.seconds(250));
    String isolated = "n" + random.nextInt(nodes);
    DefaultWeightedEdge cut = graph.edgeSet().iterator().next();
    scenario.faultAtNode(isolated, new Outage(Time.seconds(2), Time.seconds(100)));
    scenario.fault(
        graph.getEdgeSource(cut) + "<->" + graph.getEdgeTarget(cut),
        new Outage(Time.seconds(150), null));
    graph.removeEdge(cut);
    List<String> names = List.copyOf(graph.vertexSet());
    List<List<String>> pairs =
        names.stream()
            .flatMap(
                from -> names.stream().filter(to -> !to.equals(from)).map(to -> List.of(from, to)))
            .toList();
    pairs.forEach(
        pair ->
            scenario.flow(
                Flow.of(pair.toString(), pair.get(0), pair.get(1), PROBES)
                    .withCount(1)
                    .withStart(Time.seconds(249))));
    PointResult point = run(scenario);

    for (List<String> pair : pairs) {
      GraphPath<String, DefaultWeightedEdge> path =
          DijkstraShortestPath.findPathBetween(graph, pair.get(0), pair.get(1));
      Estimates probe = point.flow(pair.toString());
      assertThat(probe.find(Metric.DELAY).map(delay -> Math.round(delay.mean() * 1000)))
          .isEqualTo(Optional.ofNullable(path).map(found -> Math.round(found.getWeight())));
      assertThat(probe.mean(Metric.IN_FLIGHT)).isZero();
    }
    assertThat(point.warnings()).extracting(Warning::code).doesNotContain("not-converged");
  }

  private static ScenarioBuilder line(Routing routing) {
    return Scenario.on(Topology.builder().generator(new Line(4)).defaults(HOP).build())
        .routing(routing)
        .flow(Flow.of("f", "n0", "n3", PROBES))
        .warmup(Time.seconds(1))
        .duration(Time.seconds(30));
  }

  private static Estimates afterCut(Way way, double infinity) {
    return run(line(way.by(CostMetric.HOPS, infinity))
            .fault("n2<->n3", new Outage(Time.seconds(5), null)))
        .protocol("routing");
  }

  @Test
  void onlyPlainDistanceVectorCountsToInfinity() {
    Estimates counting = afterCut(Way.PLAIN_VECTOR, 116);
    // Each step of the count waits for a triggered update and crosses a link: 10 ms and 1.1 ms.
    // Regular updates cut a few short.
    assertThat(
            counting.mean(Metric.CONVERGENCE)
                - afterCut(Way.PLAIN_VECTOR, 16).mean(Metric.CONVERGENCE))
        .isBetween(0.85 * 100 * 0.0111, 100 * 0.0111);
    assertThat(counting.mean(Metric.named("ttl_drops"))).isGreaterThan(100);
    for (Way way : List.of(Way.SPLIT_HORIZON, Way.POISONED_REVERSE, Way.LINK_STATE)) {
      Estimates routing = afterCut(way, 116);
      assertThat(routing.mean(Metric.named("ttl_drops"))).isZero();
      assertThat(routing.mean(Metric.CONVERGENCE)).isBetween(2.4, 4.1);
    }
  }

  @Test
  void saturatingDatagramsFollowTheRateOfTheLinkThatTheyTake() {
    Topology fork =
        Topology.builder()
            .link("a", "b", HOP)
            .link("a", "c", HOP.withBandwidth(Rate.gbps(1)))
            .build();
    PointResult point =
        run(
            Scenario.on(fork)
                .flow(flow(SaturateLoad.of(KILOBYTE)))
                .fault("a<->b", new Outage(Time.ZERO, Time.millis(5)))
                .duration(Time.seconds(1)));
    assertThat(point.total().mean(Metric.SENT)).isEqualTo(1000);
    assertThat(point.total().mean(Metric.DROPPED)).isEqualTo(5);
  }

  @Test
  void aSettledLinkStateNetworkSendsOnlyHellos() {
    assertThat(run(line(LinkState.DEFAULT)).protocol("routing").mean(Metric.named("packets")))
        .isCloseTo(6 * 29, within(3.0));
  }

  @Test
  void routesThatNeverComeRightHaveNoConvergenceTime() {
    PointResult point = run(line(Way.SPLIT_HORIZON.by(CostMetric.HOPS, 3)));
    assertThat(point.protocol("routing").find(Metric.STARTUP_CONVERGENCE)).isEmpty();
    assertThat(point.warnings()).extracting(Warning::code).contains("not-converged");
  }

  @Test
  void anOutageLosesWhatIsOnTheLinkAndTheRestGoesRound() {
    Topology triangle =
        Topology.builder()
            .defaults(HOP)
            .link("s", "a", HOP.withDelay(Time.millis(50)))
            .link("a", "b", HOP.withDelay(Time.millis(20)))
            .link("a", "c")
            .link("c", "b")
            .build();
    PointResult point =
        run(
            Scenario.on(triangle)
                .flow(Flow.of("f", "s", "b", PROBES).withCount(300))
                .duration(Time.seconds(4))
                .fault("a->b", new Outage(Time.millis(1005), Time.seconds(1)))
                .fault("a->b", new Outage(Time.millis(1200), Time.millis(100))));
    assertThat(point.flow("f").mean(Metric.DROPPED)).isEqualTo(2);
    assertThat(point.link("a->b").mean(Metric.FAULT_DROPS)).isEqualTo(2);
    // Those still on their way to a when the link comes back take it again.
    assertThat(point.link("a->c").mean(Metric.PACKETS)).isEqualTo(100);
  }
}
