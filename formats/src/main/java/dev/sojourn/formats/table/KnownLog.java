package dev.sojourn.formats.table;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Measuring tools whose headings leave out a unit or a meaning. Headings are in lower-case words.
 */
@SuppressWarnings("ImmutableEnumChecker") // its sets and maps are unmodifiable
enum KnownLog {
  G_NETTRACK("G-NetTrack", Set.of(), Set.of("dl bitrate", "ul bitrate"), "kbit/s", Map.of()),
  SPEEDTEST_CLI(
      "speedtest-cli", Set.of("sponsor", "ping"), Set.of("download", "upload"), "bit/s", Map.of()),
  OOKLA(
      "Ookla's speedtest",
      Set.of("server id", "download bytes"),
      Set.of("download", "upload"),
      "B/s",
      Map.of("latency", Role.ROUND_TRIP, "idle latency", Role.ROUND_TRIP)),
  SPEEDTEST_APP(
      "the Speedtest app",
      Set.of("conn type", "server name"),
      Set.of("download", "upload"),
      "kbit/s",
      Map.of("latency", Role.ROUND_TRIP)),
  SAR("sar", Set.of("iface"), Set.of("rxkb/s", "txkb/s"), "KiB/s", Map.of()),
  LUMOS_5G(
      "Lumos5G",
      Set.of("run num", "seq num", "moving speed"),
      Set.of("throughput"),
      "Mbit/s",
      Map.of("seq num", Role.TIME));

  final String title;
  final Set<String> rates;
  final String rateUnit;
  final Map<String, Role> roles;
  private final Set<String> signs;

  KnownLog(
      String title,
      Set<String> signs,
      Set<String> rates,
      String rateUnit,
      Map<String, Role> roles) {
    this.title = title;
    this.signs = signs;
    this.rates = rates;
    this.rateUnit = rateUnit;
    this.roles = roles;
  }

  static Optional<KnownLog> of(List<Heading> header) {
    List<String> phrases = header.stream().map(Heading::phrase).toList();
    return Arrays.stream(values())
        .filter(log -> phrases.containsAll(log.signs))
        .filter(log -> phrases.stream().anyMatch(log.rates::contains))
        .findFirst();
  }
}
