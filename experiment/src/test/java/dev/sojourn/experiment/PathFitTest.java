package dev.sojourn.experiment;

import static dev.sojourn.experiment.Scenarios.write;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.sojourn.experiment.data.DataFiles;
import dev.sojourn.experiment.data.PathFit;
import dev.sojourn.experiment.results.Recording;
import dev.sojourn.settings.BitRate;
import dev.sojourn.settings.FileHints;
import dev.sojourn.settings.Time;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Fits paths whose settings are known. */
class PathFitTest {
  private static final String LINK = "bandwidth: 2Mbps, delay: 20ms, queue: {packets: 12}";
  private static final String BULK =
      "load: {type: saturate, size: 1448B}, protocol: {type: tcp, profile: linux";

  @TempDir Path folder;

  private Path capture(String link, String flow, String faults, String place) throws IOException {
    String rest =
        "faults: [%s]\nrun: {duration: 20s, replications: 1}\nrecord: {captures: [{%s}]}"
            .formatted(faults, place);
    Recording recording =
        Experiment.read(write(folder, "path.yaml", Scenarios.yaml(link, flow, rest)))
            .run()
            .recording();
    ByteBuffer content = recording.capture(recording.captureNames().get(0));
    byte[] bytes = new byte[content.remaining()];
    content.get(bytes);
    return Files.write(folder.resolve("path.pcapng"), bytes);
  }

  private static PathFit fit(Path... files) {
    return DataFiles.fitPath(List.of(files), FileHints.NONE, null);
  }

  private static Object at(Object map, String key) {
    return requireNonNull(((Map<?, ?>) map).get(key), key);
  }

  private static double number(Object map, String key) {
    return ((Number) at(map, key)).doubleValue();
  }

  private static double rate(Object map, String key) {
    return BitRate.parse((String) at(map, key)).value();
  }

  private static double seconds(Object map, String key) {
    return Time.parse((String) at(map, key)).value();
  }

  private static void assertRateAndDelay(PathFit fit) {
    assertThat(rate(fit.model(), "bandwidth")).isCloseTo(2e6, withinPercentage(0.5));
    assertThat(seconds(fit.model(), "delay")).isCloseTo(0.02, withinPercentage(1));
  }

