package dev.sojourn.netmodel.runtime;

/** The times and sizes of the packets that wait on a FIFO link, in a ring of plain numbers. */
final class Backlog {
  private static final int OFFERED = 0;
  private static final int START = 1;
  private static final int END = 2;
  private static final int BYTES = 3;
  private static final int STRIDE = 4;
  private static final long[] NONE = {};

  private long[] ring = NONE;
  private int head;
  private int packets;
  private long bytes;

  int packets() {
    return packets;
  }

  long bytes() {
    return bytes;
  }

  void add(long offered, long start, long end, int size) {
    if (packets * STRIDE == ring.length) {
      grow();
    }
    int place = (head + packets * STRIDE) & (ring.length - 1);
    ring[place + OFFERED] = offered;
    ring[place + START] = start;
    ring[place + END] = end;
    ring[place + BYTES] = size;
    packets++;
    bytes += size;
  }

  /** Removes those whose sending has begun by a time, and tells the meter when each did. */
  void releaseThrough(long time, LinkMeter meter) {
    while (packets > 0 && ring[head + START] <= time) {
      long start = ring[head + START];
      meter.sendingBegan(ring[head + BYTES], start - ring[head + OFFERED], ring[head + END]);
      meter.queueChanged(start, --packets);
      bytes -= ring[head + BYTES];
      head = packets == 0 ? 0 : (head + STRIDE) & (ring.length - 1);
    }
  }

  private void grow() {
    long[] larger = new long[Math.max(2 * STRIDE, Math.multiplyExact(2, ring.length))];
    System.arraycopy(ring, head, larger, 0, ring.length - head);
    System.arraycopy(ring, 0, larger, ring.length - head, head);
    ring = larger;
    head = 0;
  }
}
