package dev.sojourn.formats.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.formats.Format;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.Samples;
import dev.sojourn.formats.detect.Recogniser;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IperfLogTest {
  @TempDir Path folder;

  private Input input(String text, String... columns) {
    Input input = Samples.input(folder, text, columns);
    assertThat(Recogniser.formatOf(input)).isEqualTo(Format.IPERF);
    return input;
  }

  private static double[] mbps(Input input) {
    Steps rates = Steps.ofRates(input);
    return IntStream.range(0, rates.size()).mapToDouble(i -> rates.value(i) / 1e6).toArray();
  }

  @Test
  void parallelStreamsCountOnceAndOmittedIntervalsAndTotalsNotAtAll() {
    Input input =
        input(
            """
            lab:  [  5] local 192.0.2.1 port 4000 connected to 192.0.2.2 port 5201
            lab:  [  5]   0.00-1.00   sec  1.00 MBytes  9.00 Mbits/sec    0   64.0 KBytes  (omitted)
            lab:  [  5]   0.00-1.00   sec   122 KBytes  1.00 Mbits/sec    0   64.0 KBytes
            lab:  [  7]   0.00-1.00   sec   244 KBytes  2.00 Mbits/sec    0   64.0 KBytes
            lab:  [SUM]   0.00-1.00   sec   366 KBytes  3.00 Mbits/sec    0
            lab:  [  5]   1.00-1.50   sec  0.00 Bytes  0.00 bits/sec    0   64.0 KBytes
            lab:  [  7]   1.00-1.50   sec   500 KBytes  1000 KBytes/sec    0   64.0 KBytes
            lab:  [SUM]   1.00-1.50   sec   500 KBytes  1000 KBytes/sec    0
            lab:  [SUM]   0.00-1.50   sec   866 KBytes  4.73 Mbits/sec    0             sender
            """);
    assertThat(mbps(input)).containsExactly(3, 8.192);
    assertThat(Steps.ofRates(input).end()).isEqualTo(1_500_000_000);
  }

  @Test
  void iperfTwosStreamsAreAddedWhereItLeavesOutASum() {
    assertThat(
            mbps(
                input(
                    """
                    [  3] local 192.0.2.1 port 4000 connected with 192.0.2.2 port 5001
                    [  4] local 192.0.2.1 port 4001 connected with 192.0.2.2 port 5001
                    [  3]  0.0- 1.0 sec   122 KBytes  1.00 Mbits/sec
                    [  4]  0.0- 1.0 sec   244 KBytes  2.00 Mbits/sec
                    [SUM]  0.0- 1.0 sec   366 KBytes  3.00 Mbits/sec
                    [  4]  1.0- 1.5 sec   244 KBytes  4.00 Mbits/sec
                    [  4]  0.0- 1.5 sec   488 KBytes  2.67 Mbits/sec
                    [  3]  1.0- 2.0 sec   610 KBytes  5.00 Mbits/sec
                    [  3]  0.0- 2.0 sec   732 KBytes  3.00 Mbits/sec
                    [SUM]  0.0- 2.0 sec  1.19 MBytes  5.00 Mbits/sec
                    """)))
        .containsExactly(3, 7);
  }

  @Test
  void directionsAreNeverAdded() {
    String text =
        """
        [  5][TX-C]   0.00-1.00   sec   122 KBytes  1.00 Mbits/sec    0   64.0 KBytes
        [  7][RX-C]   0.00-1.00   sec   976 KBytes  8.00 Mbits/sec
        """;
    Input first = input(text);
    assertThat(mbps(first)).containsExactly(1);
    assertThat(first.assumptions()).anyMatch(said -> said.contains("'received'"));
    assertThat(mbps(input(text, "bandwidth=received"))).containsExactly(8);
    assertThatThrownBy(() -> mbps(input(text, "bandwidth=up")))
        .hasMessageContaining("choose from 'sent', 'received'");
  }

  @Test
  void testsInARowAreJoinedAndOverlappingOnesRefused() {
    assertThat(
            mbps(
                input(
                    """
                    [  3]  0.0-10.0 sec  1.19 MBytes  1.00 Mbits/sec
                    [  3]  0.0-10.1 sec  2.41 MBytes  2.00 Mbits/sec
                    """)))
        .containsExactly(1, 2);
    assertThat(
            mbps(
                input(
                    """
                    20300131100010,192.0.2.1,4000,192.0.2.2,5001,3,0.0-10.0,1250000,1000000
                    20300131100010,192.0.2.1,4001,192.0.2.2,5001,4,0.0-10.0,1250000,1000000
                    20300131100110,192.0.2.1,4002,192.0.2.2,5001,3,0.0-10.0,6250000,5000000
                    """)))
        .containsExactly(2, 5);
    assertThatThrownBy(
            () ->
                mbps(
                    input(
                        """
                        [  4]  0.0- 1.0 sec   122 KBytes  1.00 Mbits/sec
                        [  5] local 192.0.2.2 port 5001 connected with 192.0.2.3 port 4000
                        [  4]  1.0- 2.0 sec   122 KBytes  1.00 Mbits/sec
                        """)))
        .hasMessageContaining(":3: this stream goes on after another test began");
  }

  @Test
  void udpGivesWhatArrivedAndItsLosses() {
    String sender =
        """
        Connecting to host 192.0.2.2, port 5201
        [ ID] Interval           Transfer     Bitrate         Total Datagrams
        [  5]   0.00-1.00   sec   122 KBytes  1.00 Mbits/sec  100
        [  5]   1.00-2.00   sec   122 KBytes  1.00 Mbits/sec  100
        """;
    Input alone = input(sender);
    assertThat(mbps(alone)).containsExactly(1, 1);
    assertThat(alone.assumptions()).anyMatch(said -> said.contains("whatever arrived"));
    Input both =
        input(
            sender
                + """
                Server output:
                [  5]   0.00-1.00   sec   122 KBytes  1.00 Mbits/sec  0.100 ms  0/100 (0%)
                [  5]   1.00-2.00   sec  91.6 KBytes   750 Kbits/sec  0.100 ms  25/100 (25%)
                """);
    assertThat(mbps(both)).containsExactly(1, 0.75);
    Losses losses = Losses.read(both, Format.IPERF, null);
    assertThat(IntStream.range(0, losses.size()).filter(losses::isLost))
        .hasSize(25)
        .allMatch(i -> i >= 100);
    assertThat(losses.duration()).isEqualTo(2_000_000_000);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "warning: a remark\n{\"intervals\": [%s,\n%s], \"end\": {}}\niperf3: interrupt",
        "{\"event\":\"interval\",\"data\":%s}\n{\"event\":\"interval\",\"data\":%s}"
      })
  void jsonGivesRatesAndRoundTrips(String layout) {
    String interval =
        "{\"streams\":[{\"socket\":5,\"start\":A,\"end\":B,\"bits_per_second\":Be6,\"rtt\":B0000,\"sender\":true},"
            + "{\"socket\":7,\"start\":A,\"end\":B,\"bits_per_second\":9e6,\"sender\":false}]}";
    Input input =
        input(
            layout.formatted(
                interval.replace("A", "0").replace("B", "1"),
                interval.replace("A", "1").replace("B", "4")));
    assertThat(mbps(input)).containsExactly(1, 4);
    assertThat(Steps.ofDelays(input, Format.IPERF, null).mean())
        .isCloseTo((0.005 + 3 * 0.02) / 4, within(1e-12));
  }

  @Test
  void aDamagedRowOfCsvIsNotPassedOver() {
    String rest = ",192.0.2.1,4000,192.0.2.2,5001,3,0.0-1.0,125000,1000000\n";
    assertThatThrownBy(() -> mbps(input("20300131100010" + rest + "NA" + rest)))
        .hasMessageContaining(":2: expected a time");
  }

  @Test
  void aFailedTestSaysWhy() {
    assertThatThrownBy(() -> mbps(input("{\"intervals\": [], \"error\": \"the server is busy\"}")))
        .hasMessageEndingWith("its test failed: the server is busy");
  }
}
