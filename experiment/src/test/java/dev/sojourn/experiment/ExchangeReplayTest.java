package dev.sojourn.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Times are worked out by hand, on a link so fast that only its delay of 10 ms counts. */
class ExchangeReplayTest {
  private static final String LINK = "bandwidth: 100Gbps, delay: 10ms";
  private static final Metric PAGE = Metric.named("page_s");
  private static final Metric EXCHANGES = Metric.named("exchange_count");

  @TempDir Path folder;
  private final TcpCapture capture = new TcpCapture();

  private PointResult replay(String settings) throws IOException {
    capture.writeTo(folder.resolve("c.pcapng"), true);
    return run("c.pcapng", "tcp", settings, "");
  }

  private PointResult run(String file, String protocol, String settings, String rest) {
    return Scenarios.run(
        folder,
        Scenarios.yaml(
            LINK,
            "protocol: "
                + protocol
                + ", load: {type: trace, replay: exchanges, file: "
                + file
                + settings
                + "}",
            "run: {duration: 100s}\n" + rest));
  }

  private static void assertMillis(PointResult point, Metric metric, double millis) {
    assertThat(point.flow("f").mean(metric)).isCloseTo(millis / 1e3, within(1e-4));
  }

  private static long bytes(PointResult point) {
    return Math.round(point.total().mean(Metric.GOODPUT) * 100 / 8);
  }

  @Test
  void thinkingAndServingKeepTheirTimesWhileTheNetworksChanges() throws IOException {
    // Served in 30 ms; 200 ms of thought; served in 50 ms.
    capture
        .on(5000)
        .open(0)
        .ask(100, 300)
        .answer(230, 4500)
        .answerAgain(400, 500)
        .ask(434, 200)
        .answer(584, 700)
        .close(9000);
    PointResult point = replay("");

    assertMillis(point, PAGE, 20 + (20 + 30) + 200 + (20 + 50));
    assertMillis(point, Metric.named("page_recorded_s"), 584);
    assertMillis(point, Metric.named("exchange_s"), 70);
    assertThat(bytes(point)).isEqualTo(300 + 4500 + 200 + 700);
    assertThat(point.warnings()).isEmpty();
    assertMillis(replay(", waits: none"), Metric.COMPLETION, 3 * 20);
    assertMillis(replay(", stretch: 2"), PAGE, 3 * 20 + 2 * 280);
  }

  @Test
  void aLaterConnectionWaitsForTheResponseBeforeIt() throws IOException {
    capture.on(5000).open(0).ask(100, 300).answer(200, 500);
    capture.on(5001).open(240).ask(340, 300).answer(440, 500);
    capture.on(5002).open(241).ask(341, 300).answer(441, 500);
    capture.on(5003).open(5441).ask(5541, 300).answer(5641, 500);
    PointResult point = replay("");

    assertThat(point.flow("f").mean(Metric.named("page_count"))).isEqualTo(2);
    assertMillis(point, Metric.COMPLETION, 40 + 41 + 40 + 5000 + 40);
    assertMillis(replay(", waits: none"), Metric.COMPLETION, 3 * 40);
  }

  @Test
  void aRequestMayComeOfTheFirstPartOfAResponse() throws IOException {
    capture.on(5000).open(0).ask(100, 300).answer(200, 200_500);
    capture.on(5001).open(204.5).ask(304.5, 300).answer(904.5, 500);

    // Its first five segments come in the first window, long before the rest.
    assertMillis(replay(""), Metric.COMPLETION, 40 + 0.5 + 40 + 500);
  }

  @Test
  void writesAfterPausesDoNotWaitForEachOthersArrival() throws IOException {
    TcpCapture.Connection stream = capture.on(5000).open(0).ask(100, 300);
    IntStream.range(0, 50).forEach(i -> stream.answer(200 + 6 * i, 200));

    assertMillis(replay(""), PAGE, 40 + 49 * 6);
  }

  @Test
  void aClosingAlertIsSentButNotTimed() throws IOException {
    capture.on(5000).open(0).ask(100, 517).answer(200, 1500).ask(30_000, 24).close(30_000);
    PointResult point = replay("");

    assertThat(point.flow("f").mean(EXCHANGES)).isEqualTo(1);
    assertMillis(point, PAGE, 40);
    assertThat(bytes(point)).isEqualTo(517 + 1500 + 24);
  }

  @Test
  void aCaptureMayBeginInMidConnectionOrReuseItsPorts() throws IOException {
    capture.on(5000).ask(0, 300).answer(100, 2500).close(200);
    capture.on(5000).open(1000).ask(1100, 100).answer(1200, 100);
    PointResult point = replay("");

    assertThat(bytes(point)).isEqualTo(3000);
    assertThat(point.flow("f").mean(EXCHANGES)).isEqualTo(2);
    assertThat(point.warnings()).singleElement().asString().contains("began before the capture");
  }

  @Test
  void aDirectionThatWasNotCapturedIsKnownFromItsAcks() throws IOException {
    capture
        .on(5000)
        .open(0)
        .ask(100, 300)
        .answer(200, 4500)
        .ask(300, 200)
        .answer(400, 700)
        .close(500);
    capture.writeTo(folder.resolve("c.pcapng"), false);
    PointResult point = run("c.pcapng", "tcp", ", waits: none", "");

    assertThat(bytes(point)).isEqualTo(5700);
    assertMillis(point, Metric.COMPLETION, 3 * 20);
    assertThat(point.warnings()).singleElement().asString().contains("one way only");
  }

