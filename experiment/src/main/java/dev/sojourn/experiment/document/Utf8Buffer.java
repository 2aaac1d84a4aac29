package dev.sojourn.experiment.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/**
 * Text put together as bytes. Results are written once, before the compiler has made a {@code
 * StringBuilder}'s many small calls cheap.
 */
public final class Utf8Buffer {
  private static final int LONGEST_WHOLE = 20;

  private byte[] bytes;
  private int size;

  public Utf8Buffer(int room) {
    bytes = new byte[room];
  }

  public Utf8Buffer add(char ascii) {
    if (size == bytes.length) {
      grow(1);
    }
    bytes[size++] = (byte) ascii;
    return this;
  }

  public Utf8Buffer add(byte[] utf8) {
    if (bytes.length - size < utf8.length) {
      grow(utf8.length);
    }
    System.arraycopy(utf8, 0, bytes, size, utf8.length);
    size += utf8.length;
    return this;
  }

  public Utf8Buffer add(String text) {
    return add(text.getBytes(UTF_8));
  }

  public Utf8Buffer addWhole(long value) {
    if (bytes.length - size < LONGEST_WHOLE) {
      grow(LONGEST_WHOLE);
    }
    size = NumberOutput.outputLong(value, bytes, size);
    return this;
  }

  /** Adds a number that is not negative, with a point before its last so many digits. */
  Utf8Buffer addScaled(long value, int places) {
    int length = places + 2;
    for (long unit = 10, whole = dropDigits(value, places); unit <= whole; unit *= 10) {
      length++;
    }
    if (bytes.length - size < length) {
      grow(length);
    }
    long rest = value;
    for (int at = size + length - 1, point = at - places; at >= size; at--) {
      if (at == point) {
        bytes[at] = '.';
      } else {
        bytes[at] = (byte) ('0' + rest % 10);
        rest /= 10;
      }
    }
    size += length;
    return this;
  }

  private static long dropDigits(long value, int count) {
    long rest = value;
    for (int i = 0; i < count && rest > 0; i++) {
      rest /= 10;
    }
    return rest;
  }

  public byte[] toBytes() {
    return Arrays.copyOf(bytes, size);
  }

  @Override
  public String toString() {
    return new String(bytes, 0, size, UTF_8);
  }

  /** Writes all that it holds, and is then empty. */
  public void drainTo(OutputStream out) throws IOException {
    out.write(bytes, 0, size);
    size = 0;
  }

  private void grow(int more) {
    bytes = Arrays.copyOf(bytes, Math.addExact(size, Math.max(size, more)));
  }
}
