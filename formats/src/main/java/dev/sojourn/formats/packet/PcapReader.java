package dev.sojourn.formats.packet;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * Reads pcap in either byte order: with microseconds, nanoseconds, or Kuznetzov's longer records.
 */
final class PcapReader implements PacketReader {
  private static final int MICROS = 0xa1b2c3d4;
  private static final int NANOS = 0xa1b23c4d;
  private static final int MODIFIED = 0xa1b2cd34;
  private static final int FILE_HEADER = 24;

  /** Far above any link's packets, so that only a damaged length exceeds it. */
  private static final long MOST_CAPTURED = 128 << 20;

  private final CaptureStream stream;
  private final ByteBuffer piece;
  private final int magic;
  private int minorVersion;
  private int linkType = -1;

  PcapReader(CaptureStream stream, int firstBytes) {
    this.stream = stream;
    boolean isBig = isMagic(firstBytes);
    magic = isBig ? firstBytes : Integer.reverseBytes(firstBytes);
    piece = stream.piece().order(isBig ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }

  static boolean knows(int firstBytes) {
    return isMagic(firstBytes) || isMagic(Integer.reverseBytes(firstBytes));
  }

  private static boolean isMagic(int number) {
    return number == MICROS || number == NANOS || number == MODIFIED;
  }

  @Override
  public @Nullable PacketRecord next() {
    if ((linkType < 0 && !readFileHeader()) || !stream.begin(magic == MODIFIED ? 24 : 16)) {
      return null;
    }
    long nanos = unsigned(0) * 1_000_000_000 + unsigned(4) * (magic == NANOS ? 1 : 1000);
    // Before version 2.4 the two lengths could come in either order.
    boolean isSwapped = minorVersion < 4 && unsigned(8) > unsigned(12);
    long captured = unsigned(isSwapped ? 12 : 8);
    if (captured > MOST_CAPTURED) {
      throw stream.damaged("a record claims " + captured + " bytes");
    }
    PacketRecord packet = stream.packet(nanos, unsigned(isSwapped ? 8 : 12), captured, linkType);
    stream.count();
    return packet;
  }

  private boolean readFileHeader() {
    if (!stream.read(FILE_HEADER)) {
      return false;
    }
    if (piece.getShort(4) != 2) {
      throw stream.damaged(
          "this is pcap of version " + piece.getShort(4) + ", and only 2 is known");
    }
    minorVersion = piece.getShort(6);
    // The upper bits tell of frame check sequences.
    linkType = piece.getInt(20) & 0xffff;
    return true;
  }

  private long unsigned(int offset) {
    return Integer.toUnsignedLong(piece.getInt(offset));
  }

  @Override
  public void close() {
    stream.close();
  }
}
