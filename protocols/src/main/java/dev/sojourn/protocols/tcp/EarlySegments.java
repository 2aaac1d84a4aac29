package dev.sojourn.protocols.tcp;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The segments that wait behind a gap, in order. Nearly all arrive after the last of them. */
final class EarlySegments {
  private Segments.@Nullable Data[] waiting = {};
  private long[] starts = {};
  private int first;
  private int limit;

  boolean isEmpty() {
    return first == limit;
  }

  /** A segment takes the place of one with the same start. */
  void put(Segments.Data data) {
    if (limit == starts.length) {
      makeRoom();
    }
    int place = limit;
    if (first < limit && data.start() <= starts[limit - 1]) {
      int found = Arrays.binarySearch(starts, first, limit, data.start());
      if (found >= 0) {
        waiting[found] = data;
        return;
      }
      place = -found - 1;
      System.arraycopy(starts, place, starts, place + 1, limit - place);
      System.arraycopy(waiting, place, waiting, place + 1, limit - place);
    }
    starts[place] = data.start();
    waiting[place] = data;
    limit++;
  }

  /** Removes and returns the first, if it starts there. */
  Segments.@Nullable Data takeAt(long start) {
    if (first == limit || starts[first] != start) {
      return null;
    }
    Segments.Data data = waiting[first];
    waiting[first++] = null;
    if (first == limit) {
      first = 0;
      limit = 0;
    }
    return data;
  }

  private void makeRoom() {
    int end = first + 8 + 2 * (limit - first);
    starts = Arrays.copyOfRange(starts, first, end);
    waiting = Arrays.copyOfRange(waiting, first, end);
    limit -= first;
    first = 0;
  }
}
