package dev.sojourn.formats.series;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.formats.Format;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.detect.Recogniser;
import dev.sojourn.settings.FileHints;
import dev.sojourn.settings.Time;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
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

class PingLogTest {
  private static final String LINUX = "PING h (192.0.2.1) 56(84) bytes of data.~";
  private static final String BSD = "PING h (192.0.2.1): 56 data bytes~";
  private static final String WINDOWS = "Pinging h [192.0.2.1] with 32 bytes of data:~";
  private static final String REPLY = "Reply from 192.0.2.1: bytes=32 time=10ms TTL=57~";
  private static final String TIMEOUT = "Request timed out.~";

  @TempDir Path folder;
  private Input input;

  private PingLog read(String text, Charset encoding) throws IOException {
    byte[] content = text.replace("~", "\r\n").getBytes(encoding);
    input = new Input(Files.write(folder.resolve("f"), content), FileHints.NONE);
    assertThat(Recogniser.formatOf(input)).isEqualTo(Format.PING);
    return PingLog.read(input, null);
  }

  private PingLog read(String text) throws IOException {
    return read(text, UTF_8);
  }

  /** Returns a dot for each reply and an x for each loss. */
  private static String pattern(PingLog log) {
    Losses losses = log.losses();
    return IntStream.range(0, losses.size())
        .mapToObj(i -> losses.isLost(i) ? "x" : ".")
        .collect(Collectors.joining());
  }

  private static String replies(int... numbers) {
    return IntStream.of(numbers)
        .mapToObj(i -> "64 bytes from 192.0.2.1: icmp_seq=" + i + " ttl=57 time=10.0 ms~")
        .collect(Collectors.joining());
  }

  private static String totals(int sent, int received) {
    return "~Ping statistics for 192.0.2.1:~    Packets: Sent = "
        + sent
        + ", Received = "
        + received
        + ", Lost = "
        + (sent - received)
        + " (0% loss),~Approximate round trip times in milli-seconds:~"
        + "    Minimum = 10ms, Maximum = 10ms, Average = 10ms~";
  }

  private static double seconds(long nanos) {
    return (double) nanos / 1e9;
  }

