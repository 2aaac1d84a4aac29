package dev.sojourn.experiment.path;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.packet.Address;
import dev.sojourn.formats.packet.Captures;
import dev.sojourn.formats.packet.IpPacket;
import dev.sojourn.formats.packet.PacketEndpoints;
import dev.sojourn.formats.packet.PacketReader;
import dev.sojourn.formats.packet.PacketRecord;
import dev.sojourn.formats.packet.TcpSegment;
import dev.sojourn.settings.text.Decimals;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The TCP data that one host sent to another, over any number of connections. */
public final class SenderCapture {
  private static final int MOST_PACKETS = 1_000_000;
  private static final int MOST_PAIRS = 100_000;
  private static final int FEWEST_ROUND_TRIPS = 10;
  private static final int USUAL_MTU = 1500;
  private static final int LARGEST_JUMBO = 9216;
  private static final int SMALLEST_MSS = 536;
  private static final int TCP_HEADER = 20;

  private record Hosts(Address sender, Address receiver) {
    static Hosts of(PacketEndpoints ends) {
      return new Hosts(ends.source(), ends.destination());
    }

    @Override
    public String toString() {
      return "from " + sender + " to " + receiver;
    }
  }

  /** What a first reading finds of the data that go one way. */
  private static final class Sizes {
    final Multiset<Integer> payloads = HashMultiset.create();
    long bytes;
    int headers;
    int announcedMss = Integer.MAX_VALUE;
  }

  /** Takes a TCP packet with a time, and returns whether to read on. */
  private interface Visitor {
    boolean visit(PacketRecord record, PacketEndpoints ends, TcpSegment segment);
  }

  private final Hosts hosts;
  private final List<Scoreboard> connections = new ArrayList<>();
  private final Map<PacketEndpoints, Scoreboard> open = new HashMap<>();
  private final Map<PacketEndpoints, Integer> synSequences = new HashMap<>();
  private long firstNanos = PacketRecord.NO_TIME;
  private double now;
  private int offloaded;

  final List<SentPacket> packets = new ArrayList<>();
  final int segmentBytes;
  final int headerBytes;

  private SenderCapture(Hosts hosts, Sizes sizes) {
    this.hosts = hosts;
    headerBytes = sizes.headers;
    segmentBytes = segmentBytes(sizes, hosts.sender.isVersion4() ? 20 : 40);
  }

  /** Reads the largest transfer in a capture, and notes in the input what it left out. */
  public static SenderCapture read(Input input) {
    SenderCapture capture = readLargest(input);
    if (capture.timed().size() < FEWEST_ROUND_TRIPS) {
      throw input.problem(
          0,
          "its largest transfer, "
              + capture.hosts
              + ", has "
              + capture.timed().size()
              + " packets that an ACK times, and at least "
              + FEWEST_ROUND_TRIPS
              + " are needed; capture both directions of a longer one");
    } else if (capture.isAtReceiver()) {
      throw input.problem(
          0,
          "it was taken at the receiver, "
              + capture.hosts.receiver
              + ", whose ACKs follow the data after "
              + Decimals.format(1e3 * capture.leastRoundTrip(), 2)
              + " ms, so it shows neither the queue nor what was lost; capture at the sender, "
              + capture.hosts.sender
              + ", or send the other way");
    }
    capture.remark(input);
    return capture;
  }

  /**
   * Returns the packets of a simulated capture, which has none if the handshake never got through.
   */
  static List<SentPacket> packetsIn(Input input) {
    return survey(input).entrySet().stream()
        .filter(pair -> pair.getValue().bytes > 0)
        .findFirst()
        .map(pair -> follow(input, pair.getKey(), pair.getValue()).packets)
        .orElse(List.of());
  }

  private static SenderCapture readLargest(Input input) {
    Map<Hosts, Sizes> pairs = survey(input);
    Map.Entry<Hosts, Sizes> largest =
        pairs.entrySet().stream()
            .filter(pair -> pair.getValue().bytes > 0)
            .max(Comparator.comparingLong(pair -> pair.getValue().bytes))
            .orElseThrow(
                () ->
                    input.problem(
                        0, "it has no TCP data with whole headers, which a path is fitted to"));
    Hosts hosts = largest.getKey();
    SenderCapture capture = follow(input, hosts, largest.getValue());
    Hosts back = new Hosts(/* sender= */ hosts.receiver, /* receiver= */ hosts.sender);
    Sizes used = largest.getValue();
    Sizes upload = pairs.get(back);
    // A speed test downloads and uploads, and its client is the sender of the upload.
    if (capture.isAtReceiver() && upload != null && upload.bytes > used.bytes / 20) {
      SenderCapture other = follow(input, back, upload);
      if (other.timed().size() >= FEWEST_ROUND_TRIPS) {
        capture = other;
        used = upload;
      }
    }
    double share =
        (double) used.bytes / (double) pairs.values().stream().mapToLong(each -> each.bytes).sum();
    if (share < 0.95) {
      input.assume(
          "used only the data "
              + capture.hosts
              + ", which are "
              + Math.round(100 * share)
              + "% of its TCP data");
    }
    return capture;
  }

