package dev.sojourn.experiment;

import static dev.sojourn.experiment.Scenarios.KILOBYTE;
import static dev.sojourn.experiment.Scenarios.LINK;
import static dev.sojourn.experiment.Scenarios.flow;
import static dev.sojourn.experiment.Scenarios.oneLink;
import static dev.sojourn.experiment.Scenarios.run;
import static dev.sojourn.experiment.Scenarios.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.experiment.scenario.Flow;
import dev.sojourn.experiment.scenario.Scenario;
import dev.sojourn.faults.Loss;
import dev.sojourn.loadgen.CbrLoad;
import dev.sojourn.loadgen.Load;
import dev.sojourn.loadgen.TraceLoad;
import dev.sojourn.netmodel.LinkSettings;
import dev.sojourn.netmodel.Topology;
import dev.sojourn.netmodel.queue.DropTail;
import dev.sojourn.netmodel.queue.Room;
import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Rate;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import dev.sojourn.stats.Distribution;
import dev.sojourn.stats.Tally;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Scenarios small enough to work out by hand. */
class ExactTimingTest {
  private static final Flow BURST_OF_FIVE = flow(CbrLoad.of(Rate.pps(1e18), KILOBYTE)).withCount(5);

  private static void assertMeans(Estimates estimates, Map<Metric, Double> expected) {
    expected.forEach(
        (metric, value) ->
            assertThat(estimates.mean(metric))
                .as(metric.key())
                .isCloseTo(value, within(1e-9 * value)));
  }

  @Test
  void eachDirectionHasItsOwnSettingsAndOnlyForwardingNodesProcess() {
    Topology topology =
        Topology.builder()
            .processing(Distribution.constant(Time.micros(30)))
            .link(
                "a",
                "r",
                LINK.withDelay(Time.millis(2)),
                LinkSettings.of(Rate.mbps(1), Time.millis(7)))
            .link("b", "r", LINK)
            .build();
    Load load = CbrLoad.of(Rate.pps(10), KILOBYTE);
    PointResult point =
        run(
            Scenario.on(topology)
                .flow(flow(load))
                .flow(Flow.of("back", "b", "a", load))
                .duration(Time.seconds(1)));

    assertMeans(
        point.flow("f"),
        Map.of(Metric.SENT, 10.0, Metric.DELAY, 0.00403, Metric.DELAY_P99, 0.00403));
    assertMeans(point.flow("back"), Map.of(Metric.DELAY, 0.01603));
    assertMeans(
        point.total(),
        Map.of(Metric.DELAY, 0.01003, Metric.DELAY_MAX, 0.01603, Metric.JITTER, 0.0));
    assertThat(point.replications()).isEqualTo(1);
    assertThat(point.total().get(Metric.DELAY).hasInterval()).isFalse();
  }

  @Test
  void aBurstQueuesAndCompletes() {
    PointResult point = run(oneLink(LINK, BURST_OF_FIVE.withStart(Time.millis(2)), 0.01));
    assertMeans(
        point.flow("f"),
        Map.of(
            Metric.DELAY,
            0.003,
            Metric.JITTER,
            0.001,
            Metric.COMPLETION,
            0.005,
            Metric.GOODPUT,
            4e6));
    assertMeans(
        point.link("a->b"),
        Map.of(
            Metric.WAITING,
            0.002,
            Metric.QUEUE_LENGTH,
            1.0,
            Metric.QUEUE_MAX,
            4.0,
            Metric.UTILIZATION,
            0.5));
  }

  @ParameterizedTest
  @CsvSource({"2,,3", ",2000,3", ",1999,2", ",10,1", "1,5000,2"})
  void limitsCountOnlyThoseWaiting(Long packets, Double bytes, double delivered) {
    PointResult point =
        run(
            oneLink(
                LINK.withQueue(
                    new DropTail(new Room(packets, bytes == null ? null : Size.bytes(bytes)))),
                BURST_OF_FIVE,
                1));
    assertMeans(
        point.flow("f"), Map.of(Metric.DELIVERED, delivered, Metric.LOSS_RATIO, 1 - delivered / 5));
    assertMeans(point.link("a->b"), Map.of(Metric.QUEUE_DROPS, 5 - delivered));
    assertThat(point.flow("f").find(Metric.COMPLETION)).isEmpty();
  }

