package dev.sojourn.protocols.tcp;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A set of bytes, as ranges that do not touch, in order. They are few, and mostly change at the
 * ends.
 */
final class Ranges {

  private long[] starts = {};
  private long[] ends = starts;
  private int first;
  private int limit;

  /** Adds a range, and tells of each part of it that is new. */
  void add(long start, long end, Consumer<Segments.Range> onNew) {
    int from = lastStartingBy(start);
    boolean joinsBefore = from >= first && ends[from] >= start;
    if (joinsBefore && ends[from] >= end) {
      return;
    }
    long least = joinsBefore ? starts[from] : start;
    long covered = joinsBefore ? ends[from] : start;
    int to = from + 1;
    for (; to < limit && starts[to] <= end; to++) {
      onNew.accept(new Segments.Range(covered, starts[to]));
      covered = ends[to];
    }
    if (covered < end) {
      onNew.accept(new Segments.Range(covered, end));
    }
    replace(joinsBefore ? from : from + 1, to, least, Math.max(covered, end));
  }

  private void replace(int from, int to, long start, long end) {
    if (from == to && limit == starts.length) {
      int dropped = first;
      int room = 4 + 2 * (limit - first);
      starts = Arrays.copyOfRange(starts, first, first + room);
      ends = Arrays.copyOfRange(ends, first, first + room);
      first = 0;
      limit -= dropped;
      replace(from - dropped, to - dropped, start, end);
      return;
    }
    if (to != from + 1) {
      System.arraycopy(starts, to, starts, from + 1, limit - to);
      System.arraycopy(ends, to, ends, from + 1, limit - to);
      limit += from + 1 - to;
    }
    starts[from] = start;
    ends[from] = end;
  }

  private int lastStartingBy(long position) {
    if (limit == first || starts[limit - 1] <= position) {
      return limit - 1;
    }
    int found = Arrays.binarySearch(starts, first, limit, position);
    return found >= 0 ? found : -found - 2;
  }

  /** Returns the range that holds a byte, if any does. */
  Segments.@Nullable Range around(long position) {
    int at = lastStartingBy(position);
    return at < first || ends[at] <= position ? null : new Segments.Range(starts[at], ends[at]);
  }

  /** Forgets the ranges that end by a position. */
  void forgetUpTo(long position) {
    while (first < limit && ends[first] <= position) {
      first++;
    }
  }
}