  private static void scan(Input input, Visitor visitor) {
    try (PacketReader reader = Captures.openWithHeaders(input)) {
      for (PacketRecord record; (record = reader.next()) != null; ) {
        PacketEndpoints ends = record.ends();
        TcpSegment segment = TcpSegment.of(record);
        if (ends != null
            && segment != null
            && record.nanos() != PacketRecord.NO_TIME
            && !visitor.visit(record, ends, segment)) {
          return;
        }
      }
    }
  }

  private static Map<Hosts, Sizes> survey(Input input) {
    Map<Hosts, Sizes> pairs = new LinkedHashMap<>();
    scan(
        input,
        (record, ends, segment) -> {
          if (segment.has(IpPacket.SYN) && segment.mss() >= SMALLEST_MSS) {
            // Each end keeps to the lesser of the two.
            for (PacketEndpoints way : List.of(ends, ends.reversed())) {
              Sizes sizes = pairs.computeIfAbsent(Hosts.of(way), unused -> new Sizes());
              sizes.announcedMss = Math.min(sizes.announcedMss, segment.mss());
            }
          }
          if (segment.payload() > 0) {
            Sizes sizes = pairs.computeIfAbsent(Hosts.of(ends), unused -> new Sizes());
            sizes.bytes += segment.payload();
            sizes.payloads.add(segment.payload());
            sizes.headers = segment.ipBytes() - segment.payload();
          }
          return pairs.size() < MOST_PAIRS;
        });
    if (pairs.size() >= MOST_PAIRS) {
      input.assume(
          "looked for its largest transfer only among the first " + MOST_PAIRS + " pairs of hosts");
    }
    return pairs;
  }

  /** Returns the payload of a full packet on the wire, which offloaded records exceed. */
  private static int segmentBytes(Sizes sizes, int ipHeader) {
    int largest = sizes.payloads.elementSet().stream().max(Integer::compare).orElseThrow();
    int options = sizes.headers - ipHeader - TCP_HEADER;
    if (sizes.announcedMss < Integer.MAX_VALUE) {
      // RFC 6691 has options count against the MSS, but a simulator's need not.
      return largest <= sizes.announcedMss ? largest : Math.max(1, sizes.announcedMss - options);
    } else if (largest + sizes.headers <= USUAL_MTU) {
      return largest;
    }
    int usual = Math.max(SMALLEST_MSS, USUAL_MTU - sizes.headers);
    return IntStream.concat(
            IntStream.iterate(usual, size -> size >= SMALLEST_MSS, size -> size - 1),
            IntStream.iterate(
                LARGEST_JUMBO - sizes.headers, size -> size > usual, size -> size - 1))
        .filter(size -> 2 * multiplesOf(size, sizes.payloads) > sizes.payloads.size())
        .findFirst()
        .orElse(usual);
  }

  private static long multiplesOf(int size, Multiset<Integer> payloads) {
    return IntStream.rangeClosed(1, (1 << 16) / size)
        .mapToLong(n -> payloads.count(n * size))
        .sum();
  }

  private static SenderCapture follow(Input input, Hosts hosts, Sizes sizes) {
    SenderCapture capture = new SenderCapture(hosts, sizes);
    scan(input, capture::take);
    // An ACK that comes too soon for a retransmission is that of the packet before.
    double tooSoon = 0.9 * Math.min(capture.leastRoundTrip(), capture.handshake(0));
    capture.packets.stream()
        .filter(packet -> packet.roundTrip() < tooSoon)
        .forEach(Scoreboard::undo);
    return capture;
  }

