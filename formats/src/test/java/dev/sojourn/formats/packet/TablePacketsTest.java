package dev.sojourn.formats.packet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.formats.Content;
import dev.sojourn.formats.FormatException;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.detect.Recogniser;
import dev.sojourn.settings.FileHints;
import dev.sojourn.settings.FileUnits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@SuppressWarnings("StringConcatToTextBlock") // escapes show the line endings under test
class TablePacketsTest {
  private static final String CLEAN = "10.5 1090\n10.500001 64\n12 1518\n";
  private static final List<String> RECORDS = List.of("0:1090", "1000:64", "1500000000:1518");

  @TempDir Path folder;
  private Input input;

  private List<String> read(byte[] content, FileHints hints) throws IOException {
    input = new Input(Files.write(folder.resolve("t.txt"), content), hints);
    try (PacketReader reader =
        PacketReader.open(input, Recogniser.formatOf(input, Content.PACKETS), false)) {
      return Stream.generate(reader::next)
          .takeWhile(Objects::nonNull)
          .map(record -> record.nanos() + ":" + record.bytes())
          .toList();
    }
  }

  private List<String> read(String text) throws IOException {
    return read(text.getBytes(UTF_8), FileHints.NONE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLEAN,
        "   10.5  1090 \r\n\r\n 10.500001\t64 # small\r\n# a comment\r\n12.0 1518.0",
        "10.5,1090\r10.500001, 64\r,\r\"12\",\"1518\",\r",
        "10,5;1090\n10,500001;64\n12;1518\n",
        "10,5 1090\n10,500001\t64\n12 1518\n",
        "\"10,5\",1090\n\"10,500001\",64\n12,1518\n",
        "1.05E1 1.09e3\n+10.500001 64\n12 1518\n",
        "sep=;\n;time;bytes\n;10.5;1090\n;;\n;10.500001;64\n;12;1518\n",
        "Office LAN, 2024\n\nTime,Bytes\n10.5,1090\n10.500001,64\n12,1518\n",
        "SIZE (BYTES),Info,TIME (MS)\n1090,\"a, \"\"b\"\"\",10500\n64,c,10500.001\n1518,,12000\n",
        "Time [ms]  Length [byte]\n-----  -----\n0 1090\n0.001 64\n1500 1518\n",
        "time,size\nms,bytes\n0,1090\n0.001,64\n1500,1518\n",
        "# columns: time_us bits\n# ----\n0 8720\n1 512\n1500000 12144\n",
        "time,size\n0s,1090 B\n1us,64B\n1.5 s,1.518kB\n",
        "delta time,size\n9,1090\n0.000001,64\n1.499999,1518\n",
        "1700000000.123456789 1090\n1700000000.123457789 64\n1700000001.623456789 1518\n",
        "2023-12-31 23:59:59.5 1090\n2023-12-31 23:59:59.500001 64\n2024-01-01 00:00:01 1518\n",
        "time,size\n"
            + "2024-03-31T01:59:59.5+01:00,1090\n"
            + "2024-03-31T00:59:59.500001Z,64\n"
            + "2024-03-31T03:00:01+02:00,1518\n",
        "time;size\n"
            + "31.01.2024 23:59:59,5;1090\n"
            + "31.01.2024 23:59:59,500001;64\n"
            + "01.02.2024 00:00:01;1518\n",
        "time,size\n"
            + "1/31/2024 11:59:59.5 PM,1090\n"
            + "1/31/2024 11:59:59.500001 PM,64\n"
            + "2/1/2024 12:00:01 AM,1518\n",
        "time\tsize\n"
            + "Jul 25, 2018 16:07:51.0 CEST\t1090\n"
            + "Jul 25, 2018 16:07:51.000001 CEST\t64\n"
            + "Jul 25, 2018 16:07:52.5 CEST\t1518\n",
        "23:59:59.5 1090\n23:59:59.500001 64\n00:00:01 1518\n",
        "1 10.5 1090\n2 10.500001 64\n3 12.0 1518\n",
        "1 500 1090\n2 501 64\n3 1500500 1518\n",
        "0 0.0 I 1090 98.1 92.1 92.1\n1 0.001 P 64 98.1 92.1 92.1\n2 1500 B 1518 98.1 92.1 92.1\n",
        "1 I 0 1090\n2 P 0.001 64\n3 B 1500 1518\n",
        "1\tH\t1090\t2\t0.04\n2\tP\t64\t1\t0.040001\n3\tB\t1518\t2\t1.54\n"
      })
  void everySpellingGivesTheSameRecords(String text) throws IOException {
    assertThat(read(text)).isEqualTo(RECORDS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252"})
  void everyEncodingGivesTheSameRecords(String encoding) throws IOException {
    String text =
        (encoding.startsWith("UTF") ? "\ufeff" : "")
            + "time (µs),bytes\n0,1090\n1,64\n1500000,1518\n";
    assertThat(read(text.getBytes(Charset.forName(encoding)), FileHints.NONE)).isEqualTo(RECORDS);
  }

  @Test
  void gzipIsOpenedAndACutArchiveIsRefused() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(CLEAN.getBytes(StandardCharsets.UTF_16LE));
    }
    assertThat(read(packed.toByteArray(), FileHints.NONE)).isEqualTo(RECORDS);
    assertThatThrownBy(() -> read(Arrays.copyOf(packed.toByteArray(), 30), FileHints.NONE))
        .isInstanceOf(FormatException.class);
  }

