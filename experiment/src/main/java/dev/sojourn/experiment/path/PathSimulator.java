package dev.sojourn.experiment.path;

import static dev.sojourn.experiment.document.PlainJson.map;

import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.document.PlainJson;
import dev.sojourn.experiment.document.RecordJson;
import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.Recording;
import dev.sojourn.experiment.results.Results;
import dev.sojourn.experiment.store.TemporaryFolder;
import dev.sojourn.formats.Input;
import dev.sojourn.settings.FileHints;
import dev.sojourn.settings.text.Decimals;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Repeats measurements on a fitted link from a to b. It runs the very text that is printed, so that
 * what is checked is what a user pastes.
 */
public final class PathSimulator {
  public static final int PACKET_BYTES = 1500;

  /** The payload of such a packet of TCP, over IPv4 and with timestamps. */
  public static final int PAYLOAD_BYTES = 1448;

  public static final int UDP_PACKET_BYTES = PAYLOAD_BYTES + 28;

  /** Whose payload a log's rates count. A recording of the link itself counts bare packets. */
  public enum Sender {
    TCP,
    UDP,
    BARE
  }

  private static final List<String> CONTROLS = List.of("cubic", "reno", "bbr");
  private static final int MOST_CAPTURED = 50_000;
  private static final int MOST_CONNECTIONS = 200;
  private static final int RANDOM_RUNS = 5;
  private static final int MOST_PACKETS_OF_A_LOG = 1_500_000;
  private static final int INTERVALS = 2000;
  private static final int PROBES = 100_000;
  private static final double LONGEST_SECONDS = 1e8;

  private record Series(String scope, String name, String metric, List<Double> values) {}

  private record RecordedPoint(List<Series> series) {}

  private record Recorded(List<RecordedPoint> points) {}

  private final Map<String, Object> link;
  private final List<Map<String, Object>> faults;
  private final double rate;
  private final double delay;

  /** Takes whole link settings, and their mean rate in bits a second and delay in seconds. */
  public PathSimulator(
      Map<String, Object> link, List<Map<String, Object>> faults, double rate, double delay) {
    this.link = link;
    this.faults = faults;
    this.rate = rate;
    this.delay = delay;
  }

  private static String time(double seconds) {
    return Math.round(1e9 * seconds) + "ns";
  }

