package dev.sojourn.formats.packet;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads pcapng. Each section has its own byte order and interfaces. */
final class PcapngReader implements PacketReader {
  static final int SECTION = 0x0a0d0d0a;

  static final int BYTE_ORDER_MAGIC = 0x1a2b3c4d;
  static final int INTERFACE = 1;
  private static final int OBSOLETE_PACKET = 2;
  private static final int SIMPLE_PACKET = 3;
  static final int ENHANCED_PACKET = 6;
  static final int FLAGS_OPTION = 2;
  static final int RESOLUTION_OPTION = 9;
  private static final int OFFSET_OPTION = 14;
  private static final int FRAMING = 12;
  private static final int MOST_INTERFACES = 1 << 16;
  private static final BigInteger NANOS_PER_SECOND = BigInteger.valueOf(1_000_000_000);

  private static final class Interface {
    int linkType;
    long snapLength;
    BigInteger ticksPerSecond = BigInteger.valueOf(1_000_000);

    /** Zero unless a tick is a whole number of nanoseconds. */
    long nanosPerTick = 1000;

    long offsetSeconds;
  }

  private final CaptureStream stream;
  private final ByteBuffer piece;
  private final List<Interface> interfaces = new ArrayList<>();

  /** What is left of the current block's body. */
  private long left;

  private int optionLength;
  private boolean isCut;

  PcapngReader(CaptureStream stream) {
    this.stream = stream;
    this.piece = stream.piece();
  }

  @Override
  public @Nullable PacketRecord next() {
    while (!isCut && stream.begin(8)) {
      int type = piece.getInt(0);
      int length = piece.getInt(4);
      left = Integer.toUnsignedLong(length) - FRAMING;
      if (type == SECTION) {
        length = beginSection(length);
      }
      PacketRecord packet = isCut ? null : readBody(type);
      isCut = isCut || !stream.skip(left) || !stream.read(4);
      if (!isCut && piece.getInt(0) != length) {
        throw stream.damaged("a block's two lengths differ");
      }
      if (!isCut && packet != null) {
        stream.count();
        return packet;
      }
    }
    return null;
  }

  /** Returns the block's length, which can only be read once the byte order is known. */
  private int beginSection(int lengthAsRead) {
    isCut = !stream.read(8);
    int length = lengthAsRead;
    if (!isCut && piece.getInt(0) != BYTE_ORDER_MAGIC) {
      piece.order(
          piece.order().equals(ByteOrder.BIG_ENDIAN)
              ? ByteOrder.LITTLE_ENDIAN
              : ByteOrder.BIG_ENDIAN);
      length = Integer.reverseBytes(length);
    }
    if (!isCut && (piece.getInt(0) != BYTE_ORDER_MAGIC || piece.getShort(4) != 1)) {
      throw stream.damaged("this section is not pcapng of version 1");
    }
    interfaces.clear();
    left = Integer.toUnsignedLong(length) - FRAMING - 8;
    return length;
  }

  private @Nullable PacketRecord readBody(int type) {
    if (left < 0 || left % 4 != 0) {
      throw stream.damaged("a block's length is impossible");
    }
    if (type == INTERFACE && take(8)) {
      readInterface();
    } else if (type == SIMPLE_PACKET && take(4)) {
      Interface only = described(0);
      long original = unsigned(0);
      long limit = only.snapLength == 0 ? left : Math.min(left, only.snapLength);
      return data(PacketRecord.NO_TIME, original, Math.min(original, limit), only);
    } else if ((type == ENHANCED_PACKET || type == OBSOLETE_PACKET) && take(20)) {
      Interface from =
          described(type == ENHANCED_PACKET ? unsigned(0) : Short.toUnsignedInt(piece.getShort(0)));
      PacketRecord packet =
          data(nanos(unsigned(4) << 32 | unsigned(8), from), unsigned(16), unsigned(12), from);
      return packet == null ? null : withFlags(packet);
    }
    return null;
  }

