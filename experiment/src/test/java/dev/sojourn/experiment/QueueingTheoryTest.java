package dev.sojourn.experiment;

import static dev.sojourn.experiment.Scenarios.KILOBYTE;
import static dev.sojourn.experiment.Scenarios.LINK;
import static dev.sojourn.experiment.Scenarios.SURE;
import static dev.sojourn.experiment.Scenarios.assertCovers;
import static dev.sojourn.experiment.Scenarios.flow;
import static dev.sojourn.experiment.Scenarios.markovian;
import static dev.sojourn.experiment.Scenarios.oneLink;
import static dev.sojourn.experiment.Scenarios.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.scenario.Flow;
import dev.sojourn.experiment.scenario.Scenario;
import dev.sojourn.faults.GilbertElliott;
import dev.sojourn.faults.Loss;
import dev.sojourn.loadgen.CbrLoad;
import dev.sojourn.loadgen.Load;
import dev.sojourn.loadgen.PoissonLoad;
import dev.sojourn.netmodel.LinkSettings;
import dev.sojourn.netmodel.Topology;
import dev.sojourn.netmodel.generator.Line;
import dev.sojourn.netmodel.queue.DropTail;
import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Rate;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import dev.sojourn.stats.Distribution;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QueueingTheoryTest {
  private static PointResult steady(LinkSettings link, Load load, double seconds) {
    return run(
        oneLink(link, flow(load), seconds)
            .warmup(Time.seconds(seconds / 50))
            .replications(30)
            .confidence(SURE));
  }

  @Test
  void mm1() {
    double rho = 0.8;
    double service = 0.01;
    double response = service / (1 - rho);
    PointResult point = steady(LINK, markovian(rho), 2000);

    assertCovers(point.flow("f").get(Metric.DELAY), response);
    assertCovers(point.flow("f").get(Metric.DELAY_P50), response * Math.log(2));
    assertCovers(point.flow("f").get(Metric.DELAY_P99), response * Math.log(100));
    assertCovers(point.flow("f").get(Metric.GOODPUT), rho * 8e6);
    assertCovers(point.link("a->b").get(Metric.WAITING), rho * response);
    assertCovers(point.link("a->b").get(Metric.QUEUE_LENGTH), rho * rho / (1 - rho));
    assertCovers(point.link("a->b").get(Metric.UTILIZATION), rho);
  }

  @Test
  void md1RespondsInFiveAndAHalfServicesNotTen() {
    assertCovers(
        steady(LINK, PoissonLoad.of(Rate.pps(900), KILOBYTE), 200).flow("f").get(Metric.DELAY),
        0.0055);
  }

  @Test
  void mg1WithUniformSizes() {
    Load load =
        new PoissonLoad(Rate.mbps(5.6), Distribution.uniform(Size.bytes(500), Size.bytes(1500)));
    double meanSquare = 1e-6 * (1 + 1 / 12.0);
    assertCovers(
        steady(LINK, load, 100).link("a->b").get(Metric.WAITING),
        700 * meanSquare / (2 * (1 - 0.7)));
  }

  @ParameterizedTest
  @CsvSource({"0.9,5", "0.5,0", "1.5,3"})
  void mm1k(double rho, int waitingRoom) {
    int room = waitingRoom + 1;
    double[] weights = IntStream.rangeClosed(0, room).mapToDouble(n -> Math.pow(rho, n)).toArray();
    double sum = Arrays.stream(weights).sum();
    double loss = weights[room] / sum;
    double inSystem = IntStream.rangeClosed(0, room).mapToDouble(n -> n * weights[n]).sum() / sum;
    PointResult point =
        steady(LINK.withQueue(DropTail.ofPackets(waitingRoom)), markovian(rho), 500);

    assertCovers(point.flow("f").get(Metric.LOSS_RATIO), loss);
    assertCovers(point.flow("f").get(Metric.DELAY), inSystem / (100 * rho * (1 - loss)));
    assertThat(point.link("a->b").mean(Metric.QUEUE_MAX)).isEqualTo(waitingRoom);
  }

  @ParameterizedTest
  @ValueSource(doubles = {8e6, 1.5e6, 7.7e11})
  void dd1NeverWaitsEvenAtFullLoad(double bitsPerSecond) {
    LinkSettings link =
        LINK.withBandwidth(Rate.bps(bitsPerSecond)).withQueue(DropTail.ofPackets(0));
    PointResult point =
        run(
            oneLink(
                link, flow(CbrLoad.of(Rate.bps(bitsPerSecond), KILOBYTE)), 1e9 / bitsPerSecond));
    assertThat(point.flow("f").mean(Metric.DROPPED)).isZero();
    assertThat(point.link("a->b").mean(Metric.UTILIZATION)).isCloseTo(1, within(1e-5));
  }

  @ParameterizedTest
  @CsvSource({"7e6,7e6,1000", "3e6,2.9e6,1514", "100e9,99e9,64"})
  void roundingInventsNoLossAlongAChainWithNoRoom(double bandwidth, double offered, int bytes) {
    LinkSettings link = LINK.withBandwidth(Rate.bps(bandwidth)).withQueue(DropTail.ofPackets(0));
    Topology chain = Topology.builder().generator(new Line(8)).defaults(link).build();
    Flow flow =
        Flow.of("f", "n0", "n7", CbrLoad.of(Rate.bps(offered), Size.bytes(bytes)))
            .withCount(20_000);
    assertThat(
            run(Scenario.on(chain).flow(flow).duration(Time.seconds(100)))
                .total()
                .mean(Metric.DELIVERED))
        .isEqualTo(20_000);
  }

  @Test
  void gilbertElliottLosesWhatItWasAskedTo() {
    PointResult point =
        run(
            oneLink(LINK, flow(CbrLoad.of(Rate.pps(500), KILOBYTE)), 200)
                .fault("a->b", GilbertElliott.ofLoss(Probability.percent(5), 4))
                .replications(30)
                .confidence(SURE));
    assertCovers(point.flow("f").get(Metric.LOSS_RATIO), 0.05);
    assertCovers(point.link("a->b").get(Metric.LOSS_BURST), 4);
    assertThat(point.link("a->b").mean(Metric.UTILIZATION)).isCloseTo(0.5, within(1e-12));
  }

  @Test
  void twoLossesOnOneLinkAreIndependent() {
    Loss half = new Loss(Probability.of(0.5));
    PointResult point =
        run(
            oneLink(LINK, flow(CbrLoad.of(Rate.pps(500), KILOBYTE)), 10)
                .fault("a->b", half)
                .fault("a<->b", half)
                .confidence(SURE));
    assertCovers(point.flow("f").get(Metric.LOSS_RATIO), 0.75);
  }
}
