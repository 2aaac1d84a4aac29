package dev.sojourn.formats.packet;

import java.util.OptionalLong;

/** What a sequence of records adds up to, in constant memory. */
public final class PacketTotals {
  private long records;
  private long bytes;
  private long untimed;
  private long stepsBack;
  private long mostLate;
  private long earliest = Long.MAX_VALUE;
  private long latest = Long.MIN_VALUE;
  private long previous = Long.MIN_VALUE;
  private long first;
  private int largest;

  public PacketTotals() {}

  public void add(PacketRecord record) {
    records++;
    bytes += record.bytes();
    largest = Math.max(largest, record.bytes());
    long time = record.nanos();
    if (time == PacketRecord.NO_TIME) {
      untimed++;
      return;
    }
    first = records == 1 ? time : first;
    stepsBack += time < previous ? 1 : 0;
    previous = time;
    earliest = Math.min(earliest, time);
    latest = Math.max(latest, time);
    mostLate = Math.max(mostLate, latest - time);
  }

  public long records() {
    return records;
  }

  public long bytes() {
    return bytes;
  }

  public int largest() {
    return largest;
  }

  public long untimed() {
    return untimed;
  }

  /** Returns how many records are earlier than the one before. */
  public long stepsBack() {
    return stepsBack;
  }

  /** Returns by how many nanoseconds, at most, a record is earlier than any before it. */
  public long mostLate() {
    return mostLate;
  }

  public long first() {
    return first;
  }

  public long latest() {
    return latest;
  }

  public long earliest() {
    return earliest;
  }

  /** Returns the latest time less the earliest, unless some record has none or there is none. */
  public OptionalLong span() {
    return records == 0 || untimed > 0 ? OptionalLong.empty() : OptionalLong.of(latest - earliest);
  }
}