  private boolean take(PacketRecord record, PacketEndpoints ends, TcpSegment segment) {
    boolean isFromSender = Hosts.of(ends).equals(hosts);
    if (!isFromSender && !Hosts.of(ends.reversed()).equals(hosts)) {
      return true;
    }
    firstNanos = firstNanos == PacketRecord.NO_TIME ? record.nanos() : firstNanos;
    now = Math.max(now, (double) (record.nanos() - firstNanos) / 1e9);
    PacketEndpoints forward = isFromSender ? ends : ends.reversed();
    if (segment.has(IpPacket.SYN) && !segment.has(IpPacket.ACK)) {
      Integer before = synSequences.put(forward, segment.sequence());
      if (before == null || before != segment.sequence()) {
        open.remove(forward);
      }
    }
    Scoreboard connection = open.get(forward);
    if (connection == null) {
      connection = new Scoreboard(connections.size(), segmentBytes, packets);
      connections.add(connection);
      open.put(forward, connection);
    }
    if (isFromSender) {
      offloaded += segment.payload() > segmentBytes ? 1 : 0;
      connection.fromSender(now, segment);
    } else {
      connection.fromReceiver(now, segment);
    }
    return packets.size() < MOST_PACKETS && connections.size() < MOST_PAIRS;
  }

  List<SentPacket> timed() {
    return packets.stream().filter(packet -> packet.isTimed && packet.roundTrip() >= 0).toList();
  }

  private double leastOf(ToDoubleFunction<Scoreboard> time) {
    return connections.stream().mapToDouble(time).min().orElseThrow();
  }

  private double leastRoundTrip() {
    return timed().stream().mapToDouble(SentPacket::roundTrip).min().orElse(Double.NaN);
  }

  /** Returns the quickest handshake's round trip less the time to send its bytes, or infinity. */
  double handshake(double secondsPerByte) {
    return leastOf(connection -> connection.handshake - connection.handshakeBytes * secondsPerByte);
  }

  /** Returns whether the start of the first transfer is in it, when the queue was still empty. */
  boolean hasStart() {
    return hasStartOf(packets.get(0).connection);
  }

  boolean hasStartOf(int connection) {
    return connections.get(connection).hasSyn();
  }

  private int missed() {
    return connections.stream().mapToInt(connection -> connection.missed).sum();
  }

  private boolean isAtReceiver() {
    double toReceiver = leastRoundTrip();
    double toSender = leastOf(connection -> connection.senderRoundTrip);
    if (Double.isFinite(toSender)) {
      return toSender > 4 * toReceiver;
    }
    // A receiver sees holes where packets were lost, and answers sooner than a packet can be sent.
    return toReceiver < 1e-3 && (missed() > 0 || toReceiver < Math.min(2e-4, now / packets.size()));
  }

  private void remark(Input input) {
    double toSender = leastOf(connection -> connection.senderRoundTrip);
    if (Double.isFinite(toSender) && toSender > Math.max(1e-3, 0.05 * leastRoundTrip())) {
      input.assume(
          "it seems to be taken "
              + Decimals.format(1e3 * toSender, 3)
              + " ms of round trip away from the sender; the model leaves out that part of the"
              + " path, and is wrong if the bottleneck is there");
    } else if (!Double.isFinite(toSender) && leastRoundTrip() < 1e-3) {
      input.assume(
          "took it for the sender's, though with so short a round trip it may be the receiver's");
    }
    if (packets.size() >= MOST_PACKETS || connections.size() >= MOST_PAIRS) {
      input.assume("used its first " + packets.size() + " packets of data");
    }
    if (offloaded > 0) {
      input.assume(
          "cut "
              + offloaded
              + " offloaded records into packets of "
              + (segmentBytes + headerBytes)
              + " B, each sent at its record's time");
    }
    if (missed() > 0) {
      input.assume(
          "it misses " + missed() + " packets; took them to be sent with the next that it has");
    }
    if (connections.stream().anyMatch(connection -> connection.marks > 0)) {
      input.assume("its ACKs echo ECN marks, which the model's drop-tail queue does not make");
    }
    if (connections.stream().noneMatch(connection -> connection.hasSack)
        && packets.stream().anyMatch(SentPacket::isLost)) {
      input.assume(
          "it shows no SACK blocks, so its losses are less certain; if they were cut off, capture"
              + " 128 B of each packet");
    }
  }

  public int size() {
    return packets.size();
  }

  /** Returns text such as "5000 packets from 10.0.0.1 to 10.0.0.2 in 2 connections, over 6 s". */
  public String describe() {
    long count = packets.stream().mapToInt(packet -> packet.connection).distinct().count();
    return size()
        + " packets "
        + hosts
        + (count > 1 ? " in " + count + " connections" : "")
        + ", over "
        + Decimals.format(now, 3)
        + " s";
  }
}