  private String warnings() {
    return String.join("\n", input.assumptions());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          IBM850|Ping wird ausgeführt für h mit 32 Bytes Daten:|Antwort von h: Bytes=32 Zeit=#ms TTL=57|Zeitüberschreitung der Anforderung.|Antwort von r: Zielhost nicht erreichbar.|Ping-Statistik für h:~ Pakete: Gesendet = 6, Empfangen = 4, Verloren = 2~ (33% Verlust),~Ca. Zeitangaben in Millisek.:~ Minimum = 10ms, Maximum = 30ms, Mittelwert = 20ms
          IBM850|Envoi d'une requête 'Ping'  h avec 32 octets de données\u00a0:|Réponse de h\u00a0: octets=32 temps=# ms TTL=57|Délai d'attente de la demande dépassé.|Réponse de r\u00a0: Impossible de joindre l'hôte de destination.|Statistiques Ping pour h:~ Paquets\u00a0: envoyés = 6, reçus = 4, perdus = 2 (perte 33%),
          IBM850|Haciendo ping a h con 32 bytes de datos:|Respuesta desde h: bytes=32 tiempo=#ms TTL=57|Tiempo de espera agotado para esta solicitud.|Respuesta desde r: Host de destino inaccesible.|Estadísticas de ping para h:~ Paquetes: enviados = 6, recibidos = 4, perdidos = 2~ (33% perdidos),
          IBM850|Esecuzione di Ping h con 32 byte di dati:|Risposta da h: byte=32 durata=#ms TTL=57|Richiesta scaduta|Risposta da r: Host di destinazione non raggiungibile.|Statistiche Ping per h:~ Pacchetti: Trasmessi = 6, Ricevuti = 4,~ Persi = 2 (33% persi),~Tempo approssimativo in millisecondi:~ Minimo = 10ms, Massimo =  30ms, Medio =  20ms
          IBM852|Badanie 2001:db8::1 z 32 bajtami danych:|Odpowiedź z 2001:db8::1: czas=#ms|Upłynął limit czasu żądania.|Odpowiedź z fe80::1%4: Host docelowy jest nieosiągalny.|Statystyka badania ping dla 2001:db8::1:~ Pakiety: Wysłane = 6, Odebrane = 4, Utracone = 2~ (33% straty),
          IBM866|Обмен пакетами с h по с 32 байтами данных:|Ответ от h: число байт=32 время=#мс TTL=57|Превышен интервал ожидания для запроса.|Ответ от r: Заданный узел недоступен.|Статистика Ping для h:~ Пакетов: отправлено = 6, получено = 4, потеряно = 2~ (33% потерь)~Приблизительное время приема-передачи в мс:~ Минимальное = 10мсек, Максимальное = 30 мсек, Среднее = 20 мсек
          GBK|正在 Ping h 具有 32 字节的数据:|来自 h 的回复: 字节=32 时间=#ms TTL=57|请求超时。|来自 r 的回复: 无法访问目标主机。|h 的 Ping 统计信息:~ 数据包: 已发送 = 6，已接收 = 4，丢失 = 2 (33% 丢失)，
          Big5|Ping h (使用 32 位元組的資料):|回覆自 h: 位元組=32 時間=#ms TTL=57|要求等候逾時。|回覆自 r: 目的地主機無法連線。|h 的 Ping 統計資料:~ 封包: 已傳送 = 6，已收到 = 4, 已遺失 = 2 (33% 遺失)，
          Shift_JIS|192.0.2.1 に ping を送信しています 32 バイトのデータ:|192.0.2.1 からの応答: バイト数 =32 時間 =#ms TTL=57|要求がタイムアウトしました。|192.0.2.9 からの応答: 宛先ホストに到達できません。|192.0.2.1 の ping 統計:~ パケット数: 送信 = 6、受信 = 4、損失 = 2 (33% の損失)、~ラウンド トリップの概算時間 (ミリ秒):~ 最小 = 10ms、最大 = 30ms、平均 = 20ms
          EUC-KR|Ping 192.0.2.1 32바이트 데이터 사용:|192.0.2.1의 응답: 바이트=32 시간=#ms TTL=57|요청 시간이 만료되었습니다.|192.0.2.9의 응답: 대상 호스트에 연결할 수 없습니다.|192.0.2.1에 대한 Ping 통계:~ 패킷: 보냄 = 6, 받음 = 4, 손실 = 2 (33% 손실),
          US-ASCII|Pinging a---b with 32 bytes of data:|Reply from a---b: bytes=32 time=#ms TTL=57|General failure.|Reply from r: TTL expired in transit.|Ping statistics for a---b:~ Packets: Sent = 6, Received = 4, Lost = 2 (33% loss),
          """)
  void windowsIsReadInAnyLanguageAndCodePage(
      String codePage, String start, String reply, String timeout, String error, String summary)
      throws IOException {
    String probes =
        String.join(
            "~",
            start,
            timeout,
            reply.replace("#", "10"),
            error,
            reply.replace("#", "30"),
            reply.replace("#", "20"),
            timeout);
    for (String encoding : List.of(codePage, "UTF-8", "UTF-16")) {
      for (String text : List.of(probes, probes + "~~" + summary + "~Control-C~^C~C:\\>")) {
        PingLog log = read(text, Charset.forName(encoding));
        assertThat(pattern(log)).as(encoding).isEqualTo("x.x..x");
        assertThat(log.roundTrips()).containsExactly(0.01, 0.03, 0.02);
      }
      assertThat(warnings()).contains("Windows counts them as received");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          64 Bytes von h: icmp_seq=# ttl=57 Zeit=12,5 ms|5 Pakete übertragen, 2 empfangen, 60% Paketverlust, Zeit 800ms
          64 octets de h : icmp_seq=# ttl=57 temps=12.5 ms|5 paquets transmis, 2 reçus, +1 erreurs, 60 % paquets perdus, temps 800 ms
          64 bajtů od h: pořadí=# TTL=57 čas=12,5 ms|5 paketů odesláno, 2 přijato, 60% ztráta paketů, čas 800 ms
          64 字节，来自 h: icmp_seq=# ttl=57 时间=12.5 毫秒|已发送 5 个包， 已接收 2 个包, 60% 包丢失, 耗时 800 毫秒
          64 バイト応答 送信元 h: icmp_seq=# ttl=57 時間=12.5ミリ秒|送信パケット数 5, 受信パケット数 2, パケット損失 60%, 時間 800ミリ秒
          64 bytes from 2001:db8::1: icmp_seq=# ttl=57 time=12.5 ms|5 packets transmitted, 2 received, 60% packet loss, time 800ms
          """)
  void iputilsIsReadInAnyLanguage(String reply, String summary) throws IOException {
    PingLog log =
        read(
            String.join(
                "~",
                "PING h (192.0.2.1) 56(84) xyz.",
                reply.replace("#", "2"),
                "1/2 packets, 50% loss, min/avg/ewma/max = 12.5/12.5/12.5/12.5 ms",
                reply.replace("#", "3"),
                "--- h ---",
                summary,
                "rtt min/avg/max/mdev = 12.5/12.5/12.5/0.0 ms, pipe 2"));
    assertThat(pattern(log)).isEqualTo("x..xx");
    assertThat(log.roundTrips()).containsExactly(0.0125, 0.0125);
    assertThat(log.losses().duration()).isEqualTo(1_000_000_000);
    assertThat(warnings()).isEmpty();
  }

