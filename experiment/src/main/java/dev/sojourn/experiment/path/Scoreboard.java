package dev.sojourn.experiment.path;

import dev.sojourn.formats.packet.IpPacket;
import dev.sojourn.formats.packet.TcpSegment;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Follows one connection's data and ACKs, and decides the fate of each packet. */
final class Scoreboard {
  /** A longer jump in the sequence is not filled in. */
  private static final int MOST_MISSED_SEGMENTS = 1000;

  private static final int MOST_STAMPS = 10_000;

  private record Stamp(int value, double seen) {}

  private final int number;
  private final int segmentBytes;
  private final List<SentPacket> all;

  // Both hold the latest transmission of a segment, by the sequence number after it.
  private final NavigableMap<Long, SentPacket> unacked = new TreeMap<>();
  private final NavigableMap<Long, SentPacket> resent = new TreeMap<>();

  private final Deque<Stamp> stamps = new ArrayDeque<>();
  private boolean hasBegun;
  private long first;
  private long next;
  private int latestAcked = -1;
  private int syns;
  private double synSent;
  private double synReceived = Double.NaN;
  private int synBytes;

  /** From the sender's SYN to its ACK. */
  double handshake = Double.POSITIVE_INFINITY;

  /** The size of those two packets together. */
  int handshakeBytes;

  /** The least time from the capture point to the sender and back. */
  double senderRoundTrip = Double.POSITIVE_INFINITY;

  boolean hasSack;
  int missed;
  int marks;

  Scoreboard(int number, int segmentBytes, List<SentPacket> all) {
    this.number = number;
    this.segmentBytes = segmentBytes;
    this.all = all;
  }

  boolean hasSyn() {
    return syns > 0;
  }

  /** Sequence numbers wrap at 32 bits. */
  private long unwrap(long sequence) {
    return next + (int) (sequence - next);
  }

  void fromSender(double time, TcpSegment segment) {
    noteEcho(time, segment);
    if (segment.has(IpPacket.SYN)) {
      syns++;
      synSent = time;
      synBytes = segment.ipBytes();
    }
    if (segment.payload() == 0 && !segment.has(IpPacket.SYN)) {
      return;
    }
    long start = (long) segment.sequence() + (segment.has(IpPacket.SYN) ? 1 : 0);
    if (!hasBegun) {
      hasBegun = true;
      first = start;
      next = start;
    }
    start = unwrap(start);
    int headers = segment.ipBytes() - segment.payload();
    if (start > next && start - next <= (long) MOST_MISSED_SEGMENTS * segmentBytes) {
      // What the capture missed still crossed the path.
      int before = all.size();
      send(time, next, start, headers, false);
      missed += all.size() - before;
    }
    send(time, start, start + segment.payload(), headers, true);
  }

  private void noteEcho(double time, TcpSegment segment) {
    if (!Double.isNaN(synReceived) && segment.has(IpPacket.ACK)) {
      senderRoundTrip = Math.min(senderRoundTrip, time - synReceived);
      synReceived = Double.NaN;
    }
    TcpSegment.Timestamps times = segment.timestamps();
    while (times != null && !stamps.isEmpty() && times.echo() - stamps.element().value >= 0) {
      Stamp stamp = stamps.remove();
      if (stamp.value == times.echo()) {
        senderRoundTrip = Math.min(senderRoundTrip, time - stamp.seen);
      }
    }
  }

  /** A record from a host that offloads segmentation stands for several packets. */
  private void send(double time, long from, long to, int headers, boolean wasSeen) {
    for (long start = from; start < to; start += segmentBytes) {
      long end = Math.min(to, start + segmentBytes);
      int payload = (int) (end - start);
      SentPacket packet = new SentPacket(number, all.size(), time, payload + headers, payload);
      all.add(packet);
      packet.isResent = start < next;
      packet.isTimed = wasSeen && !packet.isResent;
      if (packet.isResent) {
        NavigableMap<Long, SentPacket> replaced = unacked.subMap(start, false, end, true);
        for (SentPacket earlier : replaced.values()) {
          earlier.fate = SentPacket.Fate.LOST;
          packet.earlier = earlier;
        }
        replaced.clear();
        resent.put(end, packet);
      }
      if (!packet.isResent || packet.earlier != null || start < first) {
        unacked.put(end, packet);
      }
      next = Math.max(next, end);
    }
  }

