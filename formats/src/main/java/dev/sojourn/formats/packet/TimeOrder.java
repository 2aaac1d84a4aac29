package dev.sojourn.formats.packet;

import dev.sojourn.formats.Input;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Filters a reader's records and sorts them by time. It buffers only as many as can be out of
 * order.
 */
public final class TimeOrder implements PacketReader {
  private static final int MOST_HELD = 500_000;

  private record Held(PacketRecord record, long place) {}

  private final Input input;
  private final PacketReader reader;
  private final Predicate<PacketRecord> test;
  private final long mostLate;
  private final PriorityQueue<Held> held =
      new PriorityQueue<>(
          Comparator.<Held>comparingLong(each -> each.record().nanos())
              .thenComparingLong(Held::place));
  private long latest = Long.MIN_VALUE;
  private long read;
  private boolean hasEnded;

  /** Takes what {@link PacketTotals#mostLate} found on an earlier reading. */
  public TimeOrder(Input input, PacketReader reader, Predicate<PacketRecord> test, long mostLate) {
    this.test = test;
    this.input = input;
    this.reader = reader;
    this.mostLate = mostLate;
  }

  @Override
  public @Nullable PacketRecord next() {
    if (mostLate == 0) {
      return nextPassing();
    }
    while (!hasEnded
        && (reader.isVideo()
            || held.isEmpty()
            || latest - held.element().record().nanos() < mostLate)) {
      PacketRecord record = nextPassing();
      hasEnded = record == null;
      if (record != null) {
        latest = Math.max(latest, record.nanos());
        if (reader.isVideo()) {
          // A B-frame cannot be decoded, or coded, before the later frame that it refers to.
          return new PacketRecord(latest, record.bytes(), record.ends(), record.way());
        }
        hold(record);
      }
    }
    return held.isEmpty() ? null : held.remove().record();
  }

  private @Nullable PacketRecord nextPassing() {
    PacketRecord record = reader.next();
    while (record != null && !test.test(record)) {
      record = reader.next();
    }
    return record;
  }

  private void hold(PacketRecord record) {
    if (held.size() == MOST_HELD) {
      throw input.problem(
          0,
          "over "
              + MOST_HELD
              + " records are out of order at once; sort it by time, as reordercap does");
    }
    held.add(new Held(record, read++));
  }

  @Override
  public boolean isVideo() {
    return reader.isVideo();
  }

  @Override
  public void close() {
    reader.close();
  }
}