  @Test
  void theWarmUpForgetsCountsAndKeepsLevels() {
    PointResult point = run(oneLink(LINK, BURST_OF_FIVE, 0.0035).warmup(Time.millis(1.5)));

    assertMeans(
        point.flow("f"), Map.of(Metric.SENT, 0.0, Metric.DELIVERED, 0.0, Metric.GOODPUT, 8e6));
    assertThat(point.flow("f").find(Metric.DELAY)).isEmpty();
    assertThat(point.flow("f").find(Metric.LOSS_RATIO)).isEmpty();
    assertMeans(
        point.link("a->b"),
        Map.of(
            Metric.PACKETS,
            2.0,
            Metric.UTILIZATION,
            1.0,
            Metric.QUEUE_MAX,
            3.0,
            Metric.QUEUE_LENGTH,
            2.0,
            Metric.WAITING,
            0.0025));
    assertThat(point.warnings()).extracting(Warning::code).containsExactly("no-data", "unfinished");
  }

  @ParameterizedTest
  @CsvSource({"500,400", "130,130"})
  void ratesHoldWhenAPacketTakesAboutANanosecond(double offered, double carried) {
    LinkSettings link = LINK.withBandwidth(Rate.gbps(400)).withQueue(DropTail.ofPackets(50));
    PointResult point =
        run(oneLink(link, flow(CbrLoad.of(Rate.gbps(offered), Size.bytes(65))), 1e-3));
    assertThat(point.flow("f").mean(Metric.GOODPUT))
        .isCloseTo(carried * 1e9, withinPercentage(0.001));
    assertThat(point.link("a->b").mean(Metric.UTILIZATION))
        .isCloseTo(carried / 400, withinPercentage(0.001));
  }

  @Test
  void aTraceFollowsLindleysRecursion(@TempDir Path folder) {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder rows = new StringBuilder();
    Tally delays = new Tally();
    double free = 0;
    for (long i = 0, micros = 0; i < 5000; i++, micros += random.nextInt(5000)) {
      int bytes = 64 + random.nextInt(1455);
      rows.append(BigDecimal.valueOf(micros, 6)).append(' ').append(bytes).append('\n');
      free = Math.max(free, (double) micros / 1e6) + 8 * bytes / 3e6;
      delays.add(free - (double) micros / 1e6);
    }
    Load trace = TraceLoad.of(write(folder, "trace.txt", rows.toString()));
    Estimates flow = run(oneLink(LINK.withBandwidth(Rate.mbps(3)), flow(trace), 60)).flow("f");

    assertThat(flow.mean(Metric.DELAY)).isCloseTo(delays.mean(), within(0.5e-9));
    assertThat(flow.mean(Metric.COMPLETION)).isCloseTo(free, within(1e-9));
  }

  @Test
  void likelySlipsInATopologyAreNamed() {
    Topology topology =
        Topology.builder()
            .defaults(LINK)
            .link("a", "b", LINK)
            .link("b", "a", LINK)
            .processing("a", Distribution.constant(Time.millis(1)))
            .build();
    assertThat(
            run(Scenario.on(topology).flow(BURST_OF_FIVE).duration(Time.seconds(1)))
                .warnings()
                .toString())
        .contains(
            "use 'reverse'",
            "defaults.bandwidth has no effect",
            "defaults.queue has no effect",
            "a can forward nothing");
  }

  /** Each takes 1 ms to send, so the third begins just as the warm-up ends, and two still wait. */
  @Test
  void aPacketThatLeavesItsQueueAsTheWarmUpEndsIsNotCountedInIt() {
    LinkSettings link = LinkSettings.of(Rate.mbps(8), Time.millis(1));
    PointResult point = run(oneLink(link, BURST_OF_FIVE, 1).warmup(Time.millis(2)));

    assertMeans(
        point.link("a->b"),
        Map.of(Metric.PACKETS, 3.0, Metric.QUEUE_MAX, 2.0, Metric.QUEUE_LENGTH, 0.003 / 0.998));
  }

  @Test
  void settingsWithNoEffectAreNamed() {
    Flow flow = flow(CbrLoad.of(Rate.pps(1), KILOBYTE)).withPriority(1).withCount(100);
    PointResult point =
        run(oneLink(LINK.withWeight(3), flow, 10).fault("b->a", new Loss(Probability.of(1))));
    assertThat(point.warnings().toString())
        .contains("priority", "weights have no effect", "fault on b->a", "before the count");
  }
}