  @Test
  void settingsSettleWhatTheFileLeavesOpen() throws IOException {
    FileHints inOrder =
        FileHints.NONE.withColumns("size", "skip", "time").withUnits(FileUnits.NONE.withTime("us"));
    assertThat(
            read(
                "1.090;x;0\n64;y;1\n1.518;z;1.500.000\n".getBytes(UTF_8),
                inOrder.withDecimal(FileHints.DecimalMark.COMMA)))
        .isEqualTo(RECORDS);
    assertThat(
            read(
                "wann,was,x\n0,1090,7\n1e-6,64,7\n1.5,1518,7\n".getBytes(UTF_8),
                FileHints.NONE.withColumns("time=Wann", "size=was")))
        .isEqualTo(RECORDS);
    assertThat(input.assumptions())
        .singleElement()
        .asString()
        .contains("the time to be in s, the size to be in B");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 10~2 ten~3 10|t.txt:2|'ten' is not a number",
        "l.5 10~2 10|t.txt:1|not a number",
        "1 10~2~3 10|t.txt:2|expected 2 columns",
        "1,10~#REF!,10|t.txt:2|not a number",
        "1,10~2,10~Total,20|t.txt:3|'Total' is not a number",
        "1.5 2.5 3.5|t.txt|give 'columns'",
        "1 -4|t.txt:1|cannot be negative",
        "1 4.5|t.txt:1|whole number of bytes",
        "1;1,500|t.txt:1|set 'decimal'",
        "1 1.000|t.txt:1|set 'decimal'",
        "1,5;10~1.6;10|t.txt:2|decimal mark",
        "1700000000000 50~1700000000001 50|t.txt:1|check its unit",
        "0 1~1e30 1|t.txt:2|146 years",
        "0 1~1e999999999 1|t.txt:2|not a number",
        "time,size~01/02/2024 10:00,1~02/02/2024 10:00,1|t.txt:3|day or its month first",
        "time (ticks),size~0,5|t.txt|unit in the heading",
        "send time,receive time,size~0,1,5|t.txt|may each hold the time",
        "graph { a -- b }|t.txt|this is DOT"
      })
  void whatIsWrongOrAmbiguousIsNamed(String rows, String place, String cause) {
    assertThatThrownBy(() -> read(rows.replace('~', '\n')))
        .hasMessageContainingAll(place + ": ", cause);
  }

  @Test
  void binaryIsRefused() {
    assertThatThrownBy(
            () -> read(HexFormat.of().parseHex("7f454c46020100000000000000000000"), FileHints.NONE))
        .hasMessageContaining("binary");
  }
}
