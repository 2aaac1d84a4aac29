package dev.sojourn.experiment;

import dev.sojourn.formats.packet.IpPacket;
import dev.sojourn.formats.packet.PacketRecord;
import dev.sojourn.formats.packet.PcapngWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Writes the capture of some TCP connections, at a client that is 100 ms of round trip from its
 * server.
 */
final class TcpCapture {
  static final int CLIENT = 0x0a000001;
  private static final int MSS = 1000;

  private record Packet(long nanos, boolean isByClient, IpPacket packet) {}

  private final List<Packet> packets = new ArrayList<>();

  /** Times are in milliseconds. */
  final class Connection {
    private final int port;

    // They wrap within the first response.
    private long up = 7;
    private long down = 0xffff_ff00L;

    Connection(int port) {
      this.port = port;
    }

    Connection open(double at) {
      add(at, true, IpPacket.SYN, up++, 0);
      add(at + 100, false, IpPacket.SYN | IpPacket.ACK, down++, 0);
      return add(at + 100, true, IpPacket.ACK, up, 0);
    }

    Connection ask(double at, int bytes) {
      add(at, true, IpPacket.ACK | IpPacket.PSH, up, bytes);
      up += bytes;
      return this;
    }

    /** Its segments come a millisecond apart, and each is acknowledged. */
    Connection answer(double at, int bytes) {
      for (int sent = 0; sent < bytes; sent += MSS) {
        int size = Math.min(MSS, bytes - sent);
        add(at + (double) sent / MSS, false, IpPacket.ACK, down, size);
        down += size;
        add(at + (double) sent / MSS, true, IpPacket.ACK, up, 0);
      }
      return this;
    }

    Connection answerAgain(double at, int bytes) {
      return add(at, false, IpPacket.ACK, down - bytes, bytes);
    }

    Connection close(double at) {
      add(at, true, IpPacket.ACK | IpPacket.FIN, up++, 0);
      return add(at + 100, false, IpPacket.ACK | IpPacket.FIN, down++, 0);
    }

    private Connection add(double at, boolean isByClient, int flags, long sequence, int payload) {
      IpPacket.Envelope envelope =
          isByClient
              ? new IpPacket.Envelope(CLIENT, port, CLIENT + 1, 443, 0, 0)
              : new IpPacket.Envelope(CLIENT + 1, 443, CLIENT, port, 0, 0);
      IpPacket.SynOptions options =
          (flags & IpPacket.SYN) != 0 ? new IpPacket.SynOptions(MSS, true) : null;
      packets.add(
          new Packet(
              Math.round(at * 1e6),
              isByClient,
              IpPacket.tcp(
                  envelope,
                  new IpPacket.Segment(
                      flags, sequence, isByClient ? down : up, List.of(), options, 65_535, payload),
                  40)));
      return this;
    }
  }

  Connection on(int port) {
    return new Connection(port);
  }

  void writeTo(Path file, boolean withServer) throws IOException {
    PcapngWriter writer = new PcapngWriter("test");
    packets.stream()
        .filter(packet -> withServer || packet.isByClient())
        .sorted(Comparator.comparingLong(Packet::nanos))
        .forEach(each -> writer.packet(each.nanos(), each.packet(), PacketRecord.Way.UNKNOWN, ""));
    Files.write(file, writer.toBytes());
  }
}
