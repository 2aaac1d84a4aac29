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

  static PacketReader open(Input input, boolean wantsEnds) {
    if (!isCapture(input.file())) {
      throw input.problem(0, "this is no capture: it does not start as pcap or pcapng does");
    }
    CaptureStream stream = new CaptureStream(input, wantsEnds);
    int magic = stream.peekInt();
    return magic == PcapngReader.SECTION ? new PcapngReader(stream) : new PcapReader(stream, magic);
  }
}
