package dev.sojourn.experiment.record;

import dev.sojourn.engine.Simulation;
import dev.sojourn.experiment.document.PlainJson;
import dev.sojourn.experiment.plan.RecordPlan;
import dev.sojourn.experiment.scenario.RecordSettings;
import dev.sojourn.formats.packet.IpPacket;
import dev.sojourn.formats.packet.PcapngWriter;
import dev.sojourn.formats.packet.Recorded;
import dev.sojourn.netmodel.endpoint.Frame;
import dev.sojourn.netmodel.runtime.Sighting;
import dev.sojourn.protocols.tcp.Segments;
import dev.sojourn.settings.Time;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One capture. Flows of TCP get TCP's headers, and everything else UDP's. */
final class CaptureFile {
  private static final int FIRST_ADDRESS = 0x0a000001;
  private static final int FIRST_PORT = 49_152;
  private static final int PORTS = 16_384;

  /** The discard service, whose payload Wireshark leaves alone. */
  private static final int RECEIVING_PORT = 9;

  private static final class Conversation {
    int port;
    long dataEnd;
  }

  final RecordPlan.Tap tap;

  private final Simulation simulation;
  private final List<String> nodeNames;
  private final PcapngWriter file;
  private final Set<Integer> named = new HashSet<>();
  private final Map<List<Object>, Conversation> conversations = new HashMap<>();
  private int packets;
  private boolean isCut;

  CaptureFile(RecordPlan.Tap tap, Simulation simulation, List<String> nodeNames) {
    this.tap = tap;
    this.simulation = simulation;
    this.nodeNames = nodeNames;
    file = new PcapngWriter(place());
  }

  String place() {
    RecordSettings.Capture capture = tap.capture();
    return capture.flow() != null
        ? "flow " + capture.flow()
        : capture.node() != null ? "node " + capture.node() : "link " + capture.link();
  }

  boolean isOpen() {
    Time until = tap.capture().until();
    return !isCut
        && simulation.now() >= tap.capture().from().nanos()
        && (until == null || simulation.now() < until.nanos());
  }

  void add(Sighting packet, Recorded.Way way) {
    isCut |= isOpen() && packets == tap.capture().limit();
    if (!isOpen()) {
      return;
    }
    packets++;
    Conversation conversation =
        conversations.computeIfAbsent(
            List.of(packet.subject(), packet.connection()), unused -> new Conversation());
    conversation.port =
        conversation.port > 0 ? conversation.port : FIRST_PORT + (conversations.size() - 1) % PORTS;
    int ecn = packet.isMarked() ? 3 : packet.frame().isEcnCapable() ? 2 : 0;
    IpPacket.Envelope envelope =
        new IpPacket.Envelope(
            address(packet.from()),
            packet.isReply() ? RECEIVING_PORT : conversation.port,
            address(packet.to()),
            packet.isReply() ? conversation.port : RECEIVING_PORT,
            (int) packet.id(),
            ecn);
    IpPacket.Segment segment = segmentOf(packet.frame(), conversation);
    if (segment != null) {
      file.packet(
          simulation.now(),
          IpPacket.tcp(envelope, segment, packet.bytes() - segment.payload()),
          way,
          "");
    } else {
      file.packet(
          simulation.now(),
          IpPacket.udp(envelope, packet.bytes()),
          way,
          packet.subject() + ": " + packet.frame());
    }
  }

  private int address(int node) {
    if (named.add(node)) {
      file.name(FIRST_ADDRESS + node, nodeNames.get(node));
    }
    return FIRST_ADDRESS + node;
  }

  /** Both ends start at sequence number 0, which their SYNs take, as each FIN takes one. */
  private static IpPacket.@Nullable Segment segmentOf(Frame frame, Conversation conversation) {
    if (frame instanceof Segments.Data data) {
      conversation.dataEnd = Math.max(conversation.dataEnd, data.end());
      return new IpPacket.Segment(
          IpPacket.ACK | (data.cwr() ? IpPacket.CWR : 0),
          1 + data.start(),
          1,
          List.of(),
          (int) (data.end() - data.start()));
    } else if (frame instanceof Segments.Ack ack) {
      conversation.dataEnd = Math.max(conversation.dataEnd, ack.next());
      List<Long> edges =
          ack.sacks().stream()
              .flatMap(block -> Stream.of(1 + block.start(), 1 + block.end()))
              .toList();
      return new IpPacket.Segment(
          IpPacket.ACK | (ack.ece() ? IpPacket.ECE : 0), 1, 1 + ack.next(), edges, 0);
    } else if (frame instanceof Segments.Syn) {
      return bare(IpPacket.SYN, 0, 0);
    } else if (frame instanceof Segments.SynAck) {
      return bare(IpPacket.SYN | IpPacket.ACK, 0, 1);
    } else if (frame instanceof Segments.OpenAck) {
      return bare(IpPacket.ACK, 1, 1);
    } else if (frame instanceof Segments.Fin) {
      return bare(IpPacket.FIN | IpPacket.ACK, 1 + conversation.dataEnd, 1);
    } else if (frame instanceof Segments.FinAck) {
      return bare(IpPacket.FIN | IpPacket.ACK, 1, 2 + conversation.dataEnd);
    }
    return frame instanceof Segments.LastAck
        ? bare(IpPacket.ACK, 2 + conversation.dataEnd, 2)
        : null;
  }

  private static IpPacket.Segment bare(int flags, long sequence, long acknowledged) {
    return new IpPacket.Segment(flags, sequence, acknowledged, List.of(), 0);
  }

  /** Returns a name that any file system takes, whatever the place is called. */
  String fileName(String prefix) {
    String plain = place().replaceAll("[^A-Za-z0-9]+", "-");
    return prefix
        + plain.substring(0, Math.min(plain.length(), 60)).replaceFirst("-$", "")
        + ".pcapng";
  }

  ByteBuffer content() {
    return ByteBuffer.wrap(file.toBytes());
  }

  Map<String, Object> toMap(String fileName) {
    return PlainJson.map("file", fileName, "place", place(), "packets", packets, "cut", isCut);
  }
}