  @Test
  void theServerIsAtFromIfItsAddressIs() throws IOException {
    capture.on(5000).open(0).ask(100, 300).answer(200, 50_500);
    PointResult point = replay(", from_address: 10.0.0.2");

    assertThat(point.link("a->b").mean(Metric.UTILIZATION))
        .isGreaterThan(10 * point.link("b->a").mean(Metric.UTILIZATION));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"datagram|20", "quic|40", "{type: quic, zero_rtt: true}|20", "mptcp|40"})
  void theHandshakeIsTheProtocolsOwn(String protocol, double millis) throws IOException {
    capture.on(5000).open(0).ask(100, 300).answer(200, 500);
    capture.writeTo(folder.resolve("c.pcapng"), true);

    assertMillis(run("c.pcapng", protocol, "", ""), PAGE, millis);
  }

  @Test
  void onlyTheClientsHandshakeCanBeLost() throws IOException {
    capture.on(5000).open(0).ask(100, 300).answer(200, 500);
    capture.writeTo(folder.resolve("c.pcapng"), true);
    // Any SYN from b would be sent in this time, and the SYN-ACK is not.
    String fault = "faults: [{type: outage, link: a->b, at: 15ms, for: 4ms}]";

    assertMillis(run("c.pcapng", "tcp", "", fault), PAGE, 40);
    assertThat(run("c.pcapng", "tcp", "", "").link("b->a").mean(Metric.PACKETS)).isEqualTo(6);
  }

  @Test
  void aLoopBeginsAgainWhenItHasEndedAndItsPeriodIsOver() throws IOException {
    capture.on(5000).open(0).ask(100, 300).answer(200, 500);

    assertThat(replay(", loop: true, period: 10s").flow("f").mean(EXCHANGES)).isEqualTo(10);
  }

  @Test
  void aCapturesPacketsOverTcpGetAWarning() throws IOException {
    capture.on(5000).open(0).ask(100, 300).answer(200, 500);
    capture.writeTo(folder.resolve("c.pcapng"), true);
    for (String protocol : List.of("tcp", "datagram")) {
      PointResult point =
          Scenarios.run(
              folder,
              Scenarios.yaml(
                  LINK,
                  "protocol: " + protocol + ", load: {type: trace, file: c.pcapng}",
                  "run: {duration: 9s}"));
      assertThat(
              point.warnings().stream()
                  .anyMatch(warning -> warning.message().contains("'replay: exchanges'")))
          .isEqualTo(protocol.equals("tcp"));
    }
  }

  private static String entry(
      int at, String url, String version, int connect, int wait, String more) {
    return String.format(
        Locale.ROOT,
        """
        {"startedDateTime": "2030-01-31T10:00:00.%03dZ", "request": {"url": "%s", "headersSize": 100},
         "response": {"status": 200, "httpVersion": "%s", "headersSize": 100, "bodySize": 800},
         "timings": {"connect": %d, "send": 0, "wait": %d, "receive": 0}%s}\
        """,
        at,
        url,
        version,
        connect,
        wait,
        more);
  }

  private PointResult archive(String settings, String... entries) {
    Scenarios.write(
        folder, "p.har", "{\"log\": {\"entries\": [" + String.join(",\n", entries) + "]}}");
    return run("p.har", "tcp", settings, "");
  }

  @Test
  void anArchivesRequestWaitsForItsInitiatorAndNotForTheLastResponse() {
    String byPage = ", \"_initiator\": {\"url\": \"http://x/\"}";
    PointResult point =
        archive(
            "",
            entry(0, "http://x/", "HTTP/1.1", 100, 130, ""),
            entry(240, "http://y/a", "HTTP/1.1", 100, 100, byPage),
            entry(530, "http://x/b", "HTTP/1.1", -1, 105, byPage),
            entry(540, "http://x/c", "HTTP/1.1", -1, 0, ", \"_fromCache\": \"disk\""));

    assertMillis(point, PAGE, (40 + 30) + 300 + (20 + 5));
    assertMillis(point, Metric.named("page_recorded_s"), 635);
    assertThat(bytes(point)).isEqualTo(3000);
    assertThat(point.warnings()).singleElement().asString().contains("came from a cache");
  }

  @Test
  void http2sRequestsShareAConnectionAndTlsCanBeSent() {
    String[] entries = {
      entry(0, "https://x/", "h2", 100, 100, ""),
      entry(200, "https://x/a", "h2", -1, 400, ""),
      entry(200, "https://x/b", "h2", -1, 100, "")
    };

    assertMillis(archive("", entries), PAGE, 40 + 20 + 300);
    assertMillis(archive(", tls_round_trips: 1", entries), PAGE, 60 + 20 + 300);
  }

  @Test
  void whatHasNoExchangesIsRefusedWithTheReason() {
    Scenarios.write(folder, "t.txt", "0.1 100\n0.2 100\n");

    assertThatThrownBy(() -> run("t.txt", "tcp", "", ""))
        .hasMessageContaining("exchanges need a pcap");
    assertThatThrownBy(
            () ->
                archive("", entry(0, "http://x/", "h2", 1, 1, "").replace("2030-01-31T", "noon ")))
        .hasMessageContaining("p.har:1")
        .hasMessageContaining("startedDateTime");
  }
}
