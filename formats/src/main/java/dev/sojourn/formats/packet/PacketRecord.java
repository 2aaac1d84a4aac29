package dev.sojourn.formats.packet;

import org.jspecify.annotations.Nullable;

/**
 * One packet or video frame of a file.
 *
 * @param nanos its time from any origin, or {@link #NO_TIME}
 * @param bytes its original length, however little of it was captured
 * @param framing how many of those bytes are outside its IP packet: link headers, tags and padding
 * @param ends null unless they were asked for and could be found
 * @param captured null unless they were asked for
 */
public record PacketRecord(
    long nanos,
    int bytes,
    int framing,
    @Nullable PacketEndpoints ends,
    Way way,
    @Nullable CapturedBytes captured) {
  public static final long NO_TIME = Long.MIN_VALUE;

  /** Makes one without its bytes. */
  public PacketRecord(long nanos, int bytes, int framing, @Nullable PacketEndpoints ends, Way way) {
    this(nanos, bytes, framing, ends, way, null);
  }

  /** Makes one whose framing is not known, as in a table. */
  public PacketRecord(long nanos, int bytes, @Nullable PacketEndpoints ends, Way way) {
    this(nanos, bytes, 0, ends, way);
  }

  /** Which way it passed the recording host. */
  public enum Way {
    UNKNOWN,
    INBOUND,
    OUTBOUND
  }
}
