package dev.sojourn.formats.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.formats.Content;
import dev.sojourn.formats.Format;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.detect.Recogniser;
import dev.sojourn.settings.FileHints;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SeriesTest {
  @TempDir Path folder;

  private Input input(String text) throws IOException {
    return new Input(
        Files.writeString(folder.resolve("f"), text.replace('~', '\n')), FileHints.NONE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0~0~3~7|MAHIMAHI",
        "12~11~16|NUMBERS",
        "2,0018~1,5|NUMBERS",
        "0~1~0|LOSS",
        "0.0 4.03~0.5 4.79|THROUGHPUT",
        "0 4.03~5 1|THROUGHPUT",
        "0.001 100~0.002 100|PACKETS",
        "0 0~100 1~200 100|CDF",
        "440.7~2 0.07~1e+06 1|CDF",
        "6 1 0~13 1 0.2~20 1 1|CDF",
        "9 4~3 7~5 1|EDGES",
        "'# FromNodeId ToNodeId~0 1~0 2~1 2'|EDGES",
        "100 5 0.25~200 10 1.0|CDF",
        "0 0,~10 0.5,~20 1,|CDF",
        "New York,Boston~Boston,Salem|EDGES",
        "t,rtt_ms~0,5~1,6|DELAYS",
        "seconds Mbit/s~0 5~1 6|THROUGHPUT"
      })
  void aLayoutIsToldByItsLook(String text, Format format) throws IOException {
    assertThat(Recogniser.formatOf(input(text))).isEqualTo(format);
  }

  @Test
  void bareIntegersThatFitSeveralLayoutsAreRefusedUnlessTheUseIsKnown() throws IOException {
    Input input = input("0 500~1 600~2 400");
    assertThatThrownBy(() -> Recogniser.formatOf(input))
        .hasMessageContainingAll("--format", "edges or packets or throughput");
    assertThat(Recogniser.formatOf(input, Content.BANDWIDTH)).isEqualTo(Format.THROUGHPUT);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0~1~0~0~1",
        "01001",
        "64 Bytes von h: icmp_seq=1 ttl=6 Zeit=1 ms~64 Bytes von h: icmp_seq=3 ttl=6 Zeit=1 ms~16"
            + " bytes from h: icmp_seq=1 ttl=6~no answer yet for icmp_seq=2",
        "9:01 Reply from h: time=1ms~9:02 Request timed out.~9:03 Reply from h: time=1ms~9:04 Reply"
            + " from h: time=1ms~9:05 General failure.",
        "0, 1, 0, 0, 1",
        "seq;received~1;1~2;0~3;1~4;1~5;0",
        "Lost~FALSE~TRUE~FALSE~FALSE~TRUE",
        """
        PING h (10.0.0.1) 56(84) bytes of data.
        [1.5] 64 bytes from 10.0.0.1: icmp_seq=1 ttl=4 time=1.5 ms
        From 10.0.0.9 icmp_seq=2 Destination Host Unreachable
        no answer yet for icmp_seq=3
        64 bytes from 10.0.0.1: icmp_seq=4 ttl=4 time=2 ms
        64 bytes from 10.0.0.1: icmp_seq=3 ttl=4 time=1002 ms
        64 bytes from 10.0.0.1: icmp_seq=4 ttl=4 time=3 ms (DUP!)
        5 packets transmitted, 3 received, +1 duplicates, 40% packet loss
        """,
        """
        PING h (10.0.0.1): 56 data bytes
        64 bytes from 10.0.0.1: icmp_seq=0 ttl=4 time=1.5 ms
        Request timeout for icmp_seq 1
        2 packets transmitted, 1 packets received, 50.0% packet loss
        PING h (10.0.0.1): 56 data bytes
        64 bytes from 10.0.0.1: seq=0 ttl=4 time=1.5 ms
        64 bytes from 10.0.0.1: seq=1 ttl=4 time=1.5 ms
        3 packets transmitted, 2 packets received, 33% packet loss
        """,
        """
        64 bytes from h: icmp_seq=65534 ttl=4 time=1 ms
        64 bytes from h: icmp_seq=0 ttl=4 time=1 ms
        64 bytes from h: icmp_seq=1 ttl=4 time=1 ms
        no answer yet for icmp_seq=2
        """,
        """
        Pinging h [10.0.0.1] with 32 bytes of data:
        Reply from 10.0.0.1: bytes=32 time<1ms TTL=54
        Request timed out.
        Reply from 10.0.0.1: bytes=32 time=14ms TTL=54
        Reply from 10.0.0.1: bytes=32 time=14ms TTL=54
        Reply from 10.0.0.9: Destination host unreachable.
            Packets: Sent = 5, Received = 4, Lost = 1 (20% loss),
        """
      })
  void everyRecordOfLossesGivesTheSame(String text) throws IOException {
    Input input = input(text);
    Losses losses = Losses.read(input, Recogniser.formatOf(input, Content.LOSSES), null);
    assertThat(IntStream.range(0, losses.size()).mapToObj(losses::isLost))
        .containsExactly(false, true, false, false, true);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0 8~1 2~4 99",
        "Rate (kB/s);Time (ms)~1000;5000~250,0;6000~1;9000",
        "bytes_per_second,t~1e6,0~25e4,1~0,4"
      })
  void aRateHoldsUntilTheNextRow(String text) throws IOException {
    Steps rates = Steps.ofRates(input(text));
    assertThat(rates.mean()).isEqualTo(3.5e6);
    assertThat(rates.end()).isEqualTo(4_000_000_000L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"10 0.25~30 1", "15~10 25~30 100", "Percent;Size (bytes)~25%;10~100%;30"})
  void aCdfEndsAtOneOrAHundred(String text) throws IOException {
    CdfTable table = CdfTable.read(input(text));
    assertThat(table.values()).containsExactly(10.0, 30.0);
    assertThat(table.increases()).containsExactly(0.25, 0.75);
  }

  @Test
  void aSampleMayHaveDecimalCommas() throws IOException {
    assertThat(Sample.read(input("Hours~1,5~-2,25~3"))).containsExactly(1.5, -2.25, 3);
    assertThatThrownBy(() -> Sample.read(input("1,500~2,250"))).hasMessageContaining("ambiguous");
  }

  @Test
  void aBrokenRecordingIsRefused() {
    assertThatThrownBy(() -> Opportunities.read(input("5~4")))
        .hasMessageContainingAll("f:2", "steps back");
    assertThatThrownBy(() -> Opportunities.read(input("0~0"))).hasMessageContaining("no time");
    assertThatThrownBy(() -> CdfTable.read(input("1 0.5~2 0.4~3 1")))
        .hasMessageContainingAll("f:2", "falls");
    assertThatThrownBy(() -> CdfTable.read(input("1 0.5~2 0.9")))
        .hasMessageContaining("end at 0.9");
    assertThatThrownBy(() -> PingLog.read(input("9 packets transmitted, 9 received"), null))
        .hasMessageContainingAll("f:1", "only 0");
  }
}
