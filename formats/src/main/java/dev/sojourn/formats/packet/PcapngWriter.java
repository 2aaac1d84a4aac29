package dev.sojourn.formats.packet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/** Writes a pcapng file, with times in nanoseconds, into memory. */
public final class PcapngWriter {
  private static final int RAW_IP = 101;
  private static final int COMMENT = 1;
  private static final int LONGEST_TEXT = 200;

  private final ByteArrayOutputStream file = new ByteArrayOutputStream();
  private final ByteBuffer body =
      ByteBuffer.allocate(CaptureStream.MOST_KEPT + 4096).order(ByteOrder.LITTLE_ENDIAN);
  private final String place;

  /** The link type of each interface. */
  private final List<Integer> interfaces = new ArrayList<>();

  /** Takes the name of its interfaces, of which there is one for each link type. */
  public PcapngWriter(String place) {
    body.putInt(PcapngReader.BYTE_ORDER_MAGIC).putShort((short) 1).putShort((short) 0).putLong(-1);
    option(4, text("Sojourn"));
    endBlock(PcapngReader.SECTION, true);
    this.place = place;
  }

  /** An interface is described when first needed, since some tools read only one link type. */
  private int interfaceFor(int linkType) {
    if (!interfaces.contains(linkType)) {
      interfaces.add(linkType);
      body.putShort((short) linkType).putShort((short) 0).putInt(0);
      option(2, text(place));
      option(PcapngReader.RESOLUTION_OPTION, new byte[] {9});
      endBlock(PcapngReader.INTERFACE, true);
    }
    return interfaces.indexOf(linkType);
  }

  /** Gives an IPv4 address a name, which Wireshark can show instead. */
  public void name(int address, String name) {
    interfaceFor(RAW_IP);
    byte[] text = text(name);
    option(1, ByteBuffer.allocate(4 + text.length + 1).putInt(address).put(text).array());
    endBlock(4, true);
  }

  /** Adds a packet of which only the headers are kept. An empty comment is left out. */
  public void packet(long nanos, IpPacket packet, PacketRecord.Way way, String comment) {
    write(nanos, RAW_IP, ByteBuffer.wrap(packet.headers()), packet.length(), way, comment);
  }

  /** Adds a packet with the bytes that were captured of it. */
  public void packet(long nanos, PacketRecord original, PacketRecord.Way way) {
    CapturedBytes captured = requireNonNull(original.captured());
    write(nanos, captured.linkType(), captured.content().duplicate(), original.bytes(), way, "");
  }

  private void write(
      long nanos, int linkType, ByteBuffer kept, int length, PacketRecord.Way way, String comment) {
    int from = interfaceFor(linkType);
    int size = kept.remaining();
    body.putInt(from)
        .putInt((int) (nanos >>> 32))
        .putInt((int) nanos)
        .putInt(size)
        .putInt(length)
        .put(kept)
        .put(new byte[-size & 3]);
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

  public int size() {
    return file.size();
  }

  public byte[] toBytes() {
    if (interfaces.isEmpty()) {
      interfaceFor(RAW_IP);
    }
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