  void fromReceiver(double time, TcpSegment segment) {
    if (segment.has(IpPacket.SYN)) {
      synReceived = time;
    } else if (segment.has(IpPacket.ECE)) {
      marks++;
    }
    TcpSegment.Timestamps times = segment.timestamps();
    if (times != null
        && stamps.size() < MOST_STAMPS
        && (stamps.isEmpty() || stamps.getLast().value != times.value())) {
      stamps.add(new Stamp(times.value(), time));
    }
    if (!hasBegun || !segment.has(IpPacket.ACK)) {
      return;
    }
    long cumulative = unwrap(segment.acknowledged());
    if (syns == 1 && cumulative == first && Double.isInfinite(handshake)) {
      handshake = time - synSent;
      handshakeBytes = synBytes + segment.ipBytes();
    }
    List<SentPacket> covered = new ArrayList<>();
    take(unacked.headMap(cumulative, true), covered);
    List<Long> edges = segment.sacks().stream().map(this::unwrap).toList();
    hasSack |= !edges.isEmpty();
    for (int i = 0; i < edges.size(); i += 2) {
      if (edges.get(i) < edges.get(i + 1)) {
        take(unacked.subMap(edges.get(i), false, edges.get(i + 1), true), covered);
      }
    }
    acknowledge(time, covered);
    if (reportsDuplicate(cumulative, edges)) {
      resent.subMap(edges.get(0), false, edges.get(1), true).values().forEach(Scoreboard::undo);
    }
  }

  private static void take(Map<Long, SentPacket> some, List<SentPacket> into) {
    into.addAll(some.values());
    some.clear();
  }

  /** RFC 2883, 5: the first block is below the cumulative ACK, or within the second block. */
  private static boolean reportsDuplicate(long cumulative, List<Long> edges) {
    return !edges.isEmpty()
        && edges.get(0) < edges.get(1)
        && (edges.get(1) <= cumulative
            || (edges.size() > 2 && edges.get(0) >= edges.get(2) && edges.get(1) <= edges.get(3)));
  }

  private void acknowledge(double time, List<SentPacket> covered) {
    int latest = covered.stream().mapToInt(packet -> packet.index).max().orElse(-1);
    // Karn's rule: an ACK that covers resent data times nothing.
    boolean isAmbiguous = covered.stream().anyMatch(packet -> packet.isResent);
    for (SentPacket packet : covered) {
      packet.fate = SentPacket.Fate.ARRIVED;
      packet.acked = time;
      packet.wasAckedAlone = covered.size() == 1;
      packet.isTimed &= packet.index == latest && !isAmbiguous;
      SentPacket earlier = packet.earlier;
      if (earlier != null) {
        earlier.wasOvertaken = hasSack && earlier.index < latestAcked;
        // Without SACK, the only data known to be missing are those at which the ACKs stood still.
        if (!hasSack && packet.index != covered.get(0).index) {
          undo(packet);
        }
      } else if (!packet.isResent) {
        packet.wasOvertaken = packet.index < latestAcked;
      }
    }
    latestAcked = isAmbiguous ? latestAcked : Math.max(latestAcked, latest);
  }

  /** Takes back the loss of the transmission before one that was not needed. */
  static void undo(SentPacket needless) {
    SentPacket earlier = needless.earlier;
    if (earlier != null && earlier.isLost()) {
      earlier.fate = SentPacket.Fate.ARRIVED;
      earlier.acked = needless.acked;
      earlier.isTimed = false;
      needless.fate = SentPacket.Fate.UNKNOWN;
      needless.acked = Double.NaN;
    }
  }
}