  @Test
  void anIcmpErrorOnBsdIsNoProbeOfItsOwn() throws IOException {
    String error =
        "92 bytes from r (192.0.2.9): Destination Host Unreachable~"
            + "Vr HL TOS  Len   ID Flg  off TTL Pro  cks      Src      Dst~"
            + " 4  5  00 5400 0a0b   0 0000  40  01 abcd 192.0.2.7  192.0.2.1~~"
            + "ping: sendto: No route to host~";
    String text = BSD + replies(0) + error + error + "Request timeout for icmp_seq 1~" + replies(3);
    assertThat(pattern(read(text + "5 packets transmitted, 2 packets received, 60.0% packet loss")))
        .isEqualTo(".xx.x");
    assertThat(warnings()).doesNotContain("passed over");
  }

  @Test
  void furtherRepliesToABroadcastAreNoNewRuns() throws IOException {
    String summary = "3 packets transmitted, 3 packets received, +3 duplicates, 0.0% packet loss";
    assertThat(pattern(read(BSD + replies(0, 0, 1, 0, 1, 2) + summary))).isEqualTo("...");
    assertThat(pattern(read(replies(1, 3, 1, 2)))).isEqualTo(".x...");
  }

  @Test
  void runningTotalsEndNoRun() throws IOException {
    String text = WINDOWS + REPLY + TIMEOUT + totals(2, 1) + "Control-Break~" + TIMEOUT + REPLY;
    assertThat(pattern(read(text + totals(4, 2)))).isEqualTo(".xx.");
    assertThat(warnings()).doesNotContain("runs", "summary");
    assertThat(pattern(read(text))).isEqualTo(".xx.");
    assertThat(pattern(read(text + totals(2, 1)))).isEqualTo(".xx.");
    assertThat(warnings()).contains("2 runs");
  }

  @Test
  void aSummaryThatDisagreesWithItsLinesIsReportedOrRefused() throws IOException {
    assertThat(pattern(read(WINDOWS + REPLY + totals(3, 1)))).isEqualTo(".xx");
    assertThat(warnings()).contains("2 lost probes that have no line");
    assertThat(pattern(read(WINDOWS + REPLY + "A note.~" + TIMEOUT + totals(2, 1))))
        .isEqualTo(".x");
    assertThat(warnings()).contains("1 line that is no part");
    assertThat(pattern(read(WINDOWS + "Weg.~Notiz.~" + REPLY + "Weg.~" + totals(3, 1))))
        .isEqualTo("x.x");
    read(LINUX + replies(1, 2, 3) + "2 packets transmitted, 2 received, 0% packet loss");
    assertThat(warnings()).contains("counts 2 probes and 2 replies", "show 3 and 3");
    assertThatThrownBy(() -> read(WINDOWS + REPLY + totals(3, 3)))
        .hasMessageContainingAll("f:5", "3 replies, but only 1");
    assertThatThrownBy(() -> read(WINDOWS + REPLY + "Eins.~Zwei.~Drei.~" + totals(3, 1)))
        .hasMessageContainingAll("sent 3 probes", "4 lines");
    assertThatThrownBy(() -> read(LINUX + "9 packets transmitted, 8 received, 11% packet loss"))
        .hasMessageContaining("without -q or -f");
  }

