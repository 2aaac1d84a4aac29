package dev.sojourn.protocols.tcp;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A set of bytes, as ranges that do not touch. */
final class Ranges {
  private final TreeMap<Long, Long> endByStart = new TreeMap<>();

  /** Adds a range, and tells of each part of it that is new. */
  void add(long start, long end, Consumer<Segments.Range> onNew) {
    Map.Entry<Long, Long> before = endByStart.floorEntry(start);
    boolean joinsBefore = before != null && before.getValue() >= start;
    long first = before != null && joinsBefore ? before.getKey() : start;
    long covered = before != null && joinsBefore ? before.getValue() : start;
    for (Map.Entry<Long, Long> next = endByStart.higherEntry(first);
        next != null && next.getKey() <= end;
        next = endByStart.higherEntry(first)) {
      onNew.accept(new Segments.Range(covered, next.getKey()));
      covered = next.getValue();
      endByStart.remove(next.getKey());
    }
    if (covered < end) {
      onNew.accept(new Segments.Range(covered, end));
    }
    endByStart.put(first, Math.max(covered, end));
  }

  /** Returns the range that holds a byte, if any does. */
  Segments.@Nullable Range around(long position) {
    Map.Entry<Long, Long> entry = endByStart.floorEntry(position);
    return entry == null || entry.getValue() <= position
        ? null
        : new Segments.Range(entry.getKey(), entry.getValue());
  }

  /** Forgets the ranges that end by a position. */
  void forgetUpTo(long position) {
    while (!endByStart.isEmpty() && endByStart.firstEntry().getValue() <= position) {
      endByStart.pollFirstEntry();
    }
  }
}
