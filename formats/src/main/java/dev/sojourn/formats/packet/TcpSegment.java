package dev.sojourn.formats.packet;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The TCP header of a captured packet (RFC 9293, 3.1). Sequence numbers wrap, so compare two by the
 * sign of their difference. Options that the capture cut off are absent.
 *
 * @param flags such as {@link IpPacket#SYN}
 * @param window as the header has it, before any scaling
 * @param payload its bytes of data, however few were captured
 * @param ipBytes the length of its IP packet
 * @param mss what a SYN offers, or -1
 * @param windowScale what a SYN offers, or -1
 * @param sacks the two edges of each block (RFC 2018)
 */
public record TcpSegment(
    int sequence,
    int acknowledged,
    int flags,
    int window,
    int payload,
    int ipBytes,
    int mss,
    int windowScale,
    List<Integer> sacks,
    @Nullable Timestamps timestamps) {
  private static final int FIXED_HEADER = 20;
  private static final int THROUGH_FLAGS = 14;

  /** RFC 7323, 3.2. */
  public record Timestamps(int value, int echo) {}

  /** Returns null unless a record from {@link Captures#openWithHeaders} shows a TCP header. */
  public static @Nullable TcpSegment of(PacketRecord record) {
    CapturedBytes captured = record.captured();
    PacketEndpoints ends = record.ends();
    if (captured == null
        || ends == null
        || !ends.protocol().equals("tcp")
        || captured.transportAt() < 0
        || captured.transportAt() + THROUGH_FLAGS > captured.content().limit()) {
      return null;
    }
    ByteBuffer data = captured.content();
    int at = captured.transportAt();
    int header = 4 * (u8(data, at + 12) >> 4);
    int ipBytes = ipBytes(record, captured);
    int payload = ipBytes - (at - captured.ipAt()) - header;
    if (header < FIXED_HEADER || payload < 0) {
      return null;
    }
    int mss = -1;
    int scale = -1;
    List<Integer> sacks = new ArrayList<>(0);
    Timestamps timestamps = null;
    int end = Math.min(at + header, data.limit());
    for (int option = at + FIXED_HEADER; option + 1 < end && u8(data, option) != 0; ) {
      int kind = u8(data, option);
      int length = kind == 1 ? 1 : Math.max(2, u8(data, option + 1));
      int present = Math.min(length, end - option);
      if (kind == 2 && present == 4) {
        mss = Short.toUnsignedInt(data.getShort(option + 2));
      } else if (kind == 3 && present == 3) {
        scale = u8(data, option + 2);
      } else if (kind == 8 && present == 10) {
        timestamps = new Timestamps(data.getInt(option + 2), data.getInt(option + 6));
      }
      for (int block = 2; kind == 5 && block + 8 <= present; block += 8) {
        sacks.add(data.getInt(option + block));
        sacks.add(data.getInt(option + block + 4));
      }
      option += length;
    }
    int window = at + 16 <= data.limit() ? Short.toUnsignedInt(data.getShort(at + 14)) : 0;
    return new TcpSegment(
        data.getInt(at + 4),
        data.getInt(at + 8),
        u8(data, at + 13),
        window,
        payload,
        ipBytes,
        mss,
        scale,
        sacks,
        timestamps);
  }

  /** The IP header's own figure outlasts tools that strip payloads. With offload it may be 0. */
  private static int ipBytes(PacketRecord record, CapturedBytes captured) {
    ByteBuffer data = captured.content();
    boolean isVersion6 = u8(data, captured.ipAt()) >> 4 == 6;
    int stated = Short.toUnsignedInt(data.getShort(captured.ipAt() + (isVersion6 ? 4 : 2)));
    return stated == 0 ? record.bytes() - captured.ipAt() : isVersion6 ? 40 + stated : stated;
  }

  private static int u8(ByteBuffer data, int at) {
    return Byte.toUnsignedInt(data.get(at));
  }

  public boolean has(int flag) {
    return (flags & flag) != 0;
  }
}