  /** A hundred probes 0.25 s apart, over New Year. Those from 41 to 60 are lost. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "epoch|1e-6",
        "HH:mm:ss.SSSSSS|1e-6",
        "'['yyyy-MM-dd HH:mm:ss.SSS']'|1e-6",
        "yyyy-MM-dd'T'HH:mm:ss.SSSxxx':'|1e-6",
        "MMM dd HH:mm:ss|0.3",
        "EEE MMM d HH:mm:ss 'UTC' yyyy':'|0.3",
        "M/d/yyyy h:mm:ss a '-'|0.3",
        "dd.MM.yyyy HH:mm:ss '-'|0.3"
      })
  void stampsGiveTheTimes(String form, double tolerance) throws IOException {
    StringBuilder text = new StringBuilder(LINUX);
    for (int i = 1; i <= 100; i = i == 40 ? 61 : i + 1) {
      int roundTrip = i <= 40 ? 20 : 180;
      Instant at = Instant.parse("2029-12-31T23:59:50Z").plusMillis(250L * i + roundTrip);
      text.append(
              form.equals("epoch")
                  ? String.format(Locale.ROOT, "[%.6f]", (double) at.toEpochMilli() / 1000)
                  : DateTimeFormatter.ofPattern(form, Locale.US).format(at.atZone(ZoneOffset.UTC)))
          .append(" 1008 bytes from h: icmp_seq=" + i + " ttl=57 time=" + roundTrip + " ms~");
    }
    PingLog log = read(text.toString());
    assertThat(seconds(log.losses().duration())).isCloseTo(25, within(tolerance));
    assertThat(seconds(log.losses().timeLost())).isCloseTo(5, within(tolerance));
    Steps delays = log.delays();
    assertThat(delays.value(delays.indexAt(14_500_000_000L))).isEqualTo(0.01);
    assertThat(delays.value(delays.indexAt(15_500_000_000L))).isEqualTo(0.09);
    assertThat(warnings()).doesNotContain("1s apart");
  }

  @Test
  void windowsWaitingForAReplyIsPartOfTheOutage() throws IOException {
    String text =
        String.join("", "10:00:00 ", REPLY, "10:00:01 ", REPLY, "10:00:06 ", TIMEOUT)
            + String.join("", "10:00:11 ", TIMEOUT, "10:00:12 ", REPLY, "10:00:13 ", REPLY);
    Losses losses = read(text).losses();
    assertThat(seconds(losses.duration())).isCloseTo(14, within(1e-6));
    assertThat(seconds(losses.timeLost())).isCloseTo(10, within(1e-6));
  }

  @Test
  void runsOfOneProbeKeepTheTimesBetweenThem() throws IOException {
    String run =
        LINUX + replies(1) + "1 packets transmitted, 1 received, 0% packet loss, time 0ms~";
    String text = "10:00:00~" + run + "10:00:30~" + run + "10:01:00~" + run;
    assertThat(read(text).losses().duration()).isEqualTo(90_000_000_000L);
  }

  private static final String ANSWERED =
      LINUX + replies(1) + "~--- h ping statistics ---~1 packets transmitted, 1 received, 0% loss~";
  private static final String UNANSWERED =
      LINUX + "~--- h ping statistics ---~1 packets transmitted, 0 received, 100% packet loss~";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ping: connect: Network is unreachable~",
        "connect: Network is unreachable~",
        "ping: connect: Das Netzwerk ist nicht erreichbar~",
        "ping: sendmsg: Operation not permitted~",
        "ping: h: Temporary failure in name resolution~",
        "/bin/ping: h.example: Nom ou service inconnu~",
        "ping: cannot resolve h: Unknown host~",
        "ping: bad address 'h'~",
        "Ping request could not find host h. Please check the name and try again.~",
        LINUX,
        LINUX + "ping: connect: Network is unreachable~",
        BSD + "ping: sendto: Network unreachable~",
        "ping: sendmsg: Network is unreachable~" + UNANSWERED,
        LINUX + "ping: sendmsg: No buffer space~1 packets transmitted, 0 received, 100% loss~",
        WINDOWS + "PING: transmit failed. General failure.~",
        UNANSWERED
      })
  void aRunThatFailsIsLostAndKeepsItsTime(String failed) throws IOException {
    List<String> runs = List.of(failed, ANSWERED, failed, failed, ANSWERED, ANSWERED);
    assertThat(pattern(read(String.join("", runs)))).isEqualTo("x.xx..");
    PingLog log =
        read(
            IntStream.range(0, runs.size())
                .mapToObj(i -> "Tue Jan  1 10:0" + i + ":00 UTC 2030~" + runs.get(i))
                .collect(Collectors.joining()));
    assertThat(pattern(log)).isEqualTo("x.xx..");
    assertThat(seconds(log.losses().duration())).isEqualTo(360);
    assertThat(seconds(log.losses().timeLost())).isEqualTo(180);
    assertThat(warnings()).doesNotContain("1s apart", "passed over");
  }

  @Test
  void aFailedRunIsAsLongAsTheOthersOfItsLoop() throws IOException {
    String run = LINUX + replies(1, 2) + "2 packets transmitted, 2 received, 0% loss, time 1000ms~";
    String failed = "ping: connect: Network is unreachable~";
    assertThat(pattern(read(run + failed + run))).isEqualTo("..xx..");
    assertThat(warnings()).contains("1 run ends with no probe shown (line 5)", "2 lost probes");
    assertThat(pattern(read(failed + run))).isEqualTo("x..");
    read("10:00:00~" + run + "10:01:00~" + run);
    assertThat(warnings()).contains("the pauses between its runs, 58 s in all");
  }

  @Test
  void probesThatCouldNotBeSentAreLostOnce() throws IOException {
    String unsent = "ping: sendmsg: Network is unreachable~";
    assertThat(pattern(read(LINUX + replies(1) + unsent + replies(3) + unsent + unsent)))
        .isEqualTo(".x.xx");
    assertThat(pattern(read(BSD + replies(0) + unsent + "Request timeout for icmp_seq 1")))
        .isEqualTo(".x");
    assertThat(pattern(read(replies(1) + unsent + replies(1)))).isEqualTo(".x.");
  }

  @Test
  void aLostRunWithNoStampSharesTheTimeBetweenItsNeighbours() throws IOException {
    String answered = ANSWERED.replace("64 bytes", "[19000000#.0] 64 bytes");
    Losses losses =
        read(answered.replace("#", "00") + UNANSWERED + answered.replace("#", "20") + UNANSWERED)
            .losses();
    assertThat(seconds(losses.duration())).isEqualTo(40);
    assertThat(seconds(losses.timeLost())).isEqualTo(20);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"ping: socket: Too many open files", "100% down", "FAILED:", "--- down", "up = 0"})
  void aLineThatIsNotUnderstoodIsCounted(String line) throws IOException {
    assertThat(pattern(read(ANSWERED + line + "~" + ANSWERED + line))).isEqualTo("..");
    assertThat(warnings()).contains("2 lines that are no part");
  }

  @Test
  void withoutStampsTheCommandOrTheSettingGivesTheInterval() throws IOException {
    assertThat(read("$ ping -i 0.2 h~" + BSD + replies(0, 1)).losses().duration())
        .isEqualTo(400_000_000);
    assertThat(PingLog.read(input, Time.millis(5)).losses().duration()).isEqualTo(10_000_000);
    assertThat(read(BSD + replies(0, 1)).losses().duration()).isEqualTo(2_000_000_000);
    assertThat(warnings()).contains("taken to be 1s apart");
  }

  @Test
  void aStampMayEndItsLine() throws IOException {
    String text =
        replies(1).replace("~", " - 10:00:00.25~") + replies(2).replace("~", " - 10:00:00.75");
    assertThat(read(text).losses().duration()).isEqualTo(1_000_000_000);
  }

  @Test
  void aSummarysVeryShortTimeIsDoubted() throws IOException {
    read(LINUX + replies(1, 2, 3) + "3 packets transmitted, 3 received, 0% packet loss, time 5ms");
    assertThat(warnings()).contains("too short a time");
  }

  @Test
  void aClockThatIsSetBackCostsNoTime() throws IOException {
    String text =
        "02:59:58 "
            + replies(1)
            + "02:59:59 "
            + replies(2)
            + "02:00:00 "
            + replies(3)
            + "02:00:01 "
            + replies(4);
    assertThat(read(text).losses().duration()).isEqualTo(4_000_000_000L);
    assertThat(warnings()).contains("stamps step back");
  }
}
