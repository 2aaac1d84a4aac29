package dev.sojourn.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PacketTraceReaderTest {
  private static final String CLEAN = "10.5 1090\n10.500001 64\n12 1518\n";
  private static final List<String> RECORDS = List.of("0:1090", "1000:64", "1500000000:1518");

  @TempDir Path folder;

  private List<String> read(byte[] content) throws IOException {
    List<String> records = new ArrayList<>();
    try (PacketTraceReader reader =
        new PacketTraceReader(Files.write(folder.resolve("t.txt"), content))) {
      while (reader.next()) {
        records.add(reader.nanos() + ":" + reader.bytes());
      }
    }
    return records;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLEAN,
        "   10.5  1090 \r\n\r\n 10.500001\t64 # small\r\n# a comment\r\n12.0 1518.0",
        "10.5,1090\r10.500001, 64\r,\r\"12\",\"1518\",\r",
        "10,5;1090\n10,500001;64\n12;1518\n",
        "10,5 1090\n10,500001\t64\n12 1518\n",
        "1.05E1 1.09e3\n+10.500001 64\n12 1518\n",
        "Office LAN\n\nTime,Bytes\n10.5,1090\n10.500001,64\n12,1518\n",
        "Size (bytes),Info,Time (ms)\n1090,\"a, b\",10500\n64,c,10500.001\n1518,d,12000\n",
        "# columns: time_us bits\n# ----\n0 8720\n1 512\n1500000 12144\n",
        "1700000000.123456789 1090\n1700000000.123457789 64\n1700000001.623456789 1518\n"
      })
  void everySpellingGivesTheSameRecords(String text) throws IOException {
    assertThat(read(text.getBytes(UTF_8))).isEqualTo(RECORDS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void everyMarkedEncodingGivesTheSameRecords(String encoding) throws IOException {
    assertThat(read(("\ufeff" + CLEAN).getBytes(Charset.forName(encoding)))).isEqualTo(RECORDS);
  }

  @Test
  void gzipIsOpenedAndACutArchiveIsRefused() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(CLEAN.getBytes(StandardCharsets.UTF_16LE));
    }
    assertThat(read(packed.toByteArray())).isEqualTo(RECORDS);
    assertThatThrownBy(() -> read(Arrays.copyOf(packed.toByteArray(), 30)))
        .isInstanceOf(FormatException.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 10/0.5 10|t.txt:2|before the previous",
        "1 10/2 ten|t.txt:2|'ten' is not a number",
        "l.5 10/2 10|t.txt:1|not a number",
        "1 10/2|t.txt:2|expected 2 columns",
        "1,10/#REF!,10|t.txt:2|not a number",
        "1 2 3|t.txt:1|found 3",
        "1 -4|t.txt:1|whole number of bytes",
        "1 4.5|t.txt:1|whole number of bytes",
        "1;1,500|t.txt:1|ambiguous",
        "1 1.000|t.txt:1|ambiguous",
        "1.5;10/1,600;10|t.txt:2|decimal mark",
        "0 1/1e30 1|t.txt:2|292 years",
        "0 1/1e999999999 1|t.txt:2|not a number",
        "time_delta,size/0,5|t.txt:2|gaps"
      })
  void aBadRowIsNamed(String rows, String place, String cause) {
    assertThatThrownBy(() -> read(rows.replace('/', '\n').getBytes(UTF_8)))
        .hasMessageContainingAll(place, cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "when what|seconds and bytes",
        "time_min,size_MB|no known unit",
        "' # Times are given in ms'|seconds and bytes"
      })
  void aDoubtfulHeaderIsReported(String header, String words) throws IOException {
    try (PacketTraceReader reader =
        new PacketTraceReader(Files.writeString(folder.resolve("t"), header + "\n" + CLEAN))) {
      assertThat(reader.next()).isTrue();
      assertThat(reader.assumptions().toString()).contains(words);
    }
  }

  @Test
  void binaryIsRefused() {
    assertThatThrownBy(() -> read(HexFormat.of().parseHex("d4c3b2a1020004000000000000000000")))
        .hasMessageContaining("binary");
  }
}
