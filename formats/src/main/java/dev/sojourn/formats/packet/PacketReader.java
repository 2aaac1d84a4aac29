package dev.sojourn.formats.packet;

import dev.sojourn.formats.Format;
import dev.sojourn.formats.Input;
import org.jspecify.annotations.Nullable;

/** Streams a file's packets or frames, in the file's order. */
public interface PacketReader extends AutoCloseable {
  /** Opens a file of a format that holds packets. Reading is slower if endpoints are wanted. */
  static PacketReader open(Input input, Format format, boolean wantsEnds) {
    return switch (format) {
      case PCAP -> Captures.open(input, wantsEnds);
      case TCPDUMP -> new TcpdumpReader(input, wantsEnds);
      case NS2 -> new Ns2Reader(input, wantsEnds);
      default -> TablePackets.open(input, format, wantsEnds);
    };
  }

  /** Returns the next record, or null after the last. */
  @Nullable PacketRecord next();

  /** Returns whether the records are video frames, which may be out of order by design. */
  default boolean isVideo() {
    return false;
  }

  @Override
  void close();
}
