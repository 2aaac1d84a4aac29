package dev.sojourn.experiment;

import static dev.sojourn.experiment.Scenarios.KILOBYTE;
import static dev.sojourn.experiment.Scenarios.LINK;
import static dev.sojourn.experiment.Scenarios.SURE;
import static dev.sojourn.experiment.Scenarios.assertCovers;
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
import dev.sojourn.loadgen.CbrLoad;
import dev.sojourn.loadgen.Load;
import dev.sojourn.loadgen.PoissonLoad;
import dev.sojourn.loadgen.SaturateLoad;
import dev.sojourn.netmodel.LinkSettings;
import dev.sojourn.netmodel.Topology;
import dev.sojourn.netmodel.endpoint.AccessProtocol;
import dev.sojourn.protocols.access.Aloha;
import dev.sojourn.protocols.access.Csma;
import dev.sojourn.protocols.access.CsmaCd;
import dev.sojourn.protocols.access.Retries;
import dev.sojourn.protocols.access.SlottedAloha;
import dev.sojourn.protocols.routing.LinkState;
import dev.sojourn.protocols.tcp.Tcp;
import dev.sojourn.settings.Rate;
import dev.sojourn.settings.Time;
import dev.sojourn.stats.Estimate;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SharedMediumTest {
  private static final Retries ONCE = new Retries(1, 10);
  private static final int STATIONS = 200;

  private static ScenarioBuilder crowd(
      AccessProtocol access, int stations, Load load, Time delay, double seconds) {
    List<String> names = IntStream.rangeClosed(0, stations).mapToObj(i -> "n" + i).toList();
    ScenarioBuilder scenario =
        Scenario.on(Topology.builder().medium("air", names, access, LINK.withDelay(delay)).build());
    names.stream().skip(1).forEach(name -> scenario.flow(Flow.of(name, name, "n0", load)));
    return scenario.duration(Time.seconds(seconds)).confidence(SURE);
  }

  /** Packets take 1 ms, and are never sent again, so that attempts are Poisson with rate g. */
  private static Estimate throughput(AccessProtocol access, double g, Time delay) {
    return run(crowd(
            access, STATIONS, PoissonLoad.of(Rate.pps(1000 * g / STATIONS), KILOBYTE), delay, 10))
        .medium("air")
        .get(Metric.named("throughput_ratio"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.5, 1})
  void pureAloha(double g) {
    assertCovers(throughput(new Aloha(ONCE), g, Time.ZERO), g * Math.exp(-2 * g));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 2})
  void slottedAloha(double g) {
    assertCovers(
        throughput(new SlottedAloha(Time.millis(1), ONCE), g, Time.ZERO), g * Math.exp(-g));
  }

  @ParameterizedTest
  @CsvSource({"1,0.01", "3,0.1"})
  void csmaFollowsKleinrockAndTobagi(double g, double a) {
    assertCovers(
        throughput(new Csma(false, ONCE), g, Time.millis(a)),
        g * Math.exp(-a * g) / (g * (1 + 2 * a) + Math.exp(-a * g)));
  }

  @Test
  void persistentCsmaFollowsThemToo() {
    double g = 1;
    assertCovers(
        throughput(new Csma(true, ONCE), g, Time.ZERO),
        g * (1 + g) * Math.exp(-g) / (g + Math.exp(-g)));
  }

  @Test
  void aLoneEthernetStationLeavesOnlyTheGap() {
    PointResult point =
        run(
            crowd(
                new CsmaCd(null, Retries.DEFAULT),
                1,
                CbrLoad.of(Rate.mbps(20), KILOBYTE),
                Time.micros(20),
                2));
    assertThat(point.medium("air").mean(Metric.named("throughput_ratio")))
        .isCloseTo(8000.0 / 8096, within(1e-3));
  }

  @Test
  void twoEthernetStationsThatStartTogetherCollideAsOftenAsBackOffPredicts() {
    ScenarioBuilder once =
        crowd(
            new CsmaCd(null, Retries.DEFAULT),
            2,
            CbrLoad.of(Rate.pps(10), KILOBYTE),
            Time.micros(5),
            100);
    Estimates air = run(once).medium("air");
    // They clash again with chance 1/2, then 1/4, then 1/8; each clash spoils two transmissions.
    assertCovers(
        air.get(Metric.named("collisions")), 1000 * 2 * (1 + 0.5 + 0.125 + 1 / 64.0 + 1 / 1024.0));
    assertThat(air.mean(Metric.named("access_drops"))).isZero();
  }

  @Test
  void onlyASlotShorterThanTheRoundTripLetsCollisionsGoUnnoticed() {
    Function<Time, PointResult> withSlot =
        slot ->
            run(
                crowd(
                    new CsmaCd(slot, Retries.DEFAULT),
                    2,
                    CbrLoad.of(Rate.pps(1), KILOBYTE),
                    Time.millis(2),
                    10));
    assertThat(withSlot.apply(Time.micros(1)).total().mean(Metric.DROPPED)).isEqualTo(20);
    assertThat(withSlot.apply(null).total().mean(Metric.DELIVERED)).isEqualTo(20);
  }

  @Test
  void aStationIsBusyOnlyUntilItsJamEnds() {
    PointResult point =
        run(
            crowd(
                new CsmaCd(null, ONCE),
                2,
                CbrLoad.of(Rate.pps(100), KILOBYTE),
                Time.micros(20),
                1));
    assertThat(point.link("n1->air").mean(Metric.UTILIZATION))
        .isCloseTo(100 * (20e-6 + 32 / 8e6), within(1e-12));
  }

  @Test
  void tcpAndRoutingWorkAcrossAMediumAndALink() {
    Topology office =
        Topology.builder()
            .defaults(LINK.withDelay(Time.micros(10)))
            .link("gateway", "server")
            .medium(
                "lan",
                List.of("a", "b", "gateway"),
                new CsmaCd(null, Retries.DEFAULT),
                LinkSettings.UNSET)
            .build();
    ScenarioBuilder scenario =
        Scenario.on(office).routing(LinkState.DEFAULT).duration(Time.seconds(20));
    List.of("a", "b")
        .forEach(
            name ->
                scenario.flow(
                    Flow.of(name, name, "server", SaturateLoad.of(KILOBYTE))
                        .withProtocol(Tcp.DEFAULT)
                        .withCount(200)
                        .withStart(Time.seconds(3))));
    PointResult point = run(scenario);
    assertThat(point.total().mean(Metric.DELIVERED)).isEqualTo(400);
    assertThat(point.warnings())
        .extracting(Warning::code)
        .isSubsetOf("few-samples", "uneven-lifetimes");
  }

  @ParameterizedTest
  @CsvSource({"server,a", "a,server"})
  void aPacketCrossesTwoLinksAndAMedium(String from, String to) {
    Topology office =
        Topology.builder()
            .defaults(LINK.withDelay(Time.micros(10)))
            .link("server", "router")
            .link("router", "gateway")
            .medium("lan", List.of("a", "gateway"), new Aloha(ONCE), LinkSettings.UNSET)
            .build();
    PointResult point =
        run(
            Scenario.on(office)
                .flow(Flow.of("f", from, to, CbrLoad.of(Rate.pps(10), KILOBYTE)))
                .duration(Time.seconds(1)));
    assertThat(point.total().mean(Metric.DELIVERED)).isEqualTo(10);
    assertThat(point.total().mean(Metric.DELAY)).isCloseTo(3 * (1e-3 + 10e-6), within(1e-12));
  }
}
