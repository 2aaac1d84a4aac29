package dev.sojourn.formats.exchange;

import static java.util.Objects.requireNonNull;

import dev.sojourn.formats.Format;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.packet.Address;
import dev.sojourn.formats.packet.Captures;
import dev.sojourn.formats.packet.IpPacket;
import dev.sojourn.formats.packet.PacketEndpoints;
import dev.sojourn.formats.packet.PacketReader;
import dev.sojourn.formats.packet.PacketRecord;
import dev.sojourn.formats.packet.PacketTotals;
import dev.sojourn.formats.packet.TcpSegment;
import dev.sojourn.formats.packet.TimeOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Streams a capture into a {@link Session}. It needs only TCP's headers. */
public final class CaptureSession {
  /** A client's silence of this length ends a page, as in Mah's model of HTTP traffic (1997). */
  private static final long BETWEEN_PAGES_NANOS = 1_000_000_000;

  /** A closed connection is remembered this long, for its last ACKs and retransmissions. */
  private static final long CLOSED_KEPT_NANOS = 60_000_000_000L;

  private static final int MOST_REMEMBERED = 100_000;

  private final Input input;
  private final List<Step> steps = new ArrayList<>();
  private final CaptureFlaws flaws = new CaptureFlaws();
  private final Map<Address, CapturedClient> clients = new LinkedHashMap<>(16, 0.75f, true);

  /** By their ends as the client sends, with the least recently used first. */
  private final Map<PacketEndpoints, CapturedConnection> open =
      new LinkedHashMap<>(16, 0.75f, true);

  private final Map<PacketEndpoints, CapturedConnection> closed = new LinkedHashMap<>();

  private CaptureSession(Input input) {
    this.input = input;
  }

  /**
   * Times count from the first TCP packet that passes, or with the offset from the file's first.
   */
  public static Session read(Input input, Predicate<PacketRecord> filter, boolean keepsOffset) {
    PacketTotals totals = new PacketTotals();
    try (PacketReader reader = PacketReader.open(input, Format.PCAP, false)) {
      for (PacketRecord record; (record = reader.next()) != null; ) {
        totals.add(record);
      }
    }
    if (totals.untimed() > 0) {
      throw input.problem(
          0, totals.untimed() + " of its packets have no time, so it cannot be replayed");
    }
    CaptureSession session = new CaptureSession(input);
    long origin = keepsOffset ? totals.earliest() : PacketRecord.NO_TIME;
    try (PacketReader reader =
        new TimeOrder(input, Captures.openWithHeaders(input), filter, totals.mostLate())) {
      for (PacketRecord record; (record = reader.next()) != null; ) {
        PacketEndpoints ends = record.ends();
        TcpSegment segment = TcpSegment.of(record);
        if (ends == null || !ends.protocol().equals("tcp")) {
          session.flaws.addOther(record);
        } else if (segment == null) {
          session.flaws.unreadable++;
        } else {
          origin = origin == PacketRecord.NO_TIME ? record.nanos() : origin;
          session.add(ends, segment, record.nanos() - origin);
        }
      }
    }
    return session.finish(totals.records());
  }

  private void add(PacketEndpoints ends, TcpSegment segment, long time) {
    CapturedConnection connection = find(ends);
    connection = connection != null ? connection : find(ends.reversed());
    boolean isSyn = segment.has(IpPacket.SYN) && !segment.has(IpPacket.ACK);
    if (connection != null
        && isSyn
        && connection.isReplacedBy(segment, connection.fromClient().equals(ends))) {
      open.remove(connection.fromClient());
      closed.remove(connection.fromClient());
      connection.finish();
      connection = null;
    }
    if (connection == null) {
      boolean isByClient =
          segment.has(IpPacket.SYN) ? isSyn : ends.sourcePort() >= ends.destinationPort();
      connection = begin(isByClient ? ends : ends.reversed(), time);
    }
    connection.add(segment, connection.fromClient().equals(ends), time);
    if (connection.isClosed() && open.remove(connection.fromClient()) != null) {
      closed.put(connection.fromClient(), connection);
    }
  }

  private @Nullable CapturedConnection find(PacketEndpoints fromClient) {
    CapturedConnection connection = open.get(fromClient);
    return connection != null ? connection : closed.get(fromClient);
  }

  private CapturedConnection begin(PacketEndpoints fromClient, long time) {
    forget(closed, time - CLOSED_KEPT_NANOS, MOST_REMEMBERED / 4);
    forget(open, Long.MIN_VALUE, MOST_REMEMBERED);
    if (clients.size() > MOST_REMEMBERED) {
      clients.remove(clients.keySet().iterator().next());
    }
    CapturedClient client =
        clients.computeIfAbsent(fromClient.source(), unused -> new CapturedClient());
    CapturedConnection connection = new CapturedConnection(fromClient, client, flaws, this::keep);
    open.put(fromClient, connection);
    return connection;
  }

  private static void forget(
      Map<PacketEndpoints, CapturedConnection> connections, long silentSince, int most) {
    for (Iterator<CapturedConnection> oldest = connections.values().iterator();
        oldest.hasNext(); ) {
      CapturedConnection connection = oldest.next();
      if (connection.lastTime >= silentSince && connections.size() <= most) {
        return;
      }
      connection.finish();
      oldest.remove();
    }
  }

  private void keep(Step step) {
    steps.add(step);
    if (steps.size() % 4096 == 0) {
      Session.requireRoom(steps.size(), input);
    }
  }

  private Session finish(long records) {
    forget(closed, Long.MAX_VALUE, 0);
    forget(open, Long.MAX_VALUE, 0);
    clients.clear();
    if (steps.isEmpty()) {
      throw input.problem(
          0,
          "none of its "
              + records
              + " packets is TCP that carries data and passes any filter, so it has no exchanges"
              + (flaws.others().isEmpty()
                  ? ""
                  : "; it has " + flaws.others() + ", which 'replay: packets' sends"));
    }
    flaws.report(input);
    return new Session(steps, CaptureSession::numberPages);
  }

  private static void numberPages(List<Exchange> exchanges) {
    Map<Address, Exchange> lastToEnd = new HashMap<>();
    int pages = 0;
    for (Exchange exchange : exchanges) {
      Address client = requireNonNull(exchange.conversation.fromClient()).source();
      Exchange last = lastToEnd.get(client);
      exchange.page =
          last != null && exchange.start - last.end < BETWEEN_PAGES_NANOS ? last.page : pages++;
      if (last == null || exchange.end >= last.end) {
        lastToEnd.put(client, exchange);
      }
    }
  }
}
