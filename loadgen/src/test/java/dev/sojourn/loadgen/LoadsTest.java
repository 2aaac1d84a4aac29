package dev.sojourn.loadgen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.engine.Nanos;
import dev.sojourn.engine.Simulation;
import dev.sojourn.loadgen.internal.Source;
import dev.sojourn.settings.Rate;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import dev.sojourn.stats.Distribution;
import dev.sojourn.stats.Tally;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoadsTest {
  private static final long NONE = Long.MAX_VALUE;
  private static final Size KILOBYTE = Size.bytes(1000);

  private record Sent(long time, int bytes) {}

  /** Takes three messages of a saturating load, and no more. */
  private record Recorder(Simulation simulation, List<Sent> sent) implements Source.Outlet {
    @Override
    public void begin() {}

    @Override
    public Lane openLane(boolean isBackward, boolean isReply) {
      throw new UnsupportedOperationException();
    }

    @Override
    public Stopwatch stopwatch(String name) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void send(int strand, int bytes, int framingBytes) {
      sent.add(new Sent(simulation.now(), bytes));
    }

    @Override
    public void saturate(IntSupplier sizes) {
      IntStream.generate(sizes)
          .limit(3)
          .filter(bytes -> bytes >= 0)
          .forEach(bytes -> send(0, bytes, 0));
    }

    @Override
    public void endLoad() {}
  }

  private static List<Sent> run(
      Load load, long start, long stop, long count, long end, int replication) {
    Simulation simulation = new Simulation(1, replication);
    List<Sent> sent = new ArrayList<>();
    try (Source source =
        new Source(simulation, "f", "a", stop, end, count, new Recorder(simulation, sent))) {
      source.startAt(start, load);
      simulation.runUntil(end);
    }
    return sent;
  }

  private static List<Sent> run(Load load, double seconds) {
    return run(load, 0, NONE, NONE, Nanos.seconds(seconds), 0);
  }

  @Test
  void cbrBeginsAtItsStartAndEndsBeforeItsStopOrAtItsCount() {
    Load load = CbrLoad.of(Rate.pps(1e8), KILOBYTE);
    assertThat(run(load, 5, 35, NONE, 100, 0)).extracting(Sent::time).containsExactly(5L, 15L, 25L);
    assertThat(run(load, 5, NONE, 2, 100, 0)).extracting(Sent::time).containsExactly(5L, 15L);
  }

  @Test
  void saturateMakesOnlyWhatIsWantedAndCounted() {
    assertThat(run(SaturateLoad.of(KILOBYTE), 5, NONE, NONE, 100, 0))
        .hasSize(3)
        .containsOnly(new Sent(5, 1000));
    assertThat(run(SaturateLoad.of(KILOBYTE), 5, NONE, 2, 100, 0)).hasSize(2);
  }

  @Test
  void cbrDoesNotDrift() {
    List<Sent> sent = run(CbrLoad.of(Rate.pps(3), KILOBYTE), 100_001);
    assertThat(sent.get(300_000).time()).isEqualTo(Nanos.seconds(100_000));
  }

  @Test
  void cbrKeepsItsBitRateWhenSizesVary() {
    List<Sent> sent = run(new CbrLoad(Rate.mbps(8), Distribution.exponential(KILOBYTE)), 1);
    long bytes = 0;
    for (Sent each : sent) {
      assertThat(each.time()).isEqualTo(1000 * bytes);
      bytes += each.bytes();
    }
    assertThat(sent).extracting(Sent::bytes).allMatch(size -> size >= 1).hasSizeGreaterThan(800);
  }

  @Test
  void aPoissonCountHasEqualMeanAndVarianceFromTheVeryStart() {
    int runs = 20_000;
    double mean = 2;
    Load load = new PoissonLoad(Rate.kbps(16), Distribution.exponential(KILOBYTE));
    Tally counts = new Tally();
    IntStream.range(0, runs)
        .forEach(i -> counts.add(run(load, 0, NONE, NONE, Nanos.seconds(1), i).size()));

    assertThat(counts.mean()).isCloseTo(mean, within(4 * Math.sqrt(mean / runs)));
    assertThat(Math.pow(counts.standardDeviation(), 2))
        .isCloseTo(mean, within(4 * Math.sqrt((mean + 2 * mean * mean) / runs)));
  }

  @Test
  void poissonKeepsItsRateWithGapsOfANanosecond() {
    assertThat((double) run(PoissonLoad.of(Rate.pps(1e9), KILOBYTE), 1e-3).size())
        .isCloseTo(1e6, within(4e3));
  }

  @Test
  void aBurstPicksUpWhereTheLastOneStopped() {
    Load load =
        new BurstGapLoad(
            Distribution.constant(new Time(25)),
            Distribution.constant(new Time(100)),
            Rate.pps(1e8),
            null,
            Distribution.constant(KILOBYTE),
            Spacing.EVEN);
    assertThat(run(load, 0, NONE, NONE, 255, 0))
        .extracting(Sent::time)
        .containsExactly(0L, 10L, 20L, 130L, 140L, 250L);
  }

  @ParameterizedTest
  @CsvSource({"EVEN,0.5", "EVEN,200", "POISSON,200"})
  void burstsKeepTheMeanRateEvenWhenShorterThanAMessage(Spacing spacing, double burstMillis) {
    double burst = burstMillis / 1000;
    double gap = 3 * burst;
    double seconds = 4000;
    Load load =
        new BurstGapLoad(
            Distribution.exponential(Time.seconds(burst)),
            Distribution.exponential(Time.seconds(gap)),
            Rate.pps(100),
            null,
            Distribution.constant(KILOBYTE),
            spacing);

    double onTimeVariance = 2 * Math.pow(burst * gap, 2) / Math.pow(burst + gap, 3) * seconds;
    double variance = 100 * 100 * onTimeVariance + (spacing == Spacing.POISSON ? 25 * seconds : 1);
    assertThat((double) run(load, seconds).size())
        .isCloseTo(25 * seconds, within(4 * Math.sqrt(variance)));
  }

  @Test
  void aTracePlaysOnceFromTheStart(@TempDir Path folder) throws IOException {
    Load load =
        TraceLoad.of(Files.writeString(folder.resolve("t"), "7.5 100\n7.5 200\n7.500001 300\n"));
    assertThat(run(load, 40, NONE, NONE, NONE, 0))
        .containsExactly(new Sent(40, 100), new Sent(40, 200), new Sent(1040, 300));
    assertThat(run(load, 40, NONE, 1, NONE, 0)).containsExactly(new Sent(40, 100));
  }
}