  private void readInterface() {
    if (interfaces.size() == MOST_INTERFACES) {
      throw stream.damaged("a section has more than " + MOST_INTERFACES + " interfaces");
    }
    Interface added = new Interface();
    added.linkType = Short.toUnsignedInt(piece.getShort(0));
    added.snapLength = unsigned(4);
    interfaces.add(added);
    for (int code; (code = nextOption()) != 0; ) {
      if (code == RESOLUTION_OPTION) {
        requireOptionOf(1);
        int power = piece.get(0);
        added.ticksPerSecond = (power < 0 ? BigInteger.TWO : BigInteger.TEN).pow(power & 0x7f);
        BigInteger[] tick = NANOS_PER_SECOND.divideAndRemainder(added.ticksPerSecond);
        added.nanosPerTick = tick[1].signum() == 0 ? tick[0].longValue() : 0;
      } else if (code == OFFSET_OPTION) {
        requireOptionOf(8);
        added.offsetSeconds = piece.getLong(0);
      }
    }
  }

  private PacketRecord withFlags(PacketRecord packet) {
    PacketRecord.Way way = packet.way();
    for (int code; (code = nextOption()) != 0; ) {
      if (code == FLAGS_OPTION) {
        requireOptionOf(4);
      }
      int direction = code == FLAGS_OPTION ? piece.getInt(0) & 3 : 0;
      way =
          direction == 1
              ? PacketRecord.Way.INBOUND
              : direction == 2 ? PacketRecord.Way.OUTBOUND : way;
    }
    return way == packet.way()
        ? packet
        : new PacketRecord(
            packet.nanos(),
            packet.bytes(),
            packet.framing(),
            packet.ends(),
            way,
            packet.captured());
  }

  /** Reads an option's value, and returns its code; or 0 if there are no more. */
  private int nextOption() {
    if (left < 4 || !take(4)) {
      return 0;
    }
    int code = Short.toUnsignedInt(piece.getShort(0));
    optionLength = Short.toUnsignedInt(piece.getShort(2));
    if (code != 0 && padded(optionLength) > left) {
      throw stream.damaged("an option is longer than its block");
    }
    return code != 0 && take(padded(optionLength)) ? code : 0;
  }

  private void requireOptionOf(int bytes) {
    if (optionLength != bytes) {
      throw stream.damaged("an option of length " + bytes + " claims " + optionLength);
    }
  }

  private @Nullable PacketRecord data(long nanos, long original, long captured, Interface from) {
    if (captured > left) {
      throw stream.damaged("a packet is longer than its block");
    }
    PacketRecord packet = stream.packet(nanos, original, captured, from.linkType);
    left -= captured;
    isCut = packet == null;
    return packet != null && take((int) (left % 4)) ? packet : null;
  }

  private long nanos(long ticks, Interface from) {
    try {
      long nanos =
          from.nanosPerTick > 0 && ticks >= 0
              ? Math.multiplyExact(ticks, from.nanosPerTick)
              : new BigInteger(Long.toUnsignedString(ticks))
                  .multiply(NANOS_PER_SECOND)
                  .divide(from.ticksPerSecond)
                  .longValueExact();
      return Math.addExact(nanos, Math.multiplyExact(from.offsetSeconds, 1_000_000_000));
    } catch (ArithmeticException overflow) {
      throw stream.damaged("a packet's time is beyond the year 2262");
    }
  }

  private Interface described(long id) {
    if (id >= interfaces.size()) {
      throw stream.damaged(
          "a packet is from interface " + id + ", which its section does not describe");
    }
    return interfaces.get((int) id);
  }

  private boolean take(int bytes) {
    if (bytes > left) {
      throw stream.damaged("a block is too short for its type");
    }
    left -= bytes;
    isCut = isCut || !stream.read(bytes);
    return !isCut;
  }

  private static int padded(int length) {
    return (length + 3) & ~3;
  }

  private long unsigned(int offset) {
    return Integer.toUnsignedLong(piece.getInt(offset));
  }

  @Override
  public void close() {
    stream.close();
  }
}
