package dev.sojourn.formats.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.formats.Content;
import dev.sojourn.formats.Format;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.detect.Recogniser;
import dev.sojourn.settings.FileHints;
import dev.sojourn.settings.FileUnits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Times that are open to more than one reading. */
class LogTimesTest {
  @TempDir Path folder;
  private Input input;

  /** Returns how long a log lasts whose rows, apart by blanks here, each get a rate. */
  private double seconds(String header, String rows, FileHints hints) throws IOException {
    String text =
        Arrays.stream(rows.split(" ", -1))
            .collect(Collectors.joining(",8\n", header + ",mbps\n", ",8\n"));
    input = new Input(Files.writeString(folder.resolve("f"), text), hints);
    assertThat(Recogniser.formatOf(input, Content.BANDWIDTH)).isEqualTo(Format.THROUGHPUT);
    return (double) Steps.ofRates(input).end() / 1e9;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          Elapsed (mm:ss)|00:00 00:07|7|
          time [min:sec]|59:58 75:00 1:20:00|1202|
          mm:ss|00:00.5 120:00.75|7200.25|
          time_hhmm|959 1001|120|
          Time (h:mm)|23:00 25:30|9000|
          Time (hh:mm)|23:59 00:01|120|
          Time (HHMMSS)|235959 1|2|
          time|00:00 00:07|420|hh:mm (not mm:ss)
          time|00:00.0 00:07.5|7.5|mm:ss (not hh:mm)
          Time|95958 95959 100000 100001|3|for hours, minutes and seconds
          time|10000 10100 10200|200|may be hours, minutes and seconds
          time|10058 10059 10060 10100|42|the time to be in s
          time|10.00.59 10.01.01|2|for hours, minutes and seconds
          time|23-59-59 00-00-01|2|for hours, minutes and seconds
          date|10.01.30 11.01.30|86400|
          date|20300228 20300302|172800|yyyyMMdd
          timestamp|20301231 20310101|86400|yyyyMMdd
          date|2030013123 2030020101|7200|yyyyMMddHH
          time|203001312359 203002010001|120|yyyyMMddHHmm
          date|47484 47486|172800|in days
          date|1900000000 1900000007|7|in s
          day|1 3|172800|in days
          day,time|1,10:00:00 3,10:00:05|172805|'day' for the day
          day,time|Sun,10:00 Tue,09:00|169200|'day' for the day
          year,month,day,time|2030,2,28,10:00:00 2030,3,1,10:00:01|86401|'day' for the day
          date,time_hhmm|2030-01-01,959 2030-01-02,1000|86460|'date' for the date
          day,time|1,50 2,70|20|'day' was not used
          """)
  void timesAreReadAsTheyAreMeant(String header, String rows, double expected, String said)
      throws IOException {
    assertThat(seconds(header, rows, FileHints.NONE)).isEqualTo(expected);
    assertThat(String.join("\n", input.assumptions())).contains(said == null ? "" : said);
  }

  @ParameterizedTest
  @CsvSource({
    "time, 00:00 00:07, mm:ss, 7",
    "Elapsed (mm:ss), 00:00 00:07, hh:mm, 420",
    "time, 100000 100100, hhmmss, 60",
    "time, 10.01.01 10.01.02, hh:mm:ss, 1",
    "time, 100058 100059 100100, s, 42",
    "date, 20300131 20300201, s, 70"
  })
  void theSettingChooses(String header, String rows, String unit, double expected)
      throws IOException {
    FileHints hints = FileHints.NONE.withUnits(FileUnits.NONE.withTime(unit));
    assertThat(seconds(header, rows, hints)).isEqualTo(expected);
    assertThat(input.unusedHints()).isEmpty();
    assertThat(String.join("\n", input.assumptions())).doesNotContain("'units'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          time|10.01.01 10.01.02|f:2: the time '10.01.01' may be a date or a time of day
          date|300131 300201|f:2: the date '300131' does not show
          date|31012030 01022030|f:2: the date '31012030' does not show
          time|23:59 25:00|f:3: the time '25:00' is no time of day as hh:mm
          Elapsed (mm:ss)|00:00 00:75|f:3: the time '00:75' is not written as mm:ss
          day,time|31,10:00:00 1,10:00:00|f:3: the day '1' seems to be in a new month
          month,day,time|1,5,10:00:00 2,6,10:00:00|f:3: the day '6' seems to be in a new month
          time|59:59.0 00:00.0|f:3: the time '00:00.0' steps back, as when a new hour
          """)
  void whatStaysOpenIsRefused(String header, String rows, String cause) {
    assertThatThrownBy(() -> seconds(header, rows, FileHints.NONE)).hasMessageContaining(cause);
  }

  @Test
  void aHeadingsFormHoldsForSpansToo() throws IOException {
    Path file = Files.writeString(folder.resolve("f"), "id,service (mm:ss)\n1,01:30\n2,00:05\n");
    assertThat(CustomerTimes.services(new Input(file, FileHints.NONE)))
        .containsExactly(90_000_000_000L, 5_000_000_000L);
  }
}
