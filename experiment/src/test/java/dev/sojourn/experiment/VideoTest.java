package dev.sojourn.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.loadgen.video.MpcRule;
import dev.sojourn.loadgen.video.Player;
import dev.sojourn.settings.Time;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VideoTest {
  private static final String LADDER = "ladder: [1Mbps, 2Mbps, 4Mbps], chunk: 2s, ";
  private static final Metric BITRATE = Metric.named("bitrate_bps");
  private static final Metric STALL = Metric.named("stall_s");
  private static final Metric QOE = Metric.named("qoe");

  @TempDir Path folder;

  /** Datagrams have no headers or windows, so a chunk takes just its size over the bandwidth. */
  private Estimates play(String bandwidth, String settings, String rest) {
    return Scenarios.run(
            folder,
            Scenarios.yaml(
                "delay: 0s, bandwidth: " + bandwidth,
                "load: {type: video, request: 1B, " + settings + "}",
                rest))
        .flow("f");
  }

  @Test
  void belowTheLowestRateItStallsForTheDifference() {
    // A chunk comes every 4 s from 4 s on and plays for 2 s, and the last stall is under way.
    Estimates flow = play("500kbps", LADDER + "rule: buffer", "run: {duration: 103s}");

    assertThat(flow.mean(STALL)).isCloseTo(24 * 2 + 1, within(0.01));
    assertThat(flow.mean(Metric.named("stalls"))).isEqualTo(25);
    assertThat(flow.mean(Metric.named("startup_s"))).isCloseTo(4, within(0.001));
    assertThat(flow.mean(QOE)).isCloseTo(1 - 4.0 * 49 / 26, within(0.01));
  }

  @Test
  void aStallThatNeverEndsCountsFromTheWarmUpsEnd() {
    Estimates flow =
        play(
            "100Mbps",
            LADDER + "buffer: 10s",
            "run: {duration: 100s, warmup: 50s}\nfaults: [{type: outage, link: a<->b, at: 20s}]");

    assertThat(flow.mean(STALL)).isCloseTo(50, within(1e-6));
    assertThat(flow.mean(QOE)).isLessThan(-100);
  }

  @ParameterizedTest
  @ValueSource(strings = {"buffer", "rate", "bola", "mpc"})
  void everyRuleTakesTheTopRateIfItCanAndNeverStallsOnASteadyLink(String rule) {
    String run = "run: {duration: 600s, warmup: 100s}";
    Estimates fast = play("20Mbps", LADDER + "rule: " + rule, run);
    Estimates between = play("3Mbps", LADDER + "rule: " + rule, run);

    assertThat(fast.mean(BITRATE)).isEqualTo(4e6);
    assertThat(fast.mean(QOE)).isEqualTo(4);
    assertThat(fast.mean(Metric.named("switches"))).isZero();
    assertThat(between.mean(STALL)).isZero();
    assertThat(between.mean(BITRATE)).isCloseTo(rule.equals("rate") ? 2e6 : 3e6, within(0.2e6));
  }

  @Test
  void aMovieHasItsOwnSizesAndEnds() {
    Scenarios.write(
        folder,
        "m.json",
        """
        {"segment_duration_ms": 1000, "bitrates_kbps": [100], "segment_sizes_bits": [[80000], [240000], [8000]]}\
        """);
    Estimates flow = play("80kbps", "file: m.json", "run: {duration: 60s}");

    assertThat(flow.mean(Metric.COMPLETION)).isCloseTo(4.1, within(0.001));
    assertThat(flow.mean(STALL)).isCloseTo(2, within(0.001));
  }

  @Test
  void mpcsPruningFindsWhatTryingEveryPlanFinds() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 200; trial++) {
      double rate = random.nextDouble(0.5e6, 6e6);
      long[][] sizes = new long[3][4];
      Arrays.stream(sizes)
          .forEach(
              chunk ->
                  Arrays.setAll(
                      chunk,
                      rung -> Math.round(random.nextDouble(0.5, 1.5) * (rung + 1) * 250_000)));
      Player player =
          new ThreeChunks(
              Arrays.asList(sizes), random.nextDouble(6), random.nextInt(4), List.of(rate));
      double[] bestByFirst = new double[4];
      Arrays.fill(bestByFirst, Double.NEGATIVE_INFINITY);
      for (int plan = 0; plan < 64; plan++) {
        double buffer = player.bufferSeconds();
        double qoe = 0;
        for (int i = 0, last = player.lastRung(); i < 3; i++) {
          int rung = (plan >> (2 * i)) & 3;
          buffer -= 8.0 * (double) sizes[i][rung] / rate;
          qoe += rung + 1 - Math.abs(rung - last) + 4 * Math.min(0, buffer);
          buffer = Math.max(0, buffer) + 2;
          last = rung;
        }
        bestByFirst[plan & 3] = Math.max(bestByFirst[plan & 3], qoe);
      }

      assertThat(bestByFirst[new MpcRule(5, true, Time.ZERO).open(player).getAsInt()])
          .isCloseTo(Arrays.stream(bestByFirst).max().orElseThrow(), within(1e-9));
    }
  }

  @Test
  void mistakesAreNamed() {
    assertThatThrownBy(() -> play("1Mbps", "ladder: [2Mbps, 1Mbps]", "run: {duration: 1s}"))
        .hasMessageContaining("rising");
    assertThatThrownBy(() -> play("1Mbps", LADDER + "buffer: 3s", "run: {duration: 1s}"))
        .hasMessageContaining("raise it to 4s");
  }

  private record ThreeChunks(
      List<long[]> sizes, double bufferSeconds, int lastRung, List<Double> throughputs)
      implements Player {
    @Override
    public int rungs() {
      return 4;
    }

    @Override
    public double bitrate(int rung) {
      return 1e6 * (rung + 1);
    }

    @Override
    public double chunkSeconds() {
      return 2;
    }

    @Override
    public long chunkBytes(int ahead, int rung) {
      return sizes.get(ahead)[rung];
    }

    @Override
    public long chunksLeft() {
      return 3;
    }

    @Override
    public double bufferLimitSeconds() {
      return 60;
    }

    @Override
    public RandomStream random() {
      throw new UnsupportedOperationException();
    }
  }
}
