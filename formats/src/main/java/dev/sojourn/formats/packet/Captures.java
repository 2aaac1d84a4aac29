package dev.sojourn.formats.packet;

import dev.sojourn.formats.Bytes;
import dev.sojourn.formats.FormatException;
import dev.sojourn.formats.Input;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;

/** Opens pcap and pcapng files by their magic numbers. */
public final class Captures {
  private Captures() {}

  public static boolean isCapture(Path file) {
    try (InputStream in = Bytes.openLeniently(file, () -> {})) {
      int magic = magic(in);
      return magic == PcapngReader.SECTION || PcapReader.knows(magic);
    } catch (IOException failure) {
      throw FormatException.of(file, failure);
    }
  }

  private static int magic(InputStream in) throws IOException {
    byte[] start = Bytes.peek(in, Integer.BYTES);
    return start.length < Integer.BYTES ? 0 : ByteBuffer.wrap(start).getInt();
  }

  /** Opens a capture whose records have their endpoints and their headers' bytes. */
  public static PacketReader openWithHeaders(Input input) {
    return open(input, CaptureStream.Detail.HEADERS);
  }

  /** Opens a capture whose records have their endpoints and all their captured bytes. */
  public static PacketReader openWithPayloads(Input input) {
    return open(input, CaptureStream.Detail.PAYLOADS);
  }

  static PacketReader open(Input input, boolean wantsEnds) {
    return open(input, wantsEnds ? CaptureStream.Detail.ENDS : CaptureStream.Detail.SIZES);
  }

  private static PacketReader open(Input input, CaptureStream.Detail detail) {
    if (!isCapture(input.file())) {
      throw input.problem(0, "this is no capture: it does not start as pcap or pcapng does");
    }
    CaptureStream stream = new CaptureStream(input, detail);
    int magic = stream.peekInt();
    return magic == PcapngReader.SECTION ? new PcapngReader(stream) : new PcapReader(stream, magic);
  }
}
