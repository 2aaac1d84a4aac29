package dev.sojourn.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sojourn.engine.Nanos;
import dev.sojourn.engine.RandomStream;
import dev.sojourn.engine.process.Processes;
import dev.sojourn.engine.process.Resource;
import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.RunFailedException;
import dev.sojourn.experiment.scenario.Scenario;
import dev.sojourn.experiment.scenario.ScenarioBuilder;
import dev.sojourn.loadgen.SaturateLoad;
import dev.sojourn.netmodel.LinkSettings;
import dev.sojourn.protocols.tcp.Tcp;
import dev.sojourn.protocols.tcp.Vegas;
import dev.sojourn.queueing.FluidVegas;
import dev.sojourn.queueing.Model;
import dev.sojourn.queueing.ModelContext;
import dev.sojourn.queueing.SlottedQueue;
import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Rate;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Slots, fluid and processes, each against theory or another style. */
class StylesTest {
  private static PointResult slotted(
      double chance, SlottedQueue.Order order, SlottedQueue.Advance advance) {
    List<SlottedQueue.Source> sources =
        Stream.of("a", "b", "c")
            .map(name -> new SlottedQueue.Source(name, Probability.of(chance)))
            .toList();
    return Scenarios.run(
        Scenario.of(new SlottedQueue(Time.millis(1), 2, sources, order, advance))
            .duration(Time.seconds(100))
            .warmup(Time.seconds(1))
            .confidence(Scenarios.SURE));
  }

  @ParameterizedTest
  @CsvSource({"RANDOM,STEPS", "RANDOM,EVENTS", "FIXED,STEPS", "FIXED,EVENTS"})
  void slotsAgreeWithTheMarkovChain(SlottedQueue.Order order, SlottedQueue.Advance advance) {
    PointResult point = slotted(0.35, order, advance);
    assertThat(point.theory())
        .hasSizeGreaterThan(6)
        .allSatisfy(
            known ->
                Scenarios.assertCovers(point.find(known.figure()).orElseThrow(), known.value()));
    assertThat(
            point.flow("a").get(Metric.LOSS_RATIO).high()
                < point.flow("c").get(Metric.LOSS_RATIO).low())
        .isEqualTo(order == SlottedQueue.Order.FIXED);
  }

  @Test
  void steppingVisitsEverySlotHoweverLowTheLoad() {
    assertThat(
            slotted(0.001, SlottedQueue.Order.RANDOM, SlottedQueue.Advance.STEPS)
                .total()
                .mean(Metric.EVENTS))
        .isEqualTo(99_000);
    assertThat(
            slotted(0.001, SlottedQueue.Order.RANDOM, SlottedQueue.Advance.EVENTS)
                .total()
                .mean(Metric.EVENTS))
        .isLessThan(1000);
  }

  private static PointResult lasting(ScenarioBuilder scenario) {
    return Scenarios.run(scenario.duration(Time.seconds(100)).warmup(Time.seconds(50)));
  }

  private static List<FluidVegas.Flow> flows(int... rttMillis) {
    return IntStream.range(0, rttMillis.length)
        .mapToObj(i -> FluidVegas.Flow.of("f" + i, Time.millis(rttMillis[i])))
        .toList();
  }

  @Test
  void fluidAtRestKeepsBetweenAlphaAndBetaQueuedForEachFlow() {
    PointResult point =
        lasting(Scenario.of(FluidVegas.of(Rate.mbps(12), 100, flows(10, 30, 60, 200))));
    double wait = point.station("buffer").mean(Metric.WAITING);
    assertThat(point.station("buffer").mean(Metric.QUEUE_LENGTH))
        .isBetween(8.0, 16.0)
        .isCloseTo(1000 * wait, within(1e-6));
    assertThat(point.flows().values())
        .allSatisfy(
            flow -> assertThat(flow.mean(Metric.GOODPUT) / 8 / 1460 * wait).isBetween(1.99, 4.01));
    assertThat(point.total().mean(Metric.GOODPUT)).isCloseTo(1000 * 8 * 1460, within(1.0));
  }

