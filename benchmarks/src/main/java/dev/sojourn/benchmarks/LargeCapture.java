package dev.sojourn.benchmarks;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/** Writes a capture of ten million packets, and a scenario that replays it, into a folder. */
public final class LargeCapture {
  private static final int PACKETS = 10_000_000;
  private static final int CAPTURED = 28;

  private LargeCapture() {}

  public static void main(String[] args) throws IOException {
    Path folder = Files.createDirectories(Path.of(args[0]));
    Random random = new Random(1);
    try (OutputStream out =
        new BufferedOutputStream(Files.newOutputStream(folder.resolve("large.pcap")))) {
      // Version 2.4, with raw IP packets.
      out.write(
          ByteBuffer.allocate(24)
              .putInt(0xa1b2c3d4)
              .putInt(0x20004)
              .putLong(0)
              .putInt(CAPTURED)
              .putInt(101)
              .array());
      ByteBuffer record = ByteBuffer.allocate(16 + CAPTURED);
      for (int i = 0; i < PACKETS; i++) {
        int micros = 20 * i + random.nextInt(20);
        record
            .clear()
            .putInt(micros / 1_000_000)
            .putInt(micros % 1_000_000)
            .putInt(CAPTURED)
            .putInt(64 + random.nextInt(1437));
        // UDP from one of 256 hosts to another.
        record
            .putInt(0x45000000)
            .putInt(0)
            .putInt(0x40110000)
            .putInt(0x0a000000 + random.nextInt(256))
            .putInt(0x0a010001);
        out.write(record.putInt(0x13880035).putInt(0).array());
      }
    }
    Files.writeString(
        folder.resolve("replay.yaml"),
        """
        topology: {links: [{from: a, to: b, bandwidth: 400Mbps, delay: 1ms}]}
        flows: [{name: all, from: a, to: b, load: {type: trace, file: large.pcap}}]
        run: {duration: 201s}
        """);
  }
}
