package dev.sojourn.experiment.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/**
 * A growable array of bytes, with text in UTF-8. It replaces {@code StringBuilder}, whose many
 * small calls are slow in code that runs once, before the JIT compiler has optimized it.
 */
public final class ByteBuilder {
  private static final int LONGEST_WHOLE = 20;
  private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  private byte[] bytes;
  private int size;

  public ByteBuilder(int room) {
    bytes = new byte[room];
  }

  public ByteBuilder add(char ascii) {
    return addByte((byte) ascii);
  }

  public ByteBuilder addByte(byte value) {
    makeRoom(1);
    bytes[size++] = value;
    return this;
  }

  public ByteBuilder add(byte[] more) {
    return add(more, more.length);
  }

  public ByteBuilder add(ByteBuilder more) {
    return add(more.bytes, more.size);
  }

  private ByteBuilder add(byte[] more, int length) {
    makeRoom(length);
    System.arraycopy(more, 0, bytes, size, length);
    size += length;
    return this;
  }

  public ByteBuilder add(String text) {
    return add(text.getBytes(UTF_8));
  }

  public ByteBuilder addWhole(long value) {
    makeRoom(LONGEST_WHOLE);
    size = NumberOutput.outputLong(value, bytes, size);
    return this;
  }

  /** Adds a number that is not negative, with a point before its last so many digits. */
  ByteBuilder addScaled(long value, int places) {
    int length = places + 2;
    for (long unit = 10, whole = dropDigits(value, places); unit <= whole; unit *= 10) {
      length++;
    }
    makeRoom(length);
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

  public int size() {
    return size;
  }

  public ByteBuilder clear() {
    size = 0;
    return this;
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

  private void makeRoom(int more) {
    if (bytes.length - size < more) {
      grow(more);
    }
  }

  private void grow(int more) {
    int doubled = (int) Math.min(LONGEST_ARRAY, 2L * size);
    bytes = Arrays.copyOf(bytes, Math.max(doubled, Math.addExact(size, more)));
  }
}
