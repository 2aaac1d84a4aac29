package dev.sojourn.experiment;

import static dev.sojourn.experiment.Scenarios.run;
import static dev.sojourn.experiment.Scenarios.write;
import static dev.sojourn.experiment.Scenarios.yaml;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.Warning;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Link headers and offloaded segments in a replayed capture. */
class CapturedSizesTest {
  private static final String ETHERNET = "0000000000010000000000020800";
  private static final int PACKETS = 5;

  /**
   * A chance every 10 ms. Packets come 1 ms after one, so they wait 9 ms for each that they need.
   */
  private static final String MAHIMAHI =
      "delay: 0s, bandwidth: {type: trace, file: lte, format: mahimahi}";

  private static final String REPLAY = "start: 1ms, load: {type: trace, file: capture%s}";

  @TempDir Path folder;

  @BeforeEach
  void writeLink() {
    write(folder, "lte", "10\n20\n");
  }

  /** Writes IPv4 packets a second apart, cut after their headers. */
  private void capture(int linkType, String linkHeader, int ipBytes, int trailer)
      throws IOException {
    byte[] header = HexFormat.of().parseHex(linkHeader);
    ByteBuffer file = ByteBuffer.allocate(24 + PACKETS * (16 + header.length + 20));
    file.putInt(0xa1b2c3d4).putInt(0x00020004).putLong(0).putInt(96).putInt(linkType);
    for (int second = 0; second < PACKETS; second++) {
      file.putInt(second)
          .putInt(0)
          .putInt(header.length + 20)
          .putInt(header.length + ipBytes + trailer);
      file.put(header)
          .putInt(0x45000000 | ipBytes)
          .putInt(0)
          .putInt(0x40110000)
          .putInt(1)
          .putInt(2);
    }
    Files.write(folder.resolve("capture"), file.array());
  }

  private PointResult replay(String link, String flow) {
    return run(folder, yaml(link, flow, "run: {duration: 5s}"));
  }

  private static List<String> codes(PointResult point) {
    return point.warnings().stream().map(Warning::code).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "101, '', 0",
    "1, " + ETHERNET + ", 0",
    "1, " + ETHERNET + ", 4",
    "1, 000000000001000000000002810000050800, 0",
    "113, 00000001000600000000000100000800, 0",
    "276, 0800000000000001000100060000000000010000, 0",
    "0, 00000002, 0"
  })
  void aFullIpPacketTakesOneChanceWhateverFramedIt(int linkType, String header, int trailer)
      throws IOException {
    capture(linkType, header, 1500, trailer);
    PointResult point = replay(MAHIMAHI, REPLAY.formatted(""));

    assertThat(point.flow("f").mean(Metric.DELAY)).isCloseTo(0.009, within(1e-12));
    assertThat(point.flow("f").mean(Metric.GOODPUT))
        .isEqualTo(8.0 * (1500 + header.length() / 2 + trailer));
    assertThat(codes(point)).doesNotContain("oversize-packets");
  }

  @Test
  void theFrameIsWholeAgainOnTheNextLink() throws IOException {
    capture(1, ETHERNET, 1500, 0);
    PointResult point =
        run(
            folder,
            """
            topology: {links: [{from: a, to: r, %s}, {from: r, to: b, bandwidth: 8Mbps, delay: 0s}]}
            flows: [{name: f, from: a, to: b, %s}]
            run: {duration: 5s}
            """
                .formatted(MAHIMAHI, REPLAY.formatted("")));

    assertThat(point.flow("f").mean(Metric.DELAY)).isCloseTo(0.009 + 0.001514, within(1e-12));
  }

  @Test
  void aTableWithFullEthernetFramesIsTakenForThemAloud() {
    write(folder, "capture", "time_s,bytes\n0,1514\n1,60\n2,1514\n");
    PointResult point = replay(MAHIMAHI, REPLAY.formatted(""));

    assertThat(point.flow("f").mean(Metric.DELAY)).isCloseTo(0.009, within(1e-12));
    assertThat(point.notes()).anyMatch(note -> note.contains("taken for Ethernet frames"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "load: {type: cbr, rate: 1pps, size: 1514B}|true",
        "protocol: go-back-n, load: {type: cbr, rate: 1pps, size: 1500B}|true",
        "protocol: tcp, load: {type: cbr, rate: 1pps, size: 1460B}|false"
      })
  void otherPacketsJustOverAChanceGetAWarning(String flow, boolean isWarned) {
    assertThat(codes(replay(MAHIMAHI, flow)).contains("oversize-packets")).isEqualTo(isWarned);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2948|datagram||true",
        "65160|datagram||true",
        "65160|datagram|, mtu: 1514B|false",
        "65160|tcp||false",
        "9000|datagram||false"
      })
  void offloadedSegmentsGetOneUnlessTheyAreCut(
      int ipBytes, String protocol, String more, boolean isWarned) throws IOException {
    capture(1, ETHERNET, ipBytes, 0);
    PointResult point =
        replay(
            "bandwidth: 1Gbps, delay: 0s",
            "protocol: " + protocol + ", " + REPLAY.formatted(more == null ? "" : more));

    assertThat(codes(point).contains("oversize-packets")).isEqualTo(isWarned);
  }

  /** 4,514 B become 1514, 1514 and 1486. */
  @Test
  void eachPieceOfACutRecordTakesOneChance() throws IOException {
    capture(1, ETHERNET, 4500, 0);
    PointResult point = replay(MAHIMAHI, REPLAY.formatted(", mtu: 1514B"));

    assertThat(point.flow("f").mean(Metric.DELAY)).isCloseTo(0.019, within(1e-12));
  }
}
