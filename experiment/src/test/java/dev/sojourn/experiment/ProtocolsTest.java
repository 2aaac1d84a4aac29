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
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.scenario.Flow;
import dev.sojourn.experiment.scenario.Scenario;
import dev.sojourn.experiment.scenario.ScenarioBuilder;
import dev.sojourn.faults.Loss;
import dev.sojourn.faults.Outage;
import dev.sojourn.loadgen.CbrLoad;
import dev.sojourn.loadgen.Load;
import dev.sojourn.loadgen.SaturateLoad;
import dev.sojourn.netmodel.LinkSettings;
import dev.sojourn.netmodel.Topology;
import dev.sojourn.netmodel.endpoint.Protocol;
import dev.sojourn.netmodel.generator.Dumbbell;
import dev.sojourn.netmodel.queue.Codel;
import dev.sojourn.netmodel.queue.DelayTarget;
import dev.sojourn.netmodel.queue.DropTail;
import dev.sojourn.netmodel.queue.Drr;
import dev.sojourn.netmodel.queue.FqCodel;
import dev.sojourn.netmodel.queue.QueueDiscipline;
import dev.sojourn.netmodel.queue.Red;
import dev.sojourn.netmodel.queue.Room;
import dev.sojourn.netmodel.queue.StrictPriority;
import dev.sojourn.netmodel.queue.TokenBucket;
import dev.sojourn.protocols.Datagram;
import dev.sojourn.protocols.FlowStack;
import dev.sojourn.protocols.arq.GoBackN;
import dev.sojourn.protocols.arq.SelectiveRepeat;
import dev.sojourn.protocols.arq.StopAndWait;
import dev.sojourn.protocols.tcp.Bbr;
import dev.sojourn.protocols.tcp.CongestionControl;
import dev.sojourn.protocols.tcp.Cubic;
import dev.sojourn.protocols.tcp.Dctcp;
import dev.sojourn.protocols.tcp.Reno;
import dev.sojourn.protocols.tcp.Tcp;
import dev.sojourn.protocols.tcp.Vegas;
import dev.sojourn.protocols.testkit.FlowBench;
import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Rate;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The library's protocols and queues in whole networks, against formulas. */
class ProtocolsTest {
  private static final LinkSettings FAR = LINK.withDelay(Time.millis(10));
  private static final Load FRAMES = SaturateLoad.of(Size.bytes(992));
  private static final Load BULK = SaturateLoad.of(Size.bytes(1460));
  private static final Time TIMEOUT = Time.millis(80);
  private static final Size HEADER = Size.bytes(8);
  private static final double CYCLE = 0.001 + 0.020 + 8e-6;
  private static final Tcp RENO = Tcp.DEFAULT.withCongestion(new Reno()).withDelayedAck(false);

  private static PointResult bottleneck(
      Protocol protocol, int flows, LinkSettings link, double loss) {
    Topology dumbbell =
        Topology.builder()
            .generator(new Dumbbell(flows, link))
            .defaults(LinkSettings.of(Rate.gbps(1), Time.micros(10)))
            .build();
    ScenarioBuilder scenario =
        Scenario.on(dumbbell).duration(Time.seconds(100)).warmup(Time.seconds(20)).replications(4);
    IntStream.range(0, flows)
        .forEach(
            i ->
                scenario.flow(
                    Flow.of("f" + i, "s" + i, "r" + i, BULK)
                        .withProtocol(protocol)
                        .withStart(Time.millis(7 * i))));
    return run(scenario.fault("left->right", new Loss(Probability.of(loss))));
  }

