package dev.sojourn.experiment.record;

import dev.sojourn.formats.packet.IpPacket;
import dev.sojourn.netmodel.endpoint.Frame;
import dev.sojourn.protocols.tcp.Segments;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the TCP headers of one connection's segments, in the order that a capture sees them. Both
 * ends start at sequence number 0, which their SYNs take, as each FIN takes one.
 */
final class TcpHeaders {
  private static final int BARE_HEADERS = 40;

  private long dataEnd;

  /** As the handshake announced it, if the capture saw that. */
  private long window = Long.MAX_VALUE;

  /** Returns null for a frame that is not TCP's. */
  IpPacket.@Nullable Segment of(Frame frame) {
    if (frame instanceof Segments.Data data) {
      dataEnd = Math.max(dataEnd, data.end());
      int flags = IpPacket.ACK | (data.cwr() ? IpPacket.CWR : 0);
      int payload = (int) (data.end() - data.start());
      return new IpPacket.Segment(flags, 1 + data.start(), 1, List.of(), null, window, payload);
    } else if (frame instanceof Segments.Ack ack) {
      dataEnd = Math.max(dataEnd, ack.next());
      List<Long> edges =
          ack.sacks().stream()
              .flatMap(block -> Stream.of(1 + block.start(), 1 + block.end()))
              .toList();
      int flags = IpPacket.ACK | (ack.ece() ? IpPacket.ECE : 0);
      return new IpPacket.Segment(flags, 1, 1 + ack.next(), edges, null, window, 0);
    } else if (frame instanceof Segments.Syn syn) {
      // RFC 3168, 6.1.1: a SYN asks for ECN with ECE and CWR, and its answer agrees with ECE alone.
      return syn(syn, syn.options(), syn.options().ecn() ? IpPacket.ECE | IpPacket.CWR : 0, 0);
    } else if (frame instanceof Segments.SynAck answer) {
      int flags = IpPacket.ACK | (answer.options().ecn() ? IpPacket.ECE : 0);
      return syn(answer, answer.options(), flags, 1);
    } else if (frame instanceof Segments.OpenAck) {
      return bare(IpPacket.ACK, 1, 1);
    } else if (frame instanceof Segments.Fin) {
      return bare(IpPacket.FIN | IpPacket.ACK, 1 + dataEnd, 1);
    } else if (frame instanceof Segments.FinAck) {
      return bare(IpPacket.FIN | IpPacket.ACK, 1, 2 + dataEnd);
    }
    return frame instanceof Segments.LastAck ? bare(IpPacket.ACK, 2 + dataEnd, 2) : null;
  }

  private IpPacket.Segment syn(
      Frame frame, Segments.Options options, int flags, long acknowledged) {
    window = options.receiveWindow();
    // RFC 6691: the MSS option allows for fixed headers only, so options count as part of it.
    int mss = options.mss() + Math.max(0, frame.bytes() - BARE_HEADERS);
    IpPacket.SynOptions announced = new IpPacket.SynOptions(mss, options.sack());
    return new IpPacket.Segment(
        IpPacket.SYN | flags, 0, acknowledged, List.of(), announced, window, 0);
  }

  private IpPacket.Segment bare(int flags, long sequence, long acknowledged) {
    return new IpPacket.Segment(flags, sequence, acknowledged, List.of(), null, window, 0);
  }
}