  @Test
  void aFluidWindowGrowsByOneEachRoundTripWhateverTheStep() {
    for (Time step : List.of(Time.millis(10), Time.micros(100))) {
      FluidVegas alone =
          new FluidVegas(
              Rate.gbps(1), 100, flows(100), Size.bytes(1), Size.bytes(0), 2, 4, 0.5, step);
      assertThat(lasting(Scenario.of(alone)).flow("f0").mean(Metric.named("cwnd_bytes")))
          .isCloseTo(10 + 750, within(0.1));
    }
  }

  @Test
  void aSmallBufferMakesFluidSawAsRenoDoes() {
    // The window climbs to the pipe's 100 packets and the one in the buffer, and halves: 50.5 round
    // trips a cycle.
    Estimates buffer =
        lasting(Scenario.of(FluidVegas.of(Rate.mbps(120), 1, flows(10)))).station("buffer");
    assertThat(buffer.mean(Metric.named("overflows"))).isCloseTo(50 / 0.505, within(2.0));
    assertThat(buffer.mean(Metric.UTILIZATION)).isCloseTo(0.7575, within(0.005));
  }

  @Test
  void fluidAndPacketsAgreeOnVegas() {
    PointResult fluid = lasting(Scenario.of(FluidVegas.of(Rate.mbps(12), 100, flows(41))));
    PointResult packets =
        lasting(
            Scenarios.oneLink(
                LinkSettings.of(Rate.mbps(12), Time.millis(20)),
                Scenarios.flow(SaturateLoad.of(Size.bytes(1460)))
                    .withProtocol(Tcp.DEFAULT.withCongestion(Vegas.DEFAULT).withDelayedAck(false)),
                100));
    assertThat(packets.total().mean(Metric.GOODPUT))
        .isCloseTo(fluid.total().mean(Metric.GOODPUT), withinPercentage(0.1));
    assertThat(packets.link("a->b").mean(Metric.QUEUE_LENGTH))
        .isCloseTo(fluid.station("buffer").mean(Metric.QUEUE_LENGTH), within(4 - 2.0));
  }

  /** Three machines that fail after 10 s on average share a mechanic, who takes 2 s. */
  private static void repairShop(ModelContext context) {
    Processes processes = context.processes();
    Resource mechanic = context.resource("mechanic", 1);
    DoubleConsumer repairs = context.counter("repairs");
    for (int i = 0; i < 3; i++) {
      RandomStream random = context.simulation().random("machine " + i);
      processes.start(
          "machine",
          () -> {
            while (true) {
              processes.hold(Nanos.seconds(10 * random.nextExponential()));
              mechanic.acquire();
              processes.hold(Nanos.seconds(2 * random.nextExponential()));
              mechanic.release();
              repairs.accept(1);
            }
          });
    }
  }

  @Test
  void processesMatchTheMachineRepairChainOnAnyThreads() {
    Experiment experiment =
        Experiment.of(
            Scenario.of(StylesTest::repairShop)
                .duration(Time.seconds(8000))
                .confidence(Probability.percent(99.9))
                .build());
    PointResult point = experiment.run(1, unused -> {}).onlyPoint();
    double busy = 1 - 1 / (1 + 0.6 + 0.24 + 0.048);
    Scenarios.assertCovers(point.station("mechanic").get(Metric.UTILIZATION), busy);
    Scenarios.assertCovers(point.total().get(Metric.named("repairs")), 8000 * busy / 2);
    assertThat(experiment.run(3, unused -> {}).onlyPoint()).isEqualTo(point);
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().equals("sojourn-process"));
  }

  @Test
  void aDeadlockFailsTheRun() {
    Model stuck =
        context ->
            context
                .processes()
                .start("reader", () -> context.processes().mailbox("letters").receive());
    assertThatThrownBy(() -> lasting(Scenario.of(stuck)))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContaining("at 0s, there is a deadlock: reader waits for a message in letters");
  }
}
