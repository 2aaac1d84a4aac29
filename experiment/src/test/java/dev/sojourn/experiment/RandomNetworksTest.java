package dev.sojourn.experiment;

import static dev.sojourn.experiment.Scenarios.KILOBYTE;
import static dev.sojourn.experiment.Scenarios.LINK;
import static dev.sojourn.experiment.Scenarios.flow;
import static dev.sojourn.experiment.Scenarios.markovian;
import static dev.sojourn.experiment.Scenarios.oneLink;
import static dev.sojourn.experiment.Scenarios.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.Results;
import dev.sojourn.experiment.scenario.Flow;
import dev.sojourn.experiment.scenario.Scenario;
import dev.sojourn.experiment.scenario.ScenarioBuilder;
import dev.sojourn.faults.GilbertElliott;
import dev.sojourn.loadgen.CbrLoad;
import dev.sojourn.loadgen.Load;
import dev.sojourn.netmodel.LinkSettings;
import dev.sojourn.netmodel.Topology;
import dev.sojourn.netmodel.TopologyBuilder;
import dev.sojourn.netmodel.queue.DropTail;
import dev.sojourn.netmodel.queue.PacketQueue;
import dev.sojourn.netmodel.queue.QueueContext;
import dev.sojourn.netmodel.queue.QueueDiscipline;
import dev.sojourn.netmodel.queue.QueuedPacket;
import dev.sojourn.protocols.tcp.Tcp;
import dev.sojourn.settings.Rate;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import dev.sojourn.stats.Distribution;
import dev.sojourn.stats.Estimate;
import java.util.Collection;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Properties that hold on any network, tried on small random ones full of ties and drops. */
class RandomNetworksTest {
  private static final GilbertElliott BURSTS =
      GilbertElliott.of(GilbertElliott.Step.BIT, 1e-5, 0.01, 0, 0.1);

  /** Drop-tail under another name, which takes the general path. */
  private record Disguised(DropTail inner) implements QueueDiscipline {
    @Override
    public PacketQueue open(QueueContext context) {
      return inner.open(context);
    }
  }

  private static ScenarioBuilder network(long seed, Function<DropTail, QueueDiscipline> queue) {
    SplittableRandom random = new SplittableRandom(seed);
    int nodes = 2 + random.nextInt(6);
    TopologyBuilder topology = Topology.builder();
    for (int node = 1; node < nodes; node++) {
      for (int links = 1 + random.nextInt(2); links > 0; links--) {
        DropTail room =
            random.nextBoolean()
                ? DropTail.ofPackets(random.nextInt(6))
                : DropTail.ofBytes(Size.bytes(1000 * random.nextInt(6)));
        LinkSettings link =
            LinkSettings.of(
                pick(random, Rate.mbps(8), Rate.mbps(3), Rate.gbps(3e3)),
                Time.millis(random.nextInt(3)));
        topology.link(
            "n" + (links == 1 ? node - 1 : random.nextInt(node)),
            "n" + node,
            link.withQueue(queue.apply(room)));
      }
      Distribution<Time> none = Distribution.constant(Time.ZERO);
      topology.processing(
          "n" + node,
          pick(
              random,
              none,
              Distribution.constant(Time.millis(1)),
              Distribution.exponential(Time.millis(1))));
    }
    ScenarioBuilder scenario = Scenario.on(topology.build()).fault("n0<->n1", BURSTS);
    for (int i = random.nextInt(8); i >= 0; i--) {
      int from = random.nextInt(nodes);
      Load load =
          pick(
              random,
              CbrLoad.of(Rate.pps(500), KILOBYTE),
              CbrLoad.of(Rate.pps(2000), Size.bytes(500)),
              markovian(0.9));
      scenario.flow(
          Flow.of("f" + i, "n" + from, "n" + (from + 1 + random.nextInt(nodes - 1)) % nodes, load)
              .withStop(Time.millis(300)));
    }
    return scenario.seed(seed).replications(1);
  }

