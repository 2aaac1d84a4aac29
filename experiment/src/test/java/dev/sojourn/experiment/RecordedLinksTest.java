package dev.sojourn.experiment;

import static dev.sojourn.experiment.Scenarios.run;
import static dev.sojourn.experiment.Scenarios.times;
import static dev.sojourn.experiment.Scenarios.write;
import static dev.sojourn.experiment.Scenarios.yaml;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.Warning;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordedLinksTest {
  private static final long MS = 1_000_000;

  @TempDir Path folder;

  private static String traced(String settings) {
    return "bandwidth: {type: trace, file: link"
        + settings
        + "}, delay: 0s, queue: {packets: unlimited}";
  }

  /** A random instant waits E[gap²] / 2E[gap] for a chance: 41 ms, with gaps of 10 and 90. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "delay: 0s, bandwidth: {format: mahimahi, stretch: 2, %s} | 10~100 | 0.082",
        "bandwidth: 1e6Gbps, delay: {interval: 1s, %s} | ms~10~30~30~30 | 0.025"
      })
  void aRandomShiftTakesInEveryPlaceAndKeepsBothWaysInStep(String link, String rows, double mean) {
    write(folder, "link", rows.replace('~', '\n'));
    String load = "load: {type: cbr, rate: 1pps, size: 100B, count: 1}";
    PointResult point =
        run(
            folder,
            yaml(
                link.formatted("type: trace, file: link, random_shift: true"),
                load + "}, {name: back, from: b, to: a, " + load,
                "run: {duration: 1s, replications: 1000, confidence: 99.99%}"));

    Scenarios.assertCovers(point.flow("f").get(Metric.DELAY), mean);
    assertThat(point.flow("back").observations(Metric.DELAY))
        .isEqualTo(point.flow("f").observations(Metric.DELAY));
    assertThat(point.warnings() + " " + point.notes())
        .doesNotContain("random starts", "one starting place");
  }

  @Test
  void aRandomShiftNeedsALoopAndManyReplications() {
    write(folder, "link", "10\n100\n");
    Function<String, PointResult> with =
        more ->
            run(
                folder,
                yaml(
                    traced(", format: mahimahi, random_shift: true" + more),
                    "load: {type: cbr, rate: 1pps, size: 100B}",
                    "run: {duration: 1s}"));

    assertThat(with.apply("").warnings()).extracting(Warning::code).contains("heavy-tail");
    assertThatThrownBy(() -> with.apply(", loop: false")).hasMessageContaining("must repeat");
    assertThatThrownBy(() -> with.apply(", shift: 1ms")).hasMessageContaining("either this or");
  }

  @ParameterizedTest
  @CsvSource({"20ms,false", "5s,true"})
  void aStartThatMayFallAnywhereInARecordingNeedsManyReplications(String latest, boolean warns) {
    write(folder, "link", "10\n100\n");
    PointResult point =
        run(
            folder,
            yaml(
                traced(", format: mahimahi"),
                "load: {type: cbr, rate: 1pps, size: 100B, count: 1}, start: {type: uniform, min:"
                    + " 0s, max: "
                    + latest
                    + "}",
                "run: {duration: 6s}"));

    assertThat(point.warnings().toString().contains("few random starts")).isEqualTo(warns);
  }

  @ParameterizedTest
  @CsvSource({"true,batch-means,true", "false,batch-means,false", "true,replications,false"})
  void oneRunOfALoopingLoadOverALoopingLinkIsDoubted(boolean loops, String method, boolean warns) {
    write(folder, "link", "10\n100\n");
    write(folder, "load.csv", "time_s,bytes\n0,100\n0.1,100\n");
    PointResult point =
        run(
            folder,
            yaml(
                traced(", format: mahimahi"),
                "load: {type: trace, file: load.csv, loop: " + loops + "}",
                "run: {duration: 20s, method: " + method + "}"));

    assertThat(point.warnings().toString().contains("if they fall in step")).isEqualTo(warns);
  }

  /** The reference goes chance by chance, as Mahimahi does. */
  @ParameterizedTest
  @CsvSource({"1,0,1", "2,0,1", "3,17,2"})
  void aMahimahiLinkDeliversAsMahimahiWould(long seed, long shift, long stretch) {
    Random random = new Random(seed);
    long[] chances =
        LongStream.concat(random.longs(29, 0, 40), LongStream.of(40)).sorted().toArray();
    long[] arrivals =
        LongStream.concat(random.longs(199, 0, 300 * stretch), LongStream.of(0)).sorted().toArray();
    int[] sizes = random.ints(200, 1, 3000).toArray();
    write(
        folder,
        "link",
        Arrays.stream(chances).mapToObj(Long::toString).collect(Collectors.joining("\n")));
    write(
        folder,
        "load",
        "ms bytes\n"
            + IntStream.range(0, 200)
                .mapToObj(i -> arrivals[i] + " " + sizes[i])
                .collect(Collectors.joining("\n")));
    List<Long> expected = new ArrayList<>();
    for (int chance = 0, unsent = sizes[0]; expected.size() < 200; chance++) {
      long time = (40L * (chance / 30) + chances[chance % 30] - shift) * stretch;
      for (int room = 1500;
          room > 0 && expected.size() < 200 && arrivals[expected.size()] < time; ) {
        int sent = Math.min(room, unsent);
        room -= sent;
        unsent -= sent;
        if (unsent == 0) {
          expected.add(time * MS);
          unsent = sizes[expected.size() % 200];
        }
      }
    }
    String link = traced(", shift: " + shift + "ms, stretch: " + stretch);
    assertThat(
            times(
                folder,
                yaml(link, "load: {type: trace, file: load}", "run: {duration: 5s}"),
                "deliver"))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"1,1500B", "0.0002,3B"})
  void aPacketThatAwaitsItsChanceTakesRoomInTheQueue(double scale, String size) {
    write(folder, "link", "50\n60\n70\n80\n");
    String link =
        "delay: 0s, queue: {packets: 10}, bandwidth: {type: trace, file: link, format: mahimahi,"
            + " scale: "
            + scale
            + "}";
    String burst = "load: {type: cbr, rate: 1e6pps, size: " + size + ", count: 12}";

    PointResult point = run(folder, yaml(link, burst, "run: {duration: 10s}"));

    assertThat(point.total().mean(Metric.DELIVERED)).isEqualTo(10);
    assertThat(point.total().mean(Metric.DROPPED)).isEqualTo(2);
  }

  @Test
  void aRateChangesInTheMiddleOfAPacketAndASilenceHoldsItUp() {
    write(folder, "link", "ms Mbps\n0 8\n1.5 0\n10 4\n13 99\n");
    String load = "load: {type: cbr, rate: 1e6pps, size: 1000B, count: 4}";
    assertThat(times(folder, yaml(traced(""), load, "run: {duration: 1s}"), "deliver"))
        .containsExactly(MS, 11 * MS, 13 * MS, 14 * MS);
  }

  @ParameterizedTest
  @CsvSource({"'0 3.3~0.007 0~0.011 7.7~0.013 1',2961538.46", "'0~1~1~7',6857142.86"})
  void aLoopDoesNotDriftAndAFullLinkIsFullyUsed(String trace, double rate) {
    write(folder, "link", trace.replace('~', '\n'));
    PointResult point =
        run(
            folder,
            yaml(
                traced(", scale: 0.5"),
                "load: {type: saturate, size: 977B}",
                "run: {duration: 100.1s, warmup: 9.1s}"));
    assertThat(point.flow("f").mean(Metric.GOODPUT)).isCloseTo(rate / 2, within(8.0 * 977 / 91));
    assertThat(point.link("a->b").mean(Metric.UTILIZATION)).isCloseTo(1, within(1e-4));
  }

  @Test
  void utilizationIsOfWhatCouldHaveBeenSent() {
    write(folder, "link", "10");
    PointResult point =
        run(
            folder,
            yaml(
                traced(""),
                "load: {type: cbr, rate: 25pps, size: 1500B}",
                "run: {duration: 10.015s, warmup: 15ms}"));
    assertThat(point.link("a->b").mean(Metric.UTILIZATION)).isEqualTo(0.25);
  }

  @ParameterizedTest
  @CsvSource({"'1~2~3',3", "'ms Mbps~0 12~1 6',500"})
  void afterItsEndALogHoldsAndAMahimahiLinkStops(String trace, double delivered) {
    write(folder, "link", trace.replace('~', '\n'));
    PointResult point =
        run(
            folder,
            yaml(
                traced(", loop: false"),
                "load: {type: saturate, size: 1500B}",
                "run: {duration: 1s}"));
    assertThat(point.flow("f").mean(Metric.DELIVERED)).isEqualTo(delivered);
  }

  @Test
  void aRecordedDelayLoopsAndKeepsTheOrder() {
    write(folder, "delays", "5\n30\n2\n");
    String link = "bandwidth: 8Mbps, delay: {type: trace, file: delays, interval: 10ms}";
    assertThat(
            times(
                folder,
                yaml(
                    link,
                    "load: {type: cbr, rate: 100pps, size: 1000B, count: 7}",
                    "run: {duration: 1s}"),
                "deliver"))
        .containsExactly(6 * MS, 41 * MS, 41 * MS, 41 * MS, 71 * MS, 71 * MS, 71 * MS);
  }
}