  private static void assertLink(PathFit fit) {
    assertRateAndDelay(fit);
    assertThat(number(at(fit.model(), "queue"), "packets")).isCloseTo(12, within(1.0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "profile: linux",
        "profile: linux, congestion: bbr",
        "congestion: reno, sack: false"
      })
  void overflowGivesTheBufferAndNoRandomLoss(String tcp) throws IOException {
    PathFit fit =
        fit(
            capture(
                LINK,
                "load: {type: saturate, size: 1448B}, protocol: {type: tcp, " + tcp + "}",
                "",
                "node: a"));

    assertLink(fit);
    assertThat(fit.faults()).isEmpty();
    assertThat(fit.unknown()).isEmpty();
    assertThat(number(fit.errors(), "goodput_bps")).isCloseTo(0, within(0.05));
    assertThat(number(fit.errors(), "rtt_mean_s")).isCloseTo(0, within(0.1));
  }

  @Test
  void findsRandomLossBesideOverflow() throws IOException {
    PathFit fit =
        fit(
            capture(
                LINK,
                BULK + ", congestion: bbr}",
                "{type: loss, link: a->b, probability: 3%}",
                "node: a"));

    assertLink(fit);
    // About 90 losses give the chance to 11%.
    assertThat(number(fit.faults().get(0), "probability")).isCloseTo(0.03, withinPercentage(35));
  }

  @Test
  void findsBurstsAndSaysThatTheBufferNeverFilled() throws IOException {
    String bursts = "{type: gilbert-elliott, link: a->b, loss: 5%, mean_burst: 3}";
    PathFit fit =
        fit(capture(LINK.replace("12", "500"), BULK + ", congestion: bbr}", bursts, "node: a"));

    assertRateAndDelay(fit);
    assertThat(fit.model()).doesNotContainKey("queue");
    assertThat(fit.unknown()).containsOnlyKeys("queue");
    assertThat(number(fit.faults().get(0), "bad_to_good")).isCloseTo(1 / 3.0, withinPercentage(35));
  }

  @Test
  void reorderingIsNotLoss() throws IOException {
    PathFit fit =
        fit(
            capture(
                LINK,
                BULK + "}",
                "{type: reorder, link: a->b, probability: 3%, delay: 30ms}",
                "node: a"));

    assertLink(fit);
    assertThat(fit.faults()).hasSize(1);
    assertThat(number(fit.faults().get(0), "probability")).isCloseTo(0.03, withinPercentage(35));
    assertThat(seconds(fit.faults().get(0), "delay")).isCloseTo(0.03, withinPercentage(10));
  }

  @Test
  void aQueueThatNeverEmptiesNeedsAPingToTellItFromDelay() throws IOException {
    Path late = capture(LINK.replace("12", "20"), BULK + "}", "", "node: a, from: 3s");
    assertThat(fit(late).unknown()).containsOnlyKeys("delay", "queue");

    PathFit fit = fit(late, ping("idle", 20, i -> 40.672));
    assertRateAndDelay(fit);
    assertThat(number(at(fit.model(), "queue"), "packets")).isCloseTo(20, within(1.0));
    assertThat(fit.unknown()).isEmpty();
  }

  @Test
  void delayedAcksOfASlowSenderAreNotAQueue() throws IOException {
    PathFit fit =
        fit(
            capture(
                LINK, "load: {type: cbr, size: 500B, rate: 20pps}, protocol: tcp", "", "node: a"));

    assertThat(fit.unknown()).containsKeys("bandwidth", "queue");
    assertThat(seconds(fit.model(), "delay")).isCloseTo(0.02, withinPercentage(2));
    assertThat(fit.faults()).isEmpty();
  }

  @Test
  void refusesAReceiversCapture() throws IOException {
    Path file = capture(LINK, BULK + "}", "", "node: b");
    assertThatThrownBy(() -> fit(file))
        .hasMessageContaining("taken at the receiver, 10.0.0.2")
        .hasMessageContaining("capture at the sender, 10.0.0.1");
  }

  /** Each round writes five segments as one record, at sequence numbers that soon wrap. */
  @Test
  void cutsOffloadedRecordsIntoPackets() throws IOException {
    ByteBuffer file = ByteBuffer.allocate(24 + 56 * 6 * 20);
    file.putInt(0xa1b2c3d4).putInt(0x00020004).putLong(0).putInt(40).putInt(101);
    for (int round = 0; round < 20; round++) {
      int first = -50_000 + 5 * 1460 * round;
      putSegment(file, 100_000 * round, true, first, 5 * 1460);
      for (int i = 1; i <= 5; i++) {
        putSegment(file, 100_000 * round + 40_160 + 6000 * i, false, first + 1460 * i, 0);
      }
    }
    PathFit fit = fit(Files.write(folder.resolve("offloaded.pcap"), file.array()));

    assertRateAndDelay(fit);
    assertThat(fit.warnings().toString())
        .contains("cut 20 offloaded records into packets of 1500 B");
  }

  private static void putSegment(
      ByteBuffer file, int micros, boolean isData, int number, int payload) {
    file.putInt(micros / 1_000_000).putInt(micros % 1_000_000).putInt(40).putInt(40 + payload);
    file.putInt(0x45000000 + 40 + payload).putInt(0).putInt(0x40060000);
    file.putInt(isData ? 1 : 2).putInt(isData ? 2 : 1).putInt(0x10001000);
    file.putInt(isData ? number : 0).putInt(isData ? 0 : number).putInt(0x5010ffff).putInt(0);
  }

  /** A probe whose round trip is NaN is lost. */
  private Path ping(String name, int count, IntToDoubleFunction millis) {
    StringBuilder log = new StringBuilder();
    for (int i = 1; i <= count; i++) {
      double time = millis.applyAsDouble(i);
      log.append(
          Double.isNaN(time)
              ? ""
              : "64 bytes from h: icmp_seq=" + i + " ttl=9 time=" + (float) time + " ms\n");
    }
    return write(folder, name, log.toString());
  }

  private Path rates(int seconds, IntToDoubleFunction mbps) {
    return write(
        folder,
        "rates.csv",
        IntStream.rangeClosed(0, seconds)
            .mapToObj(i -> i + "," + mbps.applyAsDouble(i))
            .collect(Collectors.joining("\n", "time_s,rate_mbps\n", "\n")));
  }

  @Test
  void goodputAndPingsGiveAWholeLink() {
    // 12 packets of 6 ms fill the buffer.
    PathFit fit =
        fit(
            rates(30, i -> 2 * 1448 / 1500.0),
            ping("idle", 50, i -> 40.672),
            ping("loaded", 100, i -> 112.672 - 4 * (i % 10)));

    assertLink(fit);
    assertThat(fit.faults()).isEmpty();
    assertThat(fit.warnings().toString()).contains("goodput", "during the transfer");
    assertThat(number(fit.errors(), "rate_mean_bps")).isCloseTo(0, within(0.01));
    assertThat(number(fit.errors(), "loaded_ping_p99_s")).isCloseTo(0, within(0.1));
  }

  @Test
  void aRateThatSwitchesGivesAChainOfItsLevelsAndStays() {
    PathFit fit = fit(rates(401, i -> (i % 10 < 2 ? 0.1 : 0.5) * 1448 / 1500));
    List<?> states = (List<?>) at(at(fit.model(), "bandwidth"), "states");
    List<?> transitions = (List<?>) at(at(fit.model(), "bandwidth"), "transitions");

    assertThat(states).map(state -> rate(state, "rate")).containsExactly(1e5, 5e5);
    assertThat(transitions).map(each -> seconds(each, "after")).containsExactly(2.0, 8.0);
    assertThat(fit.unknown()).containsOnlyKeys("delay", "queue", "jitter", "loss");
    assertThat(number(fit.errors(), "rate_mean_bps")).isCloseTo(0, within(0.08));
  }

  @Test
  void lumpsOfASendersWritesAreNotChangesOfRate() {
    PathFit fit = fit(rates(29, i -> (i % 7 == 0 ? 1 : 2) * 1448 / 1500.0));
    assertThat(rate(fit.model(), "bandwidth")).isCloseTo(13e6 / 7, withinPercentage(0.1));
  }

  @Test
  void pingAloneGivesDelayJitterAndLossWithoutItsSpikes() {
    Random random = new Random(1);
    PathFit fit =
        fit(
            ping(
                "ping",
                4000,
                i ->
                    random.nextDouble() < 0.05
                        ? Double.NaN
                        : i % 500 == 0 ? 400 : 30 + 10 * random.nextDouble()));

    assertThat(seconds(fit.model(), "delay")).isCloseTo(0.015, withinPercentage(0.5));
    assertThat(fit.unknown()).containsOnlyKeys("bandwidth", "queue");
    assertThat(fit.faults()).map(fault -> fault.get("type")).containsExactly("jitter", "loss");
    assertThat(number(fit.simulated(), "ping_mean_s")).isCloseTo(0.035, withinPercentage(1));
    assertThat(number(fit.simulated(), "ping_loss_ratio")).isCloseTo(0.05, withinPercentage(20));
  }

  @Test
  void refusesWhatSaysNothingOfAPath() {
    assertThatThrownBy(() -> fit(write(folder, "net.dot", "graph { a -- b }")))
        .hasMessageContaining("net.dot")
        .hasMessageContaining("a path is fitted to");
    assertThatThrownBy(() -> fit(rates(9, i -> 0))).hasMessageContaining("mean rate is below");
  }
}