  private static <T> T pick(SplittableRandom random, T first, T second, T third) {
    return List.of(first, second, third).get(random.nextInt(3));
  }

  /** Leaves out the warnings, some of which are only for a queue known to be drop-tail. */
  private static List<Object> figures(PointResult point) {
    return List.of(
        point.fingerprint(), point.total(), point.flows(), point.links(), point.delayHistograms());
  }

  private static double sum(Collection<Estimates> all, Metric metric) {
    return all.stream().mapToDouble(each -> each.mean(metric)).sum();
  }

  @Property(seed = "7", tries = 200)
  void theFastPathAndTheGeneralPathAgreeExactly(@ForAll long seed) {
    Function<ScenarioBuilder, List<Object>> midway =
        scenario -> figures(run(scenario.warmup(Time.millis(50)).duration(Time.millis(250))));
    assertThat(midway.apply(network(seed, Disguised::new)))
        .isEqualTo(midway.apply(network(seed, room -> room)));
  }

  /**
   * With one path for each flow, many links have one feeder, and take its packets ahead of time.
   */
  private static ScenarioBuilder tree(long seed, Function<DropTail, QueueDiscipline> queue) {
    SplittableRandom random = new SplittableRandom(seed);
    int nodes = 3 + random.nextInt(25);
    int reach = pick(random, 1, 2, nodes);
    TopologyBuilder topology = Topology.builder();
    for (int node = 1; node < nodes; node++) {
      LinkSettings link =
          LinkSettings.of(
              pick(random, Rate.mbps(8), Rate.mbps(3), Rate.gbps(1)),
              pick(random, Time.ZERO, Time.millis(1), Time.millis(2)));
      topology.link(
          "n" + (node - 1 - random.nextInt(Math.min(node, reach))),
          "n" + node,
          link.withQueue(queue.apply(DropTail.ofPackets(random.nextInt(8)))));
    }
    ScenarioBuilder scenario = Scenario.on(topology.build());
    if (random.nextBoolean()) {
      scenario.fault("n0<->n1", BURSTS);
    }
    for (int i = random.nextInt(3); i >= 0; i--) {
      int from = random.nextInt(nodes);
      String to = "n" + (from + 1 + random.nextInt(nodes - 1)) % nodes;
      Load load = pick(random, CbrLoad.of(Rate.pps(500), KILOBYTE), markovian(0.9), markovian(9));
      Flow flow = Flow.of("f" + i, "n" + from, to, load);
      scenario.flow(random.nextBoolean() ? flow : flow.withProtocol(Tcp.DEFAULT));
    }
    return scenario.seed(seed).replications(1).warmup(Time.millis(150)).duration(Time.millis(700));
  }

  @Property(seed = "9", tries = 200)
  void takingPacketsAheadOfTimeChangesNothing(@ForAll long seed) {
    PointResult general = run(tree(seed, Disguised::new));
    PointResult ahead = run(tree(seed, room -> room));

    assertThat(ahead.fingerprint()).isEqualTo(general.fingerprint());
    assertThat(ahead.flows()).isEqualTo(general.flows());
    assertThat(ahead.links()).isEqualTo(general.links());
  }

