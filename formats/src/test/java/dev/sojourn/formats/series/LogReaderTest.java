package dev.sojourn.formats.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.formats.Content;
import dev.sojourn.formats.Format;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.detect.Recogniser;
import dev.sojourn.settings.FileHints;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LogReaderTest {
  private static final long SECOND = 1_000_000_000;

  @TempDir Path folder;
  private Input input;

  private Input input(String text, String... columns) throws IOException {
    input =
        new Input(
            Files.writeString(folder.resolve("f"), text.replace('~', '\n')),
            FileHints.NONE.withColumns(columns));
    return input;
  }

  private Steps rates(String text) throws IOException {
    assertThat(Recogniser.formatOf(input(text), Content.BANDWIDTH)).isEqualTo(Format.THROUGHPUT);
    return Steps.ofRates(input);
  }

  private Steps delays(String text) throws IOException {
    return Steps.ofDelays(input(text), Recogniser.formatOf(input, Content.DELAYS), null);
  }

  private String warnings() {
    return String.join("\n", input.assumptions());
  }

  /** Each row of a table is its time, a cell of 30 for each '_' in a template, and a value. */
  private static String table(String header, String template, String... values) {
    return IntStream.range(0, values.length)
        .mapToObj(i -> i + "," + template.replace("_", "30").replace("#", values[i]))
        .collect(Collectors.joining("~", header + "~", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "time,speed,download_mbps|_,#|8|'download_mbps' for the bandwidth in Mbit/s",
        "time,Speed (km/h),Throughput|_,#|8|'Throughput' for the bandwidth",
        "time,gps_speed,Download Speed (Mbps),Upload Speed (Mbps)|_,#,_|8|(not 'Upload Speed",
        "time,Speed,BANDWIDTH,UL_bitrate,DL_bitrate|_,_,_,#|8000|kbit/s as G-NetTrack",
        "time,DLThroughputKbps,frame_rate|#,_|8000|in kbit/s",
        "time,bandwidth_mhz,tput_mbps|_,#|8|'tput_mbps'",
        "time,popPingDropRate,downlinkThroughputBps,uplinkThroughputBps|_,#,_|8e6|bits a second",
        "time,rxBps|#|1e6|bytes a second",
        "time,rate_KBPS|#|8000|in kbit/s",
        "time,downloadKBps|#|1000|in kB/s",
        "time,ConnType,Download,Upload,Latency,ServerName|Lte,#,_,_,x|8000|kbit/s as the Speedtest",
        "time,rate (Bps)|#|1e6|bytes a second",
        "time,Sponsor,Ping,Download,Upload|x,_,#,_|8e6|bit/s as speedtest-cli",
        "time,server id,latency,download,download bytes|_,_,#,_|1e6|B/s as Ookla",
        "seq_num,run_num,movingSpeed,Throughput|_,_,#|8|'seq_num' for the time",
        "time,speed|#|8|'speed' for the bandwidth",
        "time,speed,rsrp|#,_|8Mbps|'speed' for the bandwidth"
      })
  void theLinksRateIsFoundAndNamed(String header, String template, String cell, String said)
      throws IOException {
    assertThat(Recogniser.formatOf(input(table(header, template, cell, cell))))
        .isEqualTo(Format.THROUGHPUT);
    assertThat(Steps.ofRates(input).mean()).isEqualTo(8e6);
    assertThat(warnings()).contains(said);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "time,rsrp,speed|_,#|holds the bandwidth",
        "time,Speed_kmh|#|holds the bandwidth",
        "time,speed (mph)|#|holds the bandwidth",
        "time,rtt_ms|#|holds the bandwidth",
        "time,drop_rate|#|holds the bandwidth",
        "time,rx_mbps,tx_mbps|_,#|[rx_mbps, tx_mbps] may each hold the bandwidth",
        "time,throughput,download_mbps|_,#|may each hold the bandwidth",
        "time,download|#000000|over 1 Tbps"
      })
  void whatIsNoRateOrMayBeEitherIsRefused(String header, String template, String cause) {
    assertThatThrownBy(() -> rates(table(header, template, "8", "9"))).hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "time,ping_avg,average_speed|#,_|0.02",
        "time,PINGAVG,PINGMIN,PINGMAX,PINGSTDEV,PINGLOSS|#,_,_,_,_|0.02",
        "time,popPingDropRate,popPingLatencyMs|0,#|0.02",
        "time,Ping (ms),Jitter (ms)|#,_|0.02",
        "time,ping_time_ms|#|0.02",
        "time,ConnType,Download,Upload,Latency,ServerName|Lte,_,_,#,x|0.02",
        "time,server id,idle latency,download,download bytes,download latency|_,#,_,_,_|0.02",
        "time,latency_ms,latency_jitter_ms|#,_|0.04"
      })
  void aPingIsARoundTrip(String header, String template, double delay) throws IOException {
    Steps delays = delays(table(header, template, "40", "40"));
    assertThat(delays.mean()).isCloseTo(delay, within(1e-12));
    assertThat(delays.end()).isEqualTo(2 * SECOND);
  }

  @Test
  void theUsersColumnsDecideWhatTheFileIs() throws IOException {
    String text = table("t,download_mbps,latency_ms,x", "_,_,#", "8", "8");
    assertThat(Recogniser.formatOf(input(text, "round_trip=x"))).isEqualTo(Format.DELAYS);
    assertThat(Steps.ofDelays(input, Format.DELAYS, null).mean()).isCloseTo(0.004, within(1e-12));
    assertThat(Steps.ofRates(input("t,rate_kbps~0,8~1,8", "time", "bandwidth")).mean())
        .isEqualTo(8000);
  }

  /** The rows run over a year's end, and one is 40 days later than the one before. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "yyyy.MM.dd_HH.mm.ss",
        "yyyy-MM-dd_HH-mm-ss",
        "yyyy_MM_dd_HH_mm_ss",
        "yyyyMMdd_HHmmss",
        "yyyyMMddHHmmss",
        "yyyyMMdd'T'HHmmssX",
        "yyyyMMdd HH:mm:ss",
        "yyyy-MM-dd HH:mm:ss:SSS",
        "yyyy/MM/dd hh:mm:ss a",
        "EEE MMM ppd HH:mm:ss zzz yyyy",
        "EEE MMM ppd hh:mm:ss a zzz yyyy",
        "EEE MMM ppd HH:mm:ss yyyy",
        "EEE dd MMM yyyy hh:mm:ss a zzz",
        "EEE, dd MMM yyyy HH:mm:ss Z",
        "EEEE, MMMM d, yyyy h:mm:ss a",
        "MMM d, yyyy HH:mm:ss.SSS",
        "MMM ppd HH:mm:ss",
        "'['dd/MMM/yyyy:HH:mm:ss Z']'",
        "dd-MMM-yy HH:mm:ss"
      })
  void everySpellingOfADateGivesItsTime(String form) throws IOException {
    ZonedDateTime start = ZonedDateTime.of(2029, 12, 31, 23, 59, 58, 0, ZoneId.of("Europe/Paris"));
    List<Long> seconds = List.of(0L, 1L, 3L, 50_000L, 3_500_000L);
    for (String separator : List.of(",", ";", "\t", " ")) {
      String rows =
          seconds.stream()
              .map(start::plusSeconds)
              .map(DateTimeFormatter.ofPattern(form, Locale.US)::format)
              .collect(Collectors.joining(separator + "80~", "", separator + "80"));
      Steps rates = rates("when" + separator + "mbps~" + rows);
      assertThat(IntStream.range(0, rates.size()).mapToObj(i -> rates.time(i) / SECOND))
          .as("apart by '%s'", separator)
          .isEqualTo(seconds);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "date,time,rtt~2030-01-01,10:00:00,5~2030-01-03,10:00:00,5|172800",
        "Time;Date;rtt~10:00:00;30.01.2030~10:00:00;31.01.2030;5|86400",
        "date time rtt~2030-01-01 10:00:00 5~2030-01-03 10:00:00 5|172800",
        "date,time,rtt~20300101,100000,5~20300102,100001,5|86401",
        "date,rtt~2030-01-01,5~2030-01-02,5|86400",
        "Zeit,rtt~10:00:00,5~10:00:07,5|7",
        "logged,rtt~1900000000,5~1900000007,5|7",
        "timestamp,rtt~1900000000000,5~1900000007000,5|7",
        "date,rtt~47484.250000,5~47484.750000,5|43200",
        "datetimestamp_utc,ping~,ms~10:00:00,5~10:00:07,5|7",
        "elapsed,rtt~0,5~7,5|7",
        "t,rtt~Sun Mar 31 01:59:59 CET 2030,5~Sun Mar 31 03:00:01 CEST 2030,5|2",
        "t,rtt~Sun Nov  3 01:59:59 EDT 2030,5~Sun Nov  3 01:00:01 EST 2030,5|2"
      })
  void aColumnOfTimesIsUsedWhateverItIsCalled(String text, long step) throws IOException {
    assertThat(delays(text).end()).isEqualTo(2 * step * SECOND);
  }

  @Test
  void aColumnThatMayBeTheTimeIsNamed() throws IOException {
    assertThat(delays("x,rtt~0.5,5~1.5,7").end()).isEqualTo(20_000_000);
    assertThat(warnings()).contains("column 'x' rises as a time would");
    assertThatThrownBy(() -> delays("t,rtt~24/01/02 10:00,5~24/01/03 10:00,5"))
        .hasMessageContaining("year first or last");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-", "NA", "N/A", "#N/A", "NaN", "nan", "null", "None", "\"\""})
  void overARowWithNoValueTheOneBeforeHolds(String blank) throws IOException {
    for (String separator : List.of(",", ";", "\t", " ")) {
      String text = table("time,DL_mbps", "#", blank, "2", blank, "10", blank, blank);
      Steps rates = rates(text.replace(",", separator));
      assertThat(rates.size()).isEqualTo(2);
      assertThat(rates.end()).isEqualTo(5 * SECOND);
      assertThat(rates.mean()).isEqualTo((3 * 2e6 + 2 * 10e6) / 5);
      assertThat(warnings()).contains("4 rows have no value in column 'DL_mbps' (first on line 2)");
    }
  }

  @Test
  void aRowThatLostAllItsPingsHasNoDelay() throws IOException {
    Steps delays =
        delays("t,pop_ping_drop_rate,pop_ping_latency_ms~0,0,40~1,1,0~2,1.0,~3,0.5,-1~4,0.5,90");
    assertThat(delays.mean()).isCloseTo((4 * 0.02 + 0.045) / 5, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "seconds,Mbps~0,~1,~2,",
        "seconds\tMbps~0\t~1\t~2\t",
        "seconds Mbps~0~1~2",
        "seconds,Mbps~0~1~2",
        "time,x~0,~1,~2,",
        "sample,throughput~0,~1,~2,",
        "# time;rate~0;~1;~2;",
        "A title~time,rate~0,NA~1,NA~2,NA",
        "time,rsrp,throughput~0,-90,~1,-90,~2,-90,"
      })
  void aLogWithNoRatesIsNoMahimahiTrace(String text) {
    assertThatThrownBy(() -> rates(text)).hasMessageContaining("no values in column");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# time in ms, 12 Mbps link",
        "Time, recorded on a tram",
        "# arrival times; a tram"
      })
  void aTitleWithCommasMakesNoSecondColumn(String title) throws IOException {
    assertThat(Recogniser.formatOf(input(title + "~1~2~5"))).isEqualTo(Format.MAHIMAHI);
  }

  @ParameterizedTest
  @ValueSource(strings = {",", ";", "\t", ", "})
  void aMahimahiTraceWithAnEmptyColumnOrAnEpochTimeIsDoubted(String end) throws IOException {
    Opportunities.read(input("1_~2_~3_".replace("_", end)));
    assertThat(warnings()).contains("the rates are missing");
    assertThatThrownBy(() -> Opportunities.read(input("1900000000_~1900000001_".replace("_", end))))
        .hasMessageContainingAll("f:1", "'1900000000'", "the rates are missing");
  }

  @Test
  void aMahimahiTraceCountsFromZero() throws IOException {
    assertThatThrownBy(() -> Opportunities.read(input("1900000000000~1900000000001")))
        .hasMessageContainingAll("f:1", "epoch time", "subtract");
    Opportunities.read(input("90000~90001"));
    assertThat(warnings()).contains("silent for most of each period");
  }

  @Test
  void aGuessedUnitThatGivesUnlikelyRatesIsDoubted() throws IOException {
    rates("time,download~0,900~1,45000");
    assertThat(warnings()).contains("in Mbit/s, the rate 45000", "probably wrong");
    rates("time,Sponsor,Ping,Download~0,x,9,45.2~1,x,9,45.2");
    assertThat(warnings()).contains("under 1 kbit/s");
    rates("time,download_mbps~0,900~1,45000");
    assertThat(warnings()).doesNotContain("probably wrong");
    assertThat(rates("time,ConnType,Download,ServerName~0,Lte,4.5,x~1,Lte,4.5,x").mean())
        .isEqualTo(4.5e6);
  }

  @Test
  void aHeaderInACommentNeedNotBeMostlyKnown() throws IOException {
    String sar = "# host;timestamp;IFACE;rxkB/s;txkB/s~h;0;eth0;100;5~h;4;eth0;100;5";
    assertThat(Steps.ofRates(input(sar, "bandwidth=rxkB/s")).mean()).isEqualTo(819_200);
    assertThatThrownBy(() -> rates(sar)).hasMessageContaining("[rxkB/s, txkB/s] may each");
    assertThat(Steps.ofRates(input("# x y z~7 0 2~7 4 2", "time=y", "bandwidth=z")).end())
        .isEqualTo(4 * SECOND);
    assertThatThrownBy(() -> Steps.ofRates(input("0 2~4 2", "time=y")))
        .hasMessageContaining("no header was found");
  }

  @Test
  void theLengthOfAnIntervalIsNotItsTime() throws IOException {
    assertThat(rates("start,end,seconds,mbps~0,2,2.01,8~2,4,1.99,8~4,6,2,8").end())
        .isEqualTo(4 * SECOND);
    assertThatThrownBy(() -> rates("seconds,mbps~1,8~1,9"))
        .hasMessageContainingAll("column 'seconds'", "time=HEADING");
    assertThatThrownBy(() -> delays("seconds,rtt~1,8~1,9")).hasMessageContaining("lasts no time");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"time,speed,rsrp|#,_", "time,speed_kph|#"})
  void aRefusalSpeaksOfTheHeadingsThatThereAre(String header, String template) {
    assertThatThrownBy(() -> Recogniser.formatOf(input(table(header, template, "50", "50", "50"))))
        .hasMessageContainingAll(header.replace(",", ", "), "a vehicle's speed");
  }

  @Test
  void rowsThatRepeatOrJustPrecedeATimeAreCounted() throws IOException {
    String tenRows = table("t,mbps", "#", "1", "1", "1", "1", "1", "1", "1", "1", "1", "1");
    assertThat(rates(tenRows + "~9,5~8,11~,7~t,mbps~10,0").mean()).isEqualTo(2e6);
    assertThat(warnings())
        .contains("1 row has the same time", "1 row has a time just before", "1 row has no time");
    assertThatThrownBy(() -> rates(tenRows + "~0,5")).hasMessageContainingAll("f:12", "sort");
  }

  @Test
  void pointsThatMayPartThousandsAreCalledSo() throws IOException {
    assertThat(rates("t;kbps~0;80.000~1;900").mean()).isEqualTo(80_000);
    assertThat(warnings()).contains("for decimal marks", "'decimal'");
  }

  @Test
  void aSampleLeavesOutMissingValuesAndLossesKeepTheirTimes() throws IOException {
    assertThat(Sample.read(input("1~NA~3"))).containsExactly(1, 3);
    assertThat(warnings()).contains("1 row has no value (line 2)");
    assertThatThrownBy(() -> Losses.read(input("seq,lost~1,0~2,1~The end"), Format.LOSS, null))
        .hasMessageContaining("f:4");
    Losses losses = Losses.read(input("time,lost~0,0~2,1~5,~8,0~9.6,0"), Format.LOSS, null);
    assertThat(losses.timeLost()).isEqualTo(6 * SECOND);
    assertThat(losses.duration()).isEqualTo(12 * SECOND);
  }
}
