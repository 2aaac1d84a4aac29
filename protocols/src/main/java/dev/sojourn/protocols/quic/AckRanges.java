package dev.sojourn.protocols.quic;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The numbers of the packets that have arrived, as ACKs report them (RFC 9000, 13.2.3). */
final class AckRanges {
  private static final int MOST_OLDER = 32;
  private static final int MOST_UNREPORTED = 1024;

  // The newest range, which is empty at first.
  long smallest;
  long largest = -1;

  /** The newest first. It is immutable, so that ACKs can share it. */
  List<Packets.Range> older = List.of();

  /** The ranges that ACKs no longer report, oldest first. They still show up duplicates. */
  private final Deque<Packets.Range> unreported = new ArrayDeque<>(0);

  /** Where those end. */
  private long reportedFrom;

  /** What lies below has been forgotten altogether, and so could be a duplicate. */
  private long floor;

  /** Notes a packet. Returns false if it must be discarded, since it may have come before. */
  boolean add(long number) {
    if (number == largest + 1) {
      largest++;
      return true;
    }
    return number < reportedFrom ? addUnreported(number) : addOutOfOrder(number);
  }

  private boolean addUnreported(long number) {
    if (number < floor
        || unreported.stream()
            .anyMatch(range -> range.smallest() <= number && number <= range.largest())) {
      return false;
    }
    keepUnreported(new Packets.Range(number, number));
    return true;
  }

  private void keepUnreported(Packets.Range range) {
    unreported.add(range);
    reportedFrom = Math.max(reportedFrom, range.largest() + 1);
    if (unreported.size() > MOST_UNREPORTED) {
      floor = Math.max(floor, unreported.remove().largest() + 1);
    }
  }

  private boolean addOutOfOrder(long number) {
    List<Packets.Range> all = new ArrayList<>();
    if (largest >= 0) {
      all.add(new Packets.Range(smallest, largest));
    }
    all.addAll(older);
    int place = 0;
    while (place < all.size() && all.get(place).smallest() > number) {
      place++;
    }
    if (place < all.size() && all.get(place).largest() >= number) {
      return false;
    }
    long from =
        place < all.size() && all.get(place).largest() == number - 1
            ? all.remove(place).smallest()
            : number;
    long to =
        place > 0 && all.get(place - 1).smallest() == number + 1
            ? all.remove(--place).largest()
            : number;
    all.add(place, new Packets.Range(from, to));
    smallest = all.get(0).smallest();
    largest = all.get(0).largest();
    older = List.copyOf(all.subList(1, all.size()));
    if (older.size() > MOST_OLDER) {
      forgetOldest();
    }
    return true;
  }

  /** Section 13.2.4: drops the older ranges that the sender is known to have heard of. */
  void forgetThrough(long number) {
    while (!older.isEmpty() && older.get(older.size() - 1).largest() <= number) {
      forgetOldest();
    }
  }

  private void forgetOldest() {
    keepUnreported(older.get(older.size() - 1));
    older = List.copyOf(older.subList(0, older.size() - 1));
  }
}
