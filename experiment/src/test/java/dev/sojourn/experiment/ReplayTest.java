package dev.sojourn.experiment;

import static dev.sojourn.experiment.Scenarios.run;
import static dev.sojourn.experiment.Scenarios.times;
import static dev.sojourn.experiment.Scenarios.write;
import static dev.sojourn.experiment.Scenarios.yaml;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.scenario.ScenarioException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplayTest {
  private static final String CAPTURE =
      """
      time_ms,source,source port,destination,destination port,protocol,bytes
      0,10.0.0.1,5000,10.0.1.1,80,TCP,1
      10,10.0.1.1,80,10.0.0.1,5000,TCP,2
      30,10.0.0.2,53,10.0.1.1,53,UDP,4
      20,10.0.0.1,5000,10.0.1.1,80,TCP,8
      40,2001:db8::1,80,2001:db8::2,9,TCP,16
      50,Cisco_01,,Broadcast,,ARP,32
      """;

  @TempDir Path folder;

  private String replay(String file, String settings, String duration) {
    write(folder, "trace", file);
    return yaml(
        "bandwidth: 1Gbps, delay: 0s",
        "load: {type: trace, file: trace, " + settings + "}",
        "run: {duration: " + duration + "}");
  }

  private static double bytes(Estimates flow) {
    return flow.mean(Metric.GOODPUT) / 8;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "address: 10.0.0.1|11",
        "address: 10.0.0.0/24, direction: outbound|13",
        "address: 10.0.0.0/24, direction: inbound|2",
        "address: 0.0.0.0/0|15",
        "source: '2001:db8::/32'|16",
        "port: 80|27",
        "destination: 10.0.1.1, destination_port: 80|9",
        "protocol: 17|4"
      })
  void aFilterKeepsWhatItNames(String filter, double bytes) {
    assertThat(bytes(run(folder, replay(CAPTURE, "filter: {" + filter + "}", "1s")).total()))
        .isEqualTo(bytes);
  }

  @Test
  void recordsAreSortedAndMayKeepTheirOffset() {
    assertThat(
            times(
                folder,
                replay(CAPTURE, "filter: {address: 10.0.1.1, direction: inbound}", "1s"),
                "send"))
        .containsExactly(0L, 20_000_000L, 30_000_000L);
    assertThat(
            times(folder, replay(CAPTURE, "filter: {port: 53}, keep_offset: true", "1s"), "send"))
        .containsExactly(30_000_000L);
  }

  @Test
  void eachConversationOrDirectionIsAFlow() {
    PointResult together = run(folder, replay(CAPTURE, "split: conversations", "1s"));
    assertThat(together.flows().values().stream().map(ReplayTest::bytes))
        .containsExactly(11.0, 4.0, 16.0, 32.0);
    assertThat(together.flow("f: tcp 10.0.0.1:5000 <> 10.0.1.1:80").mean(Metric.COMPLETION))
        .isCloseTo(0.02, within(1e-6));
    PointResult apart = run(folder, replay(CAPTURE, "split: directions", "1s"));
    assertThat(bytes(apart.flow("f: tcp 10.0.1.1:80 > 10.0.0.1:5000"))).isEqualTo(2);
    assertThat(apart.link("b->a").mean(Metric.PACKETS)).isEqualTo(1);
  }

  @Test
  void theAddressAtFromDecidesWhichWayEachPacketGoes() {
    PointResult point = run(folder, replay(CAPTURE, "from_address: 10.0.1.1", "1s"));

    assertThat(bytes(point.flow("f: to 10.0.1.1"))).isEqualTo(1 + 4 + 8);
    assertThat(bytes(point.flow("f: from 10.0.1.1"))).isEqualTo(2 + 16 + 32);
    assertThat(point.link("b->a").mean(Metric.PACKETS)).isEqualTo(3);
    assertThat(point.warnings().toString()).contains("2 packets are neither from nor to");
    assertThatThrownBy(() -> run(folder, replay(CAPTURE, "from_address: 10.9.9.9", "1s")))
        .hasMessageContaining("no packet is from or to 10.9.9.9");
  }

  @Test
  void framesAreCutAtTheMtuAndABFrameFollowsItsReference() {
    String video = "0 0 I 3100 1 1 1\n2 80 P 1500 1 1 1\n1 40 B 10 1 1 1\n3 120 P 10 1 1 1\n";
    assertThat(times(folder, replay(video, "", "1s"), "send"))
        .containsExactly(0L, 0L, 0L, 80_000_000L, 80_000_000L, 120_000_000L);
    assertThat(run(folder, replay(video, "mtu: 1000B", "1s")).total().mean(Metric.DELIVERED))
        .isEqualTo(8);
  }

  @Test
  void aLoopShiftsAndStretchesWithoutDrift() {
    List<Long> sent =
        times(
            folder,
            replay(
                "ns bytes\n0 50\n1000 50\n4000 50\n",
                "loop: true, shift: 7us, stretch: 0.3333333333333333, count: 3001",
                "1s"),
            "send");
    // The period is 6 us, so the shift lands on the second record.
    assertThat(sent.subList(0, 4)).containsExactly(0L, 1000L, 1667L, 2000L);
    assertThat(sent.get(3000)).isEqualTo(2_000_000L);
  }

  @Test
  void scaledSizesCarryTheirFractions() {
    assertThat(
            bytes(
                run(folder, replay("s bytes\n0 101\n", "loop: true, period: 1ms, scale: 0.1", "1s"))
                    .total()))
        .isEqualTo(10_100);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "filter: {port: 1}|none of its 6 records passes",
        "filter: {address: example.org}|no address or prefix",
        "period: 1s|add 'loop: true'",
        "loop: true, period: 1ms|less than the trace's length of 50ms",
        "shift: 1s|past the last record",
        "format: mahimahi|where a trace of packets is needed",
        "format: pcapp|did you mean 'pcap'"
      })
  void whatCannotBePlayedIsRefused(String settings, String cause) {
    assertThatThrownBy(() -> run(folder, replay(CAPTURE, settings, "1s")))
        .isInstanceOf(ScenarioException.class)
        .hasMessageContainingAll("scenario.yaml:2", cause);
  }

  @Test
  void gapsThatPassForTimesAreRefused() {
    assertThatThrownBy(() -> run(folder, replay("0.5 100\n0.2 100\n0.7 100\n0.1 100\n", "", "1s")))
        .hasMessageContaining("[gap, size]");
  }
}
