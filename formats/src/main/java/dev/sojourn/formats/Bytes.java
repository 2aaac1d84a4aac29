package dev.sojourn.formats;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.zip.GZIPInputStream;

/** A file's bytes, unpacked if they are gzipped. */
public final class Bytes {
  private static final int BUFFER = 1 << 16;

  private Bytes() {}

  /** Opens a stream that supports marks. An archive that was cut short fails at its end. */
  static InputStream open(Path file) throws IOException {
    return open(file, UnaryOperator.identity());
  }

  /** Opens a stream in which an archive that was cut short ends early, and says so. */
  public static InputStream openLeniently(Path file, Runnable onCut) throws IOException {
    return open(
        file,
        unpacked ->
            new FilterInputStream(unpacked) {
              @Override
              public int read(byte[] into, int offset, int length) throws IOException {
                try {
                  return in.read(into, offset, length);
                } catch (EOFException cut) {
                  onCut.run();
                  return -1;
                }
              }
            });
  }

  private static InputStream open(Path file, UnaryOperator<InputStream> aroundArchive)
      throws IOException {
    // Files.newInputStream seeks to implement available(), which fails on a pipe.
    boolean isPipe = Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file);
    InputStream in =
        new BufferedInputStream(
            isPipe ? new FileInputStream(file.toFile()) : Files.newInputStream(file), BUFFER);
    try {
      return Arrays.equals(peek(in, 2), new byte[] {0x1f, (byte) 0x8b})
          ? new BufferedInputStream(aroundArchive.apply(new GZIPInputStream(in, BUFFER)), BUFFER)
          : in;
    } catch (IOException failure) {
      in.close();
      throw failure;
    }
  }

  /** Returns up to so many of the next bytes, and leaves them to be read. */
  public static byte[] peek(InputStream in, int count) throws IOException {
    in.mark(count);
    byte[] start = in.readNBytes(count);
    in.reset();
    return start;
  }
}