  /**
   * Many flows meet, over links of unlike delays. The run goes on long after they stop, since no
   * link takes a packet from beyond the slice of the run that it is in.
   */
  private static ScenarioBuilder junctions(long seed, Function<DropTail, QueueDiscipline> queue) {
    SplittableRandom random = new SplittableRandom(seed);
    int hubs = 1 + random.nextInt(4);
    int nodes = hubs + 2 + random.nextInt(12);
    Time oddDelay = pick(random, Time.ZERO, Time.millis(2), Time.millis(40));
    TopologyBuilder topology = Topology.builder();
    for (int node = 1; node < nodes; node++) {
      LinkSettings link =
          LinkSettings.of(
              pick(random, Rate.mbps(8), Rate.mbps(40), Rate.gbps(1)),
              random.nextInt(5) == 0 ? oddDelay : Time.millis(2));
      topology.link(
          "n" + random.nextInt(Math.min(node, hubs)),
          "n" + node,
          link.withQueue(queue.apply(DropTail.ofPackets(pick(random, 0, 4, 60)))));
    }
    if (random.nextInt(6) == 0) {
      topology.processing("n1", Distribution.exponential(Time.millis(1)));
    }
    ScenarioBuilder scenario = Scenario.on(topology.build());
    if (random.nextInt(4) == 0) {
      scenario.fault("n0<->n1", BURSTS);
    }
    for (int i = 1 + random.nextInt(8); i >= 0; i--) {
      int from = hubs + random.nextInt(nodes - hubs);
      String to = "n" + (from + 1 + random.nextInt(nodes - 1)) % nodes;
      Load load = pick(random, CbrLoad.of(Rate.pps(2000), KILOBYTE), markovian(0.9), markovian(9));
      Flow flow = Flow.of("f" + i, "n" + from, to, load).withStop(Time.millis(600));
      scenario.flow(random.nextInt(3) > 0 ? flow : flow.withProtocol(Tcp.DEFAULT));
    }
    return scenario
        .seed(seed)
        .replications(1)
        .warmup(Time.millis(150))
        .duration(pick(random, Time.millis(700), Time.seconds(5), Time.seconds(200)));
  }

  @Property(seed = "10", tries = 150)
  void takingSeveralLinksPacketsInBatchesChangesNothing(@ForAll long seed) {
    Results general = Experiment.of(junctions(seed, Disguised::new).build()).run();
    Results batched = Experiment.of(junctions(seed, room -> room).build()).run();

    assertThat(figures(batched.onlyPoint())).isEqualTo(figures(general.onlyPoint()));
    assertThat(batched.recording()).isEqualTo(general.recording());
  }

  @Property(seed = "8", tries = 100)
  void onceANetworkDrainsEveryMessageWasDeliveredOrDroppedBySomeLink(@ForAll long seed) {
    PointResult point = run(network(seed, room -> room).duration(Time.seconds(10)));
    Collection<Estimates> links = point.links().values();

    assertThat(point.flows().values()).allMatch(flow -> flow.mean(Metric.IN_FLIGHT) == 0);
    assertThat(
            sum(point.flows().values(), Metric.DELIVERED)
                + sum(links, Metric.QUEUE_DROPS)
                + sum(links, Metric.FAULT_DROPS))
        .isEqualTo(point.total().mean(Metric.SENT));
    for (Estimates link : links) {
      double waited =
          link.find(Metric.WAITING).map(Estimate::mean).orElse(0.0) * link.mean(Metric.PACKETS);
      assertThat(link.mean(Metric.QUEUE_LENGTH) * 10)
          .as("Little's law")
          .isCloseTo(waited, within(1e-9));
    }
  }

  @Test
  void aQueueThatDiscardsWithoutSayingSoIsCaughtEvenIfItIsNeverEmpty() {
    QueueDiscipline quiet =
        context ->
            new PacketQueue() {
              final Queue<QueuedPacket> room = new ArrayBlockingQueue<>(10);

              @Override
              public void offer(QueuedPacket packet) {
                room.offer(packet);
              }

              @Override
              public @Nullable QueuedPacket poll() {
                return room.poll();
              }
            };
    assertThatThrownBy(
            () -> run(oneLink(LINK.withQueue(quiet), flow(CbrLoad.of(Rate.mbps(16), KILOBYTE)), 1)))
        .hasMessageContaining("neither sent nor dropped");
  }

  @Test
  void aQueueThatLosesTrackOfAPacketFailsTheRun() {
    QueueDiscipline leaky =
        context ->
            new PacketQueue() {
              @Override
              public void offer(QueuedPacket packet) {}

              @Override
              public @Nullable QueuedPacket poll() {
                return null;
              }
            };
    assertThatThrownBy(() -> run(oneLink(LINK.withQueue(leaky), flow(markovian(0.5)), 10)))
        .hasMessageContainingAll("the queue of a->b", "neither sent nor dropped");
  }
}