  @Test
  void stopAndWaitUnderLoss() {
    PointResult point =
        run(
            oneLink(FAR, flow(FRAMES).withProtocol(StopAndWait.of(TIMEOUT, HEADER)), 200)
                .fault("a->b", new Loss(Probability.of(0.2)))
                .confidence(SURE));
    assertCovers(point.total().get(Metric.GOODPUT), 992 * 8 / (CYCLE + 0.08 * 0.2 / 0.8));
    assertCovers(point.total().get(Metric.DELAY), 0.011 + 0.08 * 0.2 / 0.8);
    assertThat(point.total().mean(Metric.DROPPED)).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 30})
  void aWindowCarriesItselfOnceACycleUpToTheLinksRate(int window) {
    for (Protocol protocol :
        List.of(GoBackN.of(window, TIMEOUT, HEADER), SelectiveRepeat.of(window, TIMEOUT, HEADER))) {
      assertThat(
              run(oneLink(FAR, flow(FRAMES).withProtocol(protocol), 50))
                  .total()
                  .mean(Metric.GOODPUT))
          .isCloseTo(992 * 8 * Math.min(1000, window / CYCLE), withinPercentage(0.05));
    }
  }

  /**
   * On so fast a link a whole window leaves at once. It takes a round trip if all of it arrives,
   * and a timeout if not, and delivers the frames before the first loss.
   */
  @Test
  void goBackNUnderLoss() {
    double arrives = 0.9;
    double allArrive = Math.pow(arrives, 7);
    double frames = arrives * (1 - allArrive) / (1 - arrives);
    double seconds = allArrive * 0.02 + (1 - allArrive) * 0.08;
    Flow flow = flow(FRAMES).withProtocol(GoBackN.of(7, TIMEOUT, HEADER));
    PointResult point =
        run(
            oneLink(FAR.withBandwidth(Rate.gbps(100)), flow, 200)
                .fault("a->b", new Loss(Probability.of(1 - arrives)))
                .confidence(SURE));
    assertCovers(point.total().get(Metric.GOODPUT), 992 * 8 * frames / seconds);
  }

  /** The window never fills, so a frame is sent until it arrives, whatever befalls the others. */
  @Test
  void selectiveRepeatUnderLossSendsEachFrameAGeometricNumberOfTimes() {
    Flow flow =
        flow(CbrLoad.of(Rate.pps(100), Size.bytes(992)))
            .withProtocol(SelectiveRepeat.of(256, TIMEOUT, HEADER))
            .withCount(5000);
    PointResult point =
        run(oneLink(FAR, flow, 60).fault("a->b", new Loss(Probability.of(0.2))).confidence(SURE));
    assertCovers(point.link("a->b").get(Metric.PACKETS), 5000 / 0.8);
  }

  @Test
  void saturatingDatagramsJustFillTheFirstLink() {
    PointResult point = run(oneLink(LINK.withQueue(DropTail.ofPackets(0)), flow(FRAMES), 1));
    assertThat(point.link("a->b").mean(Metric.UTILIZATION)).isCloseTo(1, within(1e-9));
    assertThat(point.total().mean(Metric.DROPPED)).isZero();
  }

  @Test
  void aShortTransferTakesItsHandshakeAndItsSlowStart() {
    Flow flow = flow(BULK).withProtocol(RENO).withCount(30);
    // A round trip to connect, one for the first 10 segments, and half for the other 20.
    assertThat(
            run(oneLink(FAR.withBandwidth(Rate.gbps(1000)), flow, 1))
                .total()
                .mean(Metric.COMPLETION))
        .isCloseTo(0.05, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"true,0.001", "false,0.001", "true,0.005"})
  void renoFollowsTheSquareRootLaw(boolean sack, double loss) {
    PointResult point =
        bottleneck(RENO.withSack(sack), 1, LinkSettings.of(Rate.mbps(100), Time.millis(25)), loss);
    // The constant is 1.22 for regular losses and 1.31 for random ones; the law itself is
    // approximate.
    assertThat(point.total().mean(Metric.GOODPUT) / (8 * 1460) * 0.05 * Math.sqrt(loss))
        .isBetween(1.1, 1.45);
  }

  /**
   * One packet in n is lost. From its peak w, the window doubles from 1 to w / 2, which carries w /
   * 2 packets in log2(w / 2) round trips, and then adds 1 in each of w / 2 more, which carry 3w² /
   * 8. Finding the loss takes one more round trip, of w packets.
   */
  @ParameterizedTest
  @ValueSource(ints = {32, 64})
  void tahoeFollowsItsSawtooth(int peak, @TempDir Path folder) {
    int every = peak / 2 + 3 * peak * peak / 8 + peak;
    double rounds = Math.log(peak / 2.0) / Math.log(2) + peak / 2.0 + 1;
    PointResult point =
        run(
            folder,
            Scenarios.yaml(
                "bandwidth: 10Gbps, delay: 25ms, queue: {packets: unlimited}",
                "protocol: {type: tcp, congestion: tahoe, delayed_ack: false}, load: {type:"
                    + " saturate, size: 1460B}",
                "faults: [{type: drop, link: a->b, every: "
                    + every
                    + "}]\nrun: {duration: 200s, warmup: 20s}"));
    assertThat(point.total().mean(Metric.GOODPUT) / (8 * 1460))
        .isCloseTo(every / (0.05 * rounds), withinPercentage(1));
  }

  /**
   * RFC 8257, 3.3: alpha starts at 1 and loses a sixteenth in each round trip with no mark, and a
   * mark multiplies cwnd by 1 - alpha / 2.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 3, 6})
  void dctcpCutsItsWindowByHalfOfAlpha(int rounds) {
    FlowBench bench = new FlowBench(RENO.withCongestion(Dctcp.DEFAULT));
    IntStream.range(0, 2000).forEach(unused -> bench.offer(1460));
    bench.sender().pass();
    bench.receiver().pass();
    bench.sender().pass();
    for (int round = 1; round < rounds; round++) {
      bench.sender().passAll();
      bench.advance(Time.millis(10));
      bench.receiver().passAll();
    }
    bench.sender().pass();
    bench.receiver().receiveMarked(bench.sender().take());
    bench.advance(Time.millis(10));
    bench.receiver().passAll();
    List<Double> windows = bench.recorded("cwnd_bytes");
    assertThat(windows.get(windows.size() - 1) / windows.get(windows.size() - 2))
        .isCloseTo(1 - Math.pow(15 / 16.0, rounds) / 2, within(1e-9));
  }

  @Test
  void eachControllerFillsTheLinkAndKeepsItsOwnQueue() {
    LinkSettings link =
        LinkSettings.of(Rate.mbps(10), Time.millis(20)).withQueue(DropTail.ofPackets(100));
    Map<CongestionControl, List<Double>> queues =
        Map.of(
            new Reno(),
            List.of(55.0, 75.0),
            new Cubic(),
            List.of(75.0, 95.0),
            Vegas.DEFAULT,
            List.of(2.0, 5.0),
            new Bbr(),
            List.of(0.0, 8.0));
    queues.forEach(
        (congestion, range) -> {
          Estimates shared =
              bottleneck(RENO.withCongestion(congestion), 1, link, 0).link("left->right");
          assertThat(shared.mean(Metric.UTILIZATION)).as("%s", congestion).isGreaterThan(0.96);
          assertThat(shared.mean(Metric.QUEUE_LENGTH))
              .as("%s", congestion)
              .isBetween(range.get(0), range.get(1));
        });
  }

  @Test
  void dctcpHoldsTheQueueNearTheThresholdWithNoLoss() {
    Red step = new Red(Room.ofPackets(200), 20, 20, Probability.of(1), 1, true);
    Estimates shared =
        bottleneck(
                Tcp.DEFAULT.withCongestion(Dctcp.DEFAULT),
                4,
                LinkSettings.of(Rate.mbps(20), Time.millis(5)).withQueue(step),
                0)
            .link("left->right");
    assertThat(shared.mean(Metric.UTILIZATION)).isGreaterThan(0.999);
    assertThat(shared.mean(Metric.QUEUE_LENGTH)).isBetween(14.0, 24.0);
    assertThat(shared.mean(Metric.QUEUE_DROPS)).isZero();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void codelKeepsTheWaitShortByDropsOrByMarks(boolean ecn) {
    LinkSettings link =
        LinkSettings.of(Rate.mbps(10), Time.millis(20))
            .withQueue(new Codel(Room.ofPackets(500), DelayTarget.DEFAULT));
    Estimates shared = bottleneck(RENO.withEcn(ecn), 4, link, 0).link("left->right");
    assertThat(shared.mean(Metric.WAITING)).isLessThan(0.01);
    assertThat(shared.mean(Metric.UTILIZATION)).isGreaterThan(0.88);
    assertThat(shared.mean(ecn ? Metric.QUEUE_DROPS : Metric.MARKS)).isZero();
  }

  @Test
  void priorityFollowsCobhamsFormula() {
    LinkSettings link = LINK.withQueue(new StrictPriority(Room.ofPackets(Long.MAX_VALUE)));
    PointResult point =
        run(
            oneLink(link, flow(markovian(0.3)), 1000)
                .flow(Flow.of("g", "a", "b", markovian(0.4)).withPriority(1))
                .replications(20)
                .confidence(SURE));
    assertCovers(point.flow("f").get(Metric.DELAY), 0.01 + 0.007 / 0.7);
    assertCovers(point.flow("g").get(Metric.DELAY), 0.01 + 0.007 / (0.7 * 0.3));
  }

  @Test
  void fairQueuesGiveMaxMinShares() {
    Room room = Room.ofPackets(200);
    for (QueueDiscipline queue :
        List.of(
            new Drr(room, Size.bytes(1500)),
            new FqCodel(room, DelayTarget.DEFAULT, Size.bytes(1514), 1 << 30))) {
      PointResult point =
          run(
              oneLink(LINK.withQueue(queue), flow(CbrLoad.of(Rate.mbps(1), KILOBYTE)), 10)
                  .flow(Flow.of("g", "a", "b", CbrLoad.of(Rate.mbps(6), Size.bytes(200))))
                  .flow(Flow.of("h", "a", "b", CbrLoad.of(Rate.mbps(20), Size.bytes(1500))))
                  .replications(1));
      Map.of("f", 1e6, "g", 3.5e6, "h", 3.5e6)
          .forEach(
              (name, share) ->
                  assertThat(point.flow(name).mean(Metric.GOODPUT))
                      .isCloseTo(share, withinPercentage(0.5)));
    }
  }

  @Test
  void aShaperPassesItsRateAndOneBurst() {
    LinkSettings link =
        LINK.withQueue(new TokenBucket(Rate.mbps(1), Size.bytes(5000), Room.ofPackets(10)));
    assertThat(
            run(oneLink(link, flow(CbrLoad.of(Rate.mbps(4), KILOBYTE)), 8.004))
                .total()
                .mean(Metric.DELIVERED))
        .isEqualTo(1000 + 5);
  }

  @Test
  void aFlowThatCannotFinishIsNamed() {
    PointResult point =
        run(
            oneLink(FAR, flow(BULK).withProtocol(RENO).withCount(5), 1000)
                .flow(
                    Flow.of("endless", "a", "b", FRAMES)
                        .withProtocol(StopAndWait.of(TIMEOUT, HEADER)))
                .fault("a->b", new Outage(Time.millis(25), null)));
    assertThat(point.warnings().toString())
        .contains("the flow f did not finish", "the flow endless got stuck");
    assertThat(point.flow("f").find(Metric.COMPLETION)).isEmpty();
    assertThat(point.flow("f").mean(Metric.DROPPED)).isZero();
  }

  @Test
  void theMeanWindowCoversOnlyTheConnectionsLife() {
    Flow flow = flow(BULK).withProtocol(RENO).withCount(5).withStart(Time.seconds(3));
    assertThat(run(oneLink(FAR, flow, 100)).flow("f").mean(Metric.named("cwnd_bytes")))
        .isCloseTo(14_600, within(1e-6));
  }

  @Test
  void marksPassThroughAStackOverDatagrams() {
    LinkSettings link =
        FAR.withQueue(new Red(Room.ofPackets(100), 5, 5, Probability.of(1), 1, true));
    Tcp dctcp = Tcp.DEFAULT.withCongestion(Dctcp.DEFAULT);
    Estimates plain = run(oneLink(link, flow(BULK).withProtocol(dctcp), 5)).link("a->b");
    assertThat(plain.mean(Metric.MARKS)).isPositive();
    assertThat(
            run(oneLink(link, flow(BULK).withProtocol(new FlowStack(dctcp, new Datagram())), 5))
                .link("a->b"))
        .isEqualTo(plain);
  }

  @Test
  void aBacklogThatTheFiguresLeaveOutIsNamed() {
    Flow flow =
        flow(CbrLoad.of(Rate.pps(100), KILOBYTE)).withProtocol(StopAndWait.of(TIMEOUT, HEADER));
    assertThat(run(oneLink(FAR, flow, 10)).warnings().toString())
        .contains("over a tenth of the messages of the flow f");
  }

  @Test
  void aStackOfDatagramsStillCountsItsDrops() {
    Flow flow =
        flow(CbrLoad.of(Rate.pps(100), KILOBYTE))
            .withProtocol(new FlowStack(new Datagram(), new Datagram()));
    assertCovers(
        run(oneLink(LINK, flow, 100).fault("a->b", new Loss(Probability.of(0.3))).confidence(SURE))
            .total()
            .get(Metric.LOSS_RATIO),
        0.3);
  }
}
