package dev.sojourn.formats.packet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.formats.Format;
import dev.sojourn.formats.FormatException;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.detect.Recogniser;
import dev.sojourn.settings.FileHints;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The captures here are put together field by field, from the formats' specifications. */
class CapturesTest {
  private static final String UDP =
      "4500001c0001000040110000" + "0a000001" + "0a000002" + "03e8003500080000";
  private static final String UDP6 =
      "20010db8000000000000000000000001" + "20010db8000000000000000000000002";
  private static final String MACS = "020000000001020000000002";

  @TempDir Path folder;
  private Input input;
  private ByteOrder order = ByteOrder.LITTLE_ENDIAN;

  /** Takes shorts, ints and longs, and text for bytes in hexadecimal. */
  private byte[] bytes(Object... fields) {
    ByteBuffer out = ByteBuffer.allocate(4096).order(order);
    for (Object field : fields) {
      if (field instanceof Short number) {
        out.putShort(number);
      } else if (field instanceof Integer number) {
        out.putInt(number);
      } else if (field instanceof Long number) {
        out.putLong(number);
      } else {
        out.put(field instanceof String hex ? HexFormat.of().parseHex(hex) : (byte[]) field);
      }
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  private byte[] pcap(int magic, int linkType, String... packets) {
    byte[] file = bytes(magic, (short) 2, (short) 4, 0, 0, 96, linkType);
    for (int i = 0; i < packets.length; i++) {
      file =
          bytes(
              file,
              0xf0000000 + i,
              7,
              packets[i].length() / 2,
              1500,
              magic == 0xa1b2cd34 ? "00".repeat(8) : "",
              packets[i]);
    }
    return file;
  }

  private byte[] block(int type, Object... body) {
    int length = 12 + bytes(body).length;
    return bytes(type, length, bytes(body), length);
  }

  private byte[] section() {
    return block(0x0a0d0d0a, 0x1a2b3c4d, (short) 1, (short) 0, -1L);
  }

  private byte[] twoSections() {
    order = ByteOrder.LITTLE_ENDIAN;
    byte[] first =
        bytes(
            section(),
            block(1, (short) 101, (short) 0, 0),
            block(
                1,
                (short) 101,
                (short) 0,
                0,
                (short) 9,
                (short) 1,
                "8a000000",
                (short) 14,
                (short) 8,
                100L),
            block(6, 1, 0, 512, 28, 1000, UDP, (short) 2, (short) 4, 2, 0),
            block(5, 0, 0, 0),
            block(6, 0, 1, 0, 3, 60, "45000000"));
    order = ByteOrder.BIG_ENDIAN;
    return bytes(
        first,
        section(),
        block(1, (short) 101, (short) 0, 4, (short) 9, (short) 1, "09000000"),
        block(2, (short) 0, (short) 0, 0, 5, 28, 28, UDP),
        block(3, 900, "45000000"));
  }

  private List<PacketRecord> read(byte[] content) throws IOException {
    input = new Input(Files.write(folder.resolve("c"), content), FileHints.NONE);
    try (PacketReader reader = PacketReader.open(input, Format.PCAP, true)) {
      return Stream.generate(reader::next).takeWhile(Objects::nonNull).toList();
    }
  }

  @ParameterizedTest
  @CsvSource({"a1b2c3d4,7000", "a1b23c4d,7", "a1b2cd34,7000"})
  void readsEveryMagicInEitherOrder(String magic, long fraction) throws IOException {
    for (ByteOrder each : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
      order = each;
      assertThat(read(pcap(Integer.parseUnsignedInt(magic, 16), 101, UDP, UDP)))
          .extracting(record -> record.nanos() - 0xf0000000L * 1_000_000_000 + ":" + record.bytes())
          .containsExactly(fraction + ":1500", 1_000_000_000 + fraction + ":1500");
      assertThat(Recogniser.formatOf(input)).isEqualTo(Format.PCAP);
    }
  }

  @Test
  void refusesAnOptionOfTheWrongLengthAndAnUnknownVersion() {
    byte[] emptyResolution =
        bytes(section(), block(1, (short) 101, (short) 0, 0, (short) 9, (short) 0));
    byte[] versionThree = bytes(0xa1b2c3d4, (short) 3, (short) 0, 0, 0, 96, 101);

    assertThatThrownBy(() -> read(emptyResolution))
        .hasMessageContaining("an option of length 1 claims 0");
    assertThatThrownBy(() -> read(versionThree)).hasMessageContaining("version 3");
  }

  @Test
  void eachSectionHasItsOwnOrderAndEachInterfaceItsOwnClock() throws IOException {
    assertThat(read(twoSections()))
        .extracting(record -> record.nanos() + ":" + record.bytes() + ":" + record.way())
        .containsExactly(
            "100500000000:1000:OUTBOUND",
            (1L << 32) * 1000 + ":60:UNKNOWN",
            "5:28:UNKNOWN",
            PacketRecord.NO_TIME + ":900:UNKNOWN");
  }

  @ParameterizedTest
  @CsvSource({
    "0,02000000",
    "1," + MACS + "0800",
    "1," + MACS + "88a80001810000020800",
    "1," + MACS + "88470001004000020140",
    "1," + MACS + "88641100000100000021",
    "1," + MACS + "0024aaaa030000000800",
    "9,ff030021",
    "101,''",
    "228,''",
    "113,00040001000602000000000100000800",
    "276,0800000000000002000104060200000000010000"
  })
  void findsTheEndsUnderEveryLinkHeader(int linkType, String header) throws IOException {
    assertThat(read(pcap(0xa1b2c3d4, linkType, header + UDP)).get(0).ends().describe(">"))
        .isEqualTo("udp 10.0.0.1:1000 > 10.0.0.2:53");
  }

  @Test
  void laterFragmentsTakeThePortsOfTheFirst() throws IOException {
    String start = "6000000000200040" + UDP6 + "2c00000000000000";
    assertThat(
            read(
                pcap(
                    0xa1b2c3d4,
                    101,
                    UDP.replace("00010000", "00012000"),
                    UDP.replace("00010000", "000100b9").replace("03e80035", "ffffffff"),
                    start + "1100000100000009" + "03e80035",
                    start + "110005a800000009" + "ffffffff")))
        .extracting(record -> record.ends().describe(">"))
        .containsExactly(
            "udp 10.0.0.1:1000 > 10.0.0.2:53",
            "udp 10.0.0.1:1000 > 10.0.0.2:53",
            "udp [2001:db8::1]:1000 > [2001:db8::2]:53",
            "udp [2001:db8::1]:1000 > [2001:db8::2]:53");
  }

  @Test
  void aFileCutAnywhereGivesItsWholeRecords() throws IOException {
    byte[] file = pcap(0xa1b2c3d4, 101, UDP, UDP);
    for (int length = 4; length <= file.length; length++) {
      assertThat(read(Arrays.copyOf(file, length))).hasSize(Math.max(0, length - 24) / 44);
      assertThat(input.assumptions()).hasSize(length >= 24 && (length - 24) % 44 == 0 ? 0 : 1);
    }
    byte[] sections = twoSections();
    List<PacketRecord> all = read(sections);
    for (int length = 4; length < sections.length; length++) {
      List<PacketRecord> some = read(Arrays.copyOf(sections, length));
      assertThat(some).hasSizeLessThan(4).isEqualTo(all.subList(0, some.size()));
    }
  }

  @Test
  void aCutArchiveGivesItsWholeRecords() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(pcap(0xa1b2c3d4, 101, UDP, UDP));
    }
    assertThat(read(Arrays.copyOf(packed.toByteArray(), packed.size() - 6))).hasSize(2);
    assertThat(input.assumptions().toString()).contains("cut short");
  }

  @Test
  void damageIsReportedAndNeverCrashes() throws IOException {
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < 1000; i++) {
      byte[] file =
          i % 2 == 0
              ? twoSections()
              : pcap(
                  0xa1b2c3d4,
                  1,
                  MACS + "0800" + UDP,
                  MACS + "86dd6000000000200040" + UDP6 + "2c00000000000000");
      file[random.nextInt(file.length)] = (byte) random.nextInt(256);
      try {
        read(file);
      } catch (FormatException named) {
        refused++;
      }
    }
    assertThat(refused).isBetween(50, 900);
  }

  @ParameterizedTest
  @CsvSource({
    "::,::",
    "0:0:0:0:0:0:0:1,::1",
    "FE80::A:0,fe80::a:0",
    "1.2.3.4,1.2.3.4",
    "010.000.002.030,10.0.2.30",
    "::ffff:1.2.3.4,1.2.3.4",
    "fe80::1%eth0,",
    "1.2.3.256,",
    "1::2::3,",
    "1:2:3,",
    "localhost,"
  })
  void addressesAreReadAndWritten(String text, String written) {
    assertThat(Address.parse(text).map(Address::toString).orElse(null)).isEqualTo(written);
  }
}
