package dev.sojourn.formats.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.formats.Format;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.Samples;
import dev.sojourn.formats.detect.Recogniser;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files of fping, irtt, Flent and Sabre. */
class ProbeLogsTest {
  @TempDir Path folder;

  private PingLog log(Format format, String text, String... columns) {
    Input input = Samples.input(folder, text, columns);
    assertThat(Recogniser.formatOf(input)).isEqualTo(format);
    return PingLog.read(input, format, null);
  }

  private static String fates(PingLog log) {
    Losses losses = log.losses();
    return IntStream.range(0, losses.size())
        .mapToObj(i -> losses.isLost(i) ? "x" : ".")
        .collect(Collectors.joining());
  }

  @Test
  void fpingLosesWhatTimedOutOrHasNoLine() {
    String text =
        """
        [1900000000.01000] a.example : [0], 64 bytes, 10.0 ms (10.0 avg, 0% loss)
        [1900000000.02000] 192.0.2.9 : [0], 64 bytes, 5.00 ms (5.00 avg, 0% loss)
        [1900000001.03000] a.example : [2], 64 bytes, 30.0 ms (20.0 avg, 33% loss)
        [1900000001.40000] a.example : [1], timed out (20.0 avg, 33% loss)

        a.example : xmt/rcv/%loss = 4/2/50%, min/avg/max = 10.0/20.0/30.0
        192.0.2.9 : xmt/rcv/%loss = 4/1/75%, min/avg/max = 5.00/5.00/5.00
        """;
    PingLog first = log(Format.FPING, text);
    assertThat(fates(first)).isEqualTo(".x.x");
    assertThat(first.roundTrips()).containsExactly(0.01, 0.03);
    assertThat(first.losses().duration()).isCloseTo(2_000_000_000, within(2000L));
    assertThat(fates(log(Format.FPING, text, "round_trip=192.0.2.9"))).isEqualTo(".xxx");
    assertThat(fates(log(Format.FPING, "192.0.2.9 : 1.50 - 120 -\n"))).isEqualTo(".x.x");
    assertThatThrownBy(() -> log(Format.FPING, "192.0.2.9 : xmt/rcv/%loss = 4/1/75%\n"))
        .hasMessageContaining("without -q");
  }

  @Test
  void irttTellsEachWay() {
    String text =
        """
        {"round_trips": [
          {"seqno": 0, "lost": "false", "timestamps": {"client": {"send": {"monotonic": 0}}},
           "delay": {"rtt": 30000000, "send": 20000000, "receive": -10000000}},
          {"seqno": 1, "lost": "true_up", "timestamps": {"client": {"send": {"monotonic": 20000000}}}, "delay": {}},
          {"seqno": 2, "lost": "true_down", "timestamps": {"client": {"send": {"monotonic": 40000000}}}, "delay": {}}]}
        """;
    PingLog both = log(Format.IRTT, text);
    assertThat(fates(both)).isEqualTo(".xx");
    assertThat(both.losses().duration()).isEqualTo(60_000_000);
    assertThat(both.delays().mean()).isCloseTo(0.015, within(1e-12));
    assertThat(log(Format.IRTT, text, "delay=send").delays().mean()).isCloseTo(0.02, within(1e-12));
    assertThat(fates(log(Format.IRTT, text, "lost=send"))).isEqualTo(".x.");
    assertThat(fates(log(Format.IRTT, text, "lost=receive"))).isEqualTo("..x");
    assertThatThrownBy(() -> log(Format.IRTT, text, "delay=receive"))
        .hasMessageContaining(":2: this delay is negative");
  }

  @Test
  void irttsTextIsCountedByItsSummary() {
    PingLog log =
        log(
            Format.IRTT,
            """
            seq=0 rtt=500µs rd=200µs sd=300µs ipdv=n/a
            seq=2 rtt=1.5s rd=1s sd=500ms ipdv=n/a
                            duration: 1m4.5s (wait 4.5s)
               packets sent/received: 4/2 (50.00% loss)
            """);
    assertThat(fates(log)).isEqualTo(".x.x");
    assertThat(log.roundTrips().sum()).isCloseTo(1.5005, within(1e-12));
    assertThat(log.losses().duration()).isEqualTo(80_000_000_000L);
  }

  @Test
  void flentGivesItsSumAndItsPings() {
    String text =
        """
        {"metadata": {}, "x_values": [0, 0.5, 1, 1.5, 2],
         "results": {"Ping (ms) ICMP": [10, 10, null, 30, 30], "TCP download BE": [null, 1, 1, 1, null],
                     "TCP download sum": [null, 2, null, 8, null], "TCP upload sum": [null, 1, 1, 1, 1]},
         "raw_values": {"Ping (ms) ICMP": [{"seq": 1.0, "t": 100.01, "val": 10}, {"seq": 3.0, "t": 101.03, "val": 30}]}}
        """;
    Steps rates = Steps.ofRates(Samples.input(folder, text));
    assertThat(rates.end()).isEqualTo(1_500_000_000);
    assertThat(rates.mean()).isEqualTo(4e6);
    assertThat(Steps.ofRates(Samples.input(folder, text, "bandwidth=TCP upload sum")).mean())
        .isEqualTo(1e6);
    assertThat(fates(log(Format.FLENT, text))).isEqualTo(".x.");
  }

  @Test
  void sabresPeriodsWeighByTheirLengths() {
    String text =
        """
        [{"duration_ms": 3000, "bandwidth_kbps": 1000, "latency_ms": 40},
         {"duration_ms": 1000, "bandwidth_kbps": 5000, "latency_ms": 200}]
        """;
    assertThat(Steps.ofRates(Samples.input(folder, text)).mean()).isEqualTo(2e6);
    assertThat(Steps.ofDelays(Samples.input(folder, text), Format.SABRE, null).mean())
        .isCloseTo(0.04, within(1e-12));
    assertThatThrownBy(() -> Steps.ofRates(Samples.input(folder, text.replace("5000", "-5"))))
        .hasMessageEndingWith(":2: 'bandwidth_kbps' is negative");
  }
}