  private Results run(
      List<Map<String, Object>> flows, double seconds, int seed, Map<String, Object> record) {
    Map<String, Object> placed = map("from", "a", "to", "b");
    placed.putAll(link);
    Map<String, Object> scenario =
        map(
            "topology", map("links", List.of(placed)),
            "flows", flows,
            "faults", faults,
            "run", map("duration", time(seconds), "replications", 1),
            "record", record);
    record.put("messages", map("limit", 0));
    try (TemporaryFolder folder = TemporaryFolder.create()) {
      Path file = folder.folder().resolve("path.json");
      Files.writeString(file, PlainJson.onOneLine(scenario));
      return Experiment.reader(file).seed(seed).read().run();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static Map<String, Object> flow(String name, Object protocol, Map<String, Object> load) {
    return map("name", name, "from", "a", "to", "b", "protocol", protocol, "load", load);
  }

  private static Map<String, Object> tcp(String control, int payload, int header) {
    return map(
        "type",
        "tcp",
        "profile",
        "linux",
        "congestion",
        control,
        "mss",
        payload + "B",
        "header",
        header + "B");
  }

  /** Sends the same data again with each congestion control, and keeps the closest. */
  public Optional<Repeat> repeat(SenderCapture capture) {
    List<SentPacket> part =
        capture.packets.stream()
            .limit(MOST_CAPTURED)
            .takeWhile(
                packet -> packet.connection - capture.packets.get(0).connection < MOST_CONNECTIONS)
            .toList();
    Map<String, Double> recorded = figuresOf(part);
    boolean isRandom = !faults.isEmpty() || link.get("bandwidth") instanceof Map;
    int runs = isRandom ? Math.min(RANDOM_RUNS, 2 * MOST_CAPTURED / part.size()) : 1;
    Optional<Repeat> best = Optional.empty();
    for (String control : CONTROLS) {
      Map<String, Double> simulated = new LinkedHashMap<>();
      for (int seed = 1; seed <= runs; seed++) {
        figuresOf(sendAgain(capture, part, control, seed))
            .forEach((key, value) -> simulated.merge(key, value / runs, Double::sum));
      }
      Repeat repeat =
          new Repeat(
              recorded,
              simulated,
              "The capture's "
                  + (part.size() < capture.size() ? "first " + part.size() + " packets" : "data")
                  + " were sent again by Linux's TCP with "
                  + control
                  + ", which came closest of "
                  + String.join(", ", CONTROLS)
                  + (isLossless(part) ? ", and with no more in flight than was recorded" : "")
                  + (runs > 1 ? "; the figures are means of " + runs + " runs." : "."));
      if (distance(repeat) < best.map(PathSimulator::distance).orElse(Double.POSITIVE_INFINITY)) {
        best = Optional.of(repeat);
      }
    }
    return best;
  }

  private static double distance(Repeat repeat) {
    return repeat.recorded().entrySet().stream()
        .mapToDouble(
            each ->
                Math.abs(
                    Repeat.error(
                        each.getKey(),
                        each.getValue(),
                        repeat.simulated().getOrDefault(each.getKey(), Double.NaN))))
        .sum();
  }

  private List<SentPacket> sendAgain(
      SenderCapture capture, List<SentPacket> part, String control, int seed) {
    boolean isLossless = isLossless(part);
    double origin = part.get(0).sent;
    double length = part.get(part.size() - 1).sent - origin;
    // Connections that began before the capture did get time to leave slow start, which is cut off.
    double lead = capture.hasStart() ? 0 : Math.min(length, Math.max(5, 200 * delay));
    List<Map<String, Object>> flows = new ArrayList<>();
    for (List<SentPacket> connection :
        part.stream()
            .collect(
                Collectors.groupingBy(
                    packet -> packet.connection, LinkedHashMap::new, Collectors.toList()))
            .values()) {
      long bytes =
          connection.stream().filter(each -> !each.isResent).mapToLong(each -> each.payload).sum();
      boolean isOld = lead > 0 && !capture.hasStartOf(connection.get(0).connection);
      bytes += isOld ? Math.round((double) bytes * lead / length) : 0;
      Map<String, Object> protocol = tcp(control, capture.segmentBytes, capture.headerBytes);
      if (isLossless) {
        protocol.put("receive_window", mostInFlight(connection) * capture.segmentBytes + "B");
      }
      Map<String, Object> flow =
          flow(
              "f" + flows.size(),
              protocol,
              map(
                  "type",
                  "saturate",
                  "size",
                  capture.segmentBytes + "B",
                  "count",
                  Math.max(1, Math.round((double) bytes / capture.segmentBytes))));
      flow.put("start", time(connection.get(0).sent - origin + (isOld ? 0 : lead)));
      flows.add(flow);
    }
    double seconds = Math.min(LONGEST_SECONDS, 10 + 3 * (lead + length));
    Map<String, Object> tap = map("node", "a", "limit", 6 * MOST_CAPTURED);
    Recording recording =
        run(flows, seconds, seed, map("series", map("samples", 0), "captures", List.of(tap)))
            .recording();
    try (TemporaryFolder folder = TemporaryFolder.create()) {
      Path file = folder.folder().resolve("simulated.pcapng");
      try (FileChannel out =
          FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        out.write(recording.capture(recording.captureNames().get(0)));
      }
      return SenderCapture.packetsIn(new Input(file, FileHints.NONE)).stream()
          .filter(packet -> packet.sent >= lead)
          .toList();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /**
   * A sender that lost nothing may have been held back by a window, which is not the path's doing.
   */
  private static boolean isLossless(List<SentPacket> packets) {
    return packets.stream().noneMatch(SentPacket::isLost);
  }

  private static long mostInFlight(List<SentPacket> connection) {
    int most = 2;
    int oldest = 0;
    for (int i = 0; i < connection.size(); i++) {
      while (oldest < i
          && (connection.get(oldest).isResent
              || connection.get(oldest).acked <= connection.get(i).sent)) {
        oldest++;
      }
      most = Math.max(most, i + 1 - oldest);
    }
    return most;
  }

  /** Goodput is over the time in which data were under way, so a sender's pauses do not count. */
  private static Map<String, Double> figuresOf(List<SentPacket> packets) {
    double bits = 0;
    double active = 0;
    double until = 0;
    for (SentPacket packet : packets) {
      if (Double.isFinite(packet.acked)) {
        SentPacket first = packet;
        while (first.earlier != null) {
          first = first.earlier;
        }
        bits += 8 * packet.payload;
        active += Math.max(0, packet.acked - Math.max(until, first.sent));
        until = Math.max(until, packet.acked);
      }
    }
    Quantiles roundTrips =
        new Quantiles(
            packets.stream()
                .filter(packet -> packet.isTimed && packet.roundTrip() >= 0)
                .mapToDouble(SentPacket::roundTrip));
    Map<String, Double> figures = new LinkedHashMap<>();
    figures.put("goodput_bps", bits / active);
    figures.put("rtt_min_s", roundTrips.at(0));
    figures.put("rtt_mean_s", roundTrips.mean());
    figures.put("rtt_p95_s", roundTrips.at(0.95));
    figures.put(
        "loss_ratio",
        (double) packets.stream().filter(SentPacket::isLost).count() / packets.size());
    return figures;
  }

  /** Fills the link as a log's transfer did, with any probes that were sent beside it. */
  public Repeat repeat(RateSeries log, Sender sender, Optional<Probes> beside) {
    boolean isGoodput = sender == Sender.TCP;
    double affordable =
        Math.min(LONGEST_SECONDS, 8.0 * MOST_PACKETS_OF_A_LOG * PACKET_BYTES / rate);
    double interval = Math.min(log.interval(), affordable / 20);
    int samples =
        (int)
            Math.min(
                log.varies() ? INTERVALS : Math.min(INTERVALS, Math.max(20, log.size())),
                affordable / interval);
    List<Map<String, Object>> flows = new ArrayList<>();
    flows.add(
        flow(
            "data",
            isGoodput ? tcp("cubic", PAYLOAD_BYTES, PACKET_BYTES - PAYLOAD_BYTES) : "datagram",
            map("type", "saturate", "size", (isGoodput ? PAYLOAD_BYTES : PACKET_BYTES) + "B")));
    beside.ifPresent(probes -> flows.add(probeFlow(Math.min(probes.interval(), interval / 10))));
    Results results = run(flows, samples * interval, 1, map("series", map("samples", samples)));
    RateSeries simulated =
        new RateSeries(goodputs(results, samples), interval)
            .settled()
            .times(sender == Sender.UDP ? (double) PAYLOAD_BYTES / UDP_PACKET_BYTES : 1);
    Repeat repeat =
        new Repeat(
            new LinkedHashMap<>(),
            new LinkedHashMap<>(),
            "The log's transfer was repeated for "
                + Decimals.format(samples * interval, 3)
                + (isGoodput ? " s, by one connection of Linux's CUBIC" : " s, by datagrams")
                + (interval < log.interval()
                    ? ", which is too short to show how the rate varies."
                    : "."));
    add(repeat, "rate_mean_bps", log.mean(), simulated.mean());
    if (log.varies() && interval == log.interval()) {
      add(repeat, "rate_sd_bps", log.standardDeviation(), simulated.standardDeviation());
    }
    beside.ifPresent(probes -> addRoundTrips(repeat, "loaded_ping", probes, results));
    return repeat;
  }

  private static double[] goodputs(Results results, int samples) {
    try {
      return RecordJson.read(PlainJson.onOneLine(results.recording().data()), Recorded.class)
          .points()
          .get(0)
          .series()
          .stream()
          .filter(each -> each.name().equals("data") && each.metric().equals(Metric.GOODPUT.key()))
          .findFirst()
          .map(each -> each.values().stream().mapToDouble(Double::doubleValue).toArray())
          .orElseGet(() -> new double[samples]);
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  private static Map<String, Object> probeFlow(double interval) {
    return flow(
        "ping",
        "datagram",
        map("type", "renewal", "gap", time(Math.max(1e-6, interval)), "size", Probes.BYTES + "B"));
  }

  /** Sends probes over the idle link. The share that was lost is NaN if it is not known. */
  public Repeat repeat(Probes probes, double lossRatio) {
    double interval = Math.max(1e-3, Math.min(probes.interval(), 60));
    // A varying rate costs time for each change, whether or not anything is sent.
    int count = link.get("bandwidth") instanceof Map ? PROBES / 10 : PROBES;
    Results results =
        run(List.of(probeFlow(interval)), count * interval, 1, map("series", map("samples", 0)));
    Repeat repeat =
        new Repeat(
            new LinkedHashMap<>(),
            new LinkedHashMap<>(),
            "The pings were repeated with " + count + " probes on the idle link.");
    addRoundTrips(repeat, "ping", probes, results);
    if (!Double.isNaN(lossRatio)) {
      add(
          repeat,
          "ping_loss_ratio",
          lossRatio,
          results.onlyPoint().flow("ping").mean(Metric.LOSS_RATIO));
    }
    return repeat;
  }

  /** The way back has no faults and no load, so a reply always takes the same time. */
  private void addRoundTrips(Repeat repeat, String name, Probes probes, Results results) {
    Estimates oneWay = results.onlyPoint().flow("ping");
    double back = delay + 8 * Probes.BYTES / rate;
    Quantiles recorded = probes.roundTrips();
    add(repeat, name + "_mean_s", recorded.mean(), oneWay.mean(Metric.DELAY) + back);
    add(repeat, name + "_p50_s", recorded.median(), oneWay.mean(Metric.DELAY_P50) + back);
    add(repeat, name + "_p99_s", recorded.at(0.99), oneWay.mean(Metric.DELAY_P99) + back);
  }

  private static void add(Repeat repeat, String key, double recorded, double simulated) {
    repeat.recorded().put(key, recorded);
    repeat.simulated().put(key, simulated);
  }
}
