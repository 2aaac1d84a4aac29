package dev.sojourn.experiment.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * An append-only file of keyed records. Each has a length and a checksum, so a record that was cut
 * short by a crash, or damaged later, is dropped with all that follow it.
 */
public final class RecordFile implements Closeable {
  /** The file's name in a folder of results. */
  public static final String FILE = "replications.bin";

  private static final byte[] MAGIC = "Sojourn replications 1\n".getBytes(UTF_8);
  private static final int FRAME_BYTES = 2 * Integer.BYTES;

  /**
   * A record survives a crash of the process at once, but a power cut only after a sync. A write
   * syncs if this long has passed.
   */
  private static final long SYNC_NANOS = 5_000_000_000L;

  // Not a FileChannel, which an interrupt of any thread would close for all.
  private final RandomAccessFile file;
  private final Map<String, Long> offsets = new HashMap<>();
  private long end = MAGIC.length;
  private long syncedAt = System.nanoTime();

  private RecordFile(Path path, String mode) throws IOException {
    file = new RandomAccessFile(path.toFile(), mode);
  }

  /** Starts a file, in the place of any that is there. */
  public static RecordFile create(Path path) throws IOException {
    Files.write(path, MAGIC);
    return new RecordFile(path, "rw");
  }

  /** Opens a file, and reads its complete records. A file of another format has none. */
  public static RecordFile open(Path path, boolean isToGrow) throws IOException {
    RecordFile records = new RecordFile(path, isToGrow ? "rw" : "r");
    try {
      records.scan();
      return records;
    } catch (IOException failure) {
      records.close();
      throw failure;
    }
  }

  /**
   * Returns whether some bytes are the start of such a file, even if its first line is cut short or
   * damaged.
   */
  static boolean isBegunBy(byte[] head) {
    int length = Math.min(head.length, MAGIC.length);
    int wrong = 0;
    for (int i = 0; i < length; i++) {
      wrong += head[i] == MAGIC[i] ? 0 : 1;
    }
    return wrong <= length / 10;
  }

  private void scan() throws IOException {
    byte[] start = new byte[(int) Math.min(MAGIC.length, file.length())];
    file.readFully(start);
    for (byte[] record; Arrays.equals(start, MAGIC) && (record = recordAt(end)) != null; ) {
      offsets.put(new Unpacker(record).text(), end);
      end += FRAME_BYTES + (long) record.length;
    }
  }

  private byte @Nullable [] recordAt(long offset) throws IOException {
    long left = file.length() - offset - FRAME_BYTES;
    if (left < 0) {
      return null;
    }
    ByteBuffer frame = ByteBuffer.allocate(FRAME_BYTES);
    file.seek(offset);
    file.readFully(frame.array());
    int length = frame.getInt();
    if (length < 1 || length > left) {
      return null;
    }
    byte[] record = new byte[length];
    file.readFully(record);
    return checksum(record) == frame.getInt() ? record : null;
  }

  private static int checksum(byte[] record) {
    CRC32C sum = new CRC32C();
    sum.update(record);
    return (int) sum.getValue();
  }

  public synchronized Set<String> keys() {
    return Set.copyOf(offsets.keySet());
  }

  public synchronized Optional<byte[]> find(String key) throws IOException {
    Long offset = offsets.get(key);
    byte[] record = offset == null ? null : recordAt(offset);
    if (record == null) {
      return Optional.empty();
    }
    Unpacker in = new Unpacker(record);
    in.text();
    return Optional.of(in.bytes());
  }

  /** Writes a record, which hides any earlier one of its key. */
  public synchronized void put(String key, byte[] value) throws IOException {
    byte[] record = new Packer().text(key).bytes(value).toBytes();
    if (file.length() > end) {
      file.setLength(end);
    }
    file.seek(end);
    file.write(
        ByteBuffer.allocate(FRAME_BYTES + record.length)
            .putInt(record.length)
            .putInt(checksum(record))
            .put(record)
            .array());
    offsets.put(key, end);
    end += FRAME_BYTES + (long) record.length;
    if (System.nanoTime() - syncedAt > SYNC_NANOS) {
      sync();
    }
  }

  public synchronized void sync() throws IOException {
    file.getFD().sync();
    syncedAt = System.nanoTime();
  }

  /** Drops all records that were written after one. */
  public synchronized void dropAfter(String key) throws IOException {
    long offset = requireNonNull(offsets.get(key));
    end = offset + FRAME_BYTES + requireNonNull(recordAt(offset)).length;
    offsets.values().removeIf(other -> other > offset);
    file.setLength(end);
  }

  @Override
  public synchronized void close() throws IOException {
    file.close();
  }
}
