package dev.sojourn.formats.packet;

import dev.sojourn.formats.Bytes;
import dev.sojourn.formats.FormatException;
import dev.sojourn.formats.Input;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Reads a capture's bytes, and does the work on packets that pcap and pcapng have in common. */
final class CaptureStream {
  /** Only this many bytes of a packet are parsed, which covers any stack of tags and headers. */
  static final int BYTES_DISSECTED = 512;

  /** Wireshark's limit on a packet's captured bytes. */
  static final int MOST_KEPT = 262_144;

  /** How much is found out about each packet. Each includes those before it, and is slower. */
  enum Detail {
    SIZES,
    ENDS,
    HEADERS,
    PAYLOADS
  }

  private final Input input;
  private final Detail detail;
  private final InputStream in;
  private final Dissector dissector;
  private final ByteBuffer piece = ByteBuffer.allocate(MOST_KEPT);
  private long position;
  private long packets;

  CaptureStream(Input input, Detail detail) {
    this.input = input;
    this.detail = detail;
    this.dissector = new Dissector(detail);
    try {
      in = Bytes.openLeniently(input.file(), () -> input.assume("its gzip archive is cut short"));
    } catch (IOException failure) {
      throw FormatException.of(input.file(), failure);
    }
  }

  /** Returns the next four bytes, with the first as the highest, and leaves them to be read. */
  int peekInt() {
    try {
      return ByteBuffer.wrap(Bytes.peek(in, Integer.BYTES)).getInt();
    } catch (IOException failure) {
      throw FormatException.of(input.file(), failure);
    }
  }

  /** Returns the bytes last read. */
  ByteBuffer piece() {
    return piece;
  }

  /** Reads the start of a record. Returns false at the end of the file, which is no error here. */
  boolean begin(int bytes) {
    int got = fill(bytes);
    return got == bytes || (got > 0 && isCut());
  }

  /** Reads more of a record. Returns false if the file ends first. */
  boolean read(int bytes) {
    return fill(bytes) == bytes || isCut();
  }

  boolean skip(long bytes) {
    for (long left = bytes; left > 0; left -= piece.capacity()) {
      if (!read((int) Math.min(left, piece.capacity()))) {
        return false;
      }
    }
    return true;
  }

  /** Reads a packet's captured bytes. Returns null if the file ends first. */
  @Nullable PacketRecord packet(long nanos, long original, long captured, int linkType) {
    if (original > Integer.MAX_VALUE) {
      throw damaged("a packet claims " + original + " bytes");
    }
    int start = (int) Math.min(captured, detail == Detail.PAYLOADS ? MOST_KEPT : BYTES_DISSECTED);
    if (!read(start)) {
      return null;
    }
    PacketRecord packet =
        dissector.dissect(
            nanos, (int) original, linkType, ByteBuffer.wrap(piece.array(), 0, start));
    return skip(captured - start) ? packet : null;
  }

  /** Counts a packet whose record has been read to its end. */
  void count() {
    packets++;
  }

  private int fill(int bytes) {
    try {
      int got = in.readNBytes(piece.array(), 0, bytes);
      position += got;
      return got;
    } catch (IOException failure) {
      throw FormatException.of(input.file(), failure);
    }
  }

  private boolean isCut() {
    input.assume(
        "it is cut short in the middle of a record; the "
            + packets
            + " whole packets before that were read");
    return false;
  }

  FormatException damaged(String cause) {
    return input.problem(
        0, "it is damaged after packet " + packets + ", near byte " + position + ": " + cause);
  }

  void close() {
    try {
      in.close();
    } catch (IOException failure) {
      throw FormatException.of(input.file(), failure);
    }
  }
}
