package dev.sojourn.formats.packet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.formats.Format;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.Samples;
import dev.sojourn.formats.detect.Recogniser;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The text of tcpdump and ns-2. */
class TextTracesTest {
  @TempDir Path folder;

  private List<PacketRecord> read(Format format, String text) {
    Input input = Samples.input(folder, text);
    assertThat(Recogniser.formatOf(input)).isEqualTo(format);
    try (PacketReader reader = PacketReader.open(input, format, true)) {
      return Stream.generate(reader::next).takeWhile(Objects::nonNull).toList();
    }
  }

  private static Stream<Long> millis(List<PacketRecord> records) {
    return records.stream().map(each -> (each.nanos() - records.get(0).nanos()) / 1_000_000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "IP 192.0.2.1.4000 > 192.0.2.2.53: UDP, length 100|128|udp 192.0.2.1:4000 > 192.0.2.2:53",
        "IP 192.0.2.1.4000 > 192.0.2.2.domain: 7+ A? a.example. (27)|55|udp 192.0.2.1:4000 >"
            + " 192.0.2.2:53",
        "eth0  In  IP6 2001:db8::1.80 > 2001:db8::2.9: Flags [.], ack 1, win 9, options [nop,nop,TS"
            + " val 1 ecr 2,nop,nop,sack 1 {5:9}], length 10|94|tcp [2001:db8::1]:80 >"
            + " [2001:db8::2]:9",
        "IP 192.0.2.1.80 > 192.0.2.2.9: P 1:11(10) ack 1 win 9|50|tcp 192.0.2.1:80 > 192.0.2.2:9",
        "IP 192.0.2.1 > 192.0.2.2: ICMP echo request, id 1, seq 1, length 64|84|icmp 192.0.2.1 >"
            + " 192.0.2.2",
        "IP (tos 0x0, ttl 64, id 1, offset 0, flags [DF], proto UDP (17), length 132)~   "
            + " 192.0.2.1.5 > 192.0.2.2.6: UDP, length 100|132|udp 192.0.2.1:5 > 192.0.2.2:6",
        "02:00:00:00:00:01 > 02:00:00:00:00:02, ethertype IPv4 (0x0800), length 60: 192.0.2.1.5 >"
            + " 192.0.2.2.6: UDP, length 1|60|udp 192.0.2.1:5 > 192.0.2.2:6"
      })
  void tcpdumpsPacketHasItsHeaders(String text, int bytes, String ends) {
    List<PacketRecord> records = read(Format.TCPDUMP, "10:00:00.000000 " + text.replace('~', '\n'));
    assertThat(records).extracting(PacketRecord::bytes).containsExactly(bytes);
    assertThat(Objects.requireNonNull(records.get(0).ends()).describe(">")).isEqualTo(ends);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "23:59:59.500000|00:00:00.400000|00:00:00.500000",
        "1900000000.000000|1900000000.900000|1900000001.000000",
        "2030-01-31 23:59:59.500000|2030-02-01 00:00:00.400000|2030-02-01 00:00:00.500000",
        " 00:00:00.000000| 00:00:00.900000| 00:00:00.100000",
        " 00:00:00.000000| 00:00:00.900000| 00:00:01.000000",
        "    1  10:00:00.000000000|    2  10:00:00.900000000|    3  10:00:01.000000000"
      })
  void tcpdumpsFormsOfTimeAgree(String times) {
    String text =
        (times + "|")
            .replace("|", " IP 192.0.2.1.5 > 192.0.2.2.6: UDP, length 1\n\t0x0000:  4500\n");
    assertThat(millis(read(Format.TCPDUMP, text))).containsExactly(0L, 900L, 1000L);
  }

  @Test
  void ns2GivesAPacketOnceHoweverManyHopsItTakes() {
    List<PacketRecord> records =
        read(
            Format.NS2,
            """
            + 1 0 1 tcp 1040 ------- 0 0.0 2.1 0 0
            - 1 0 1 tcp 1040 ------- 0 0.0 2.1 0 0
            v 1 eval {set sim_annotation {a note}}
            r 1.01 0 1 tcp 1040 ------- 0 0.0 2.1 0 0
            + 1.01 1 2 tcp 1040 ------- 0 0.0 2.1 0 0
            d 1.01 1 2 tcp 1040 ------- 0 0.0 2.1 0 0
            + 1.5 0 1 tcp 1040 ---A--- 0 0.0 2.1 0 1
            + 2 2 1 sctp 56 -------D 0 2.0 0.0 1 1 2 0 0
            """);
    assertThat(millis(records)).containsExactly(0L, 500L, 1000L);
    assertThat(Objects.requireNonNull(records.get(0).ends()).describe(">"))
        .isEqualTo("tcp 0.0.0.0:0 > 0.0.0.2:1");
  }

  @Test
  void ns2sWirelessTracesGiveWhatAgentsSent() {
    assertThat(
            read(
                Format.NS2,
                """
                s 1.0 _0_ AGT  --- 0 cbr 500 [0 0 0 0] ------- [0:0 2:0 32 0] [0] 0 0
                s 1.0 _0_ RTR  --- 0 AODV 48 [0 0 0 0] ------- [0:255 -1:255 30 0] (REQUEST)
                r 1.1 _2_ AGT  --- 0 cbr 520 [13a 2 1 800] ------- [0:0 2:0 29 2] [0] 2 0
                s -t 2.0 -Hs 0 -Hd -2 -Ni 0 -Nl AGT -Is 0.0 -Id 2.0 -It cbr -Il 300 -If 0 -Ii 1
                s -t 2.0 -Hs 0 -Hd -2 -Ni 0 -Nl MAC -Ma 0
                """))
        .extracting(PacketRecord::bytes)
        .containsExactly(500, 300);
  }
}
