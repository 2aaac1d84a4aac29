package dev.sojourn.formats.packet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Writes a pcapng file of raw IP packets, with times in nanoseconds, into memory. */
public final class PcapngWriter {
  private static final int RAW_IP = 101;
  private static final int COMMENT = 1;
  private static final int LONGEST_TEXT = 200;

  private final ByteArrayOutputStream file = new ByteArrayOutputStream();
  private final ByteBuffer body = ByteBuffer.allocate(4096).order(ByteOrder.LITTLE_ENDIAN);

  /** Takes the name of the one interface. */
  public PcapngWriter(String place) {
    body.putInt(PcapngReader.BYTE_ORDER_MAGIC).putShort((short) 1).putShort((short) 0).putLong(-1);
    option(4, text("Sojourn"));
    endBlock(PcapngReader.SECTION, true);
    body.putShort((short) RAW_IP).putShort((short) 0).putInt(0);
    option(2, text(place));
    option(PcapngReader.RESOLUTION_OPTION, new byte[] {9});
    endBlock(PcapngReader.INTERFACE, true);
  }

  /** Gives an IPv4 address a name, which Wireshark can show instead. */
  public void name(int address, String name) {
    byte[] text = text(name);
    option(1, ByteBuffer.allocate(4 + text.length + 1).putInt(address).put(text).array());
    endBlock(4, true);
  }

  /** Adds a packet of which only the headers are kept. An empty comment is left out. */
  public void packet(long nanos, IpPacket packet, PacketRecord.Way way, String comment) {
    byte[] headers = packet.headers();
    body.putInt(0)
        .putInt((int) (nanos >>> 32))
        .putInt((int) nanos)
        .putInt(headers.length)
        .putInt(packet.length())
        .put(headers);
    if (way != PacketRecord.Way.UNKNOWN) {
      option(
          PcapngReader.FLAGS_OPTION,
          new byte[] {(byte) (way == PacketRecord.Way.INBOUND ? 1 : 2), 0, 0, 0});
    }
    if (!comment.isEmpty()) {
      option(COMMENT, text(comment));
    }
    endBlock(PcapngReader.ENHANCED_PACKET, way != PacketRecord.Way.UNKNOWN || !comment.isEmpty());
  }

  public byte[] toBytes() {
    return file.toByteArray();
  }

  private static byte[] text(String text) {
    return text.substring(0, Math.min(text.length(), LONGEST_TEXT))
        .replace('\0', ' ')
        .getBytes(UTF_8);
  }

  private void option(int code, byte[] value) {
    body.putShort((short) code)
        .putShort((short) value.length)
        .put(value)
        .put(new byte[-value.length & 3]);
  }

  private void endBlock(int type, boolean hasOptions) {
    if (hasOptions) {
      body.putInt(0);
    }
    int length = body.position() + 12;
    file.writeBytes(
        ByteBuffer.allocate(length)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(type)
            .putInt(length)
            .put(body.flip())
            .putInt(length)
            .array());
    body.clear();
  }
}
