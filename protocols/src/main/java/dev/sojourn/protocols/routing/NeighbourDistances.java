package dev.sojourn.protocols.routing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;

/** The distances that one neighbour has advertised, by {@linkplain NodeIndex node id}. */
final class NeighbourDistances {
  /** Stands for the time of an entry in the latest update, so that a repeat need not renew it. */
  private static final long CURRENT = Long.MAX_VALUE;

  /** NaN where there is no entry. */
  private double[] distances = {};

  private long[] heardTimes = {};

  /** The ids that have an entry, oldest first. */
  private int[] ids = {};

  private int size;

  int size() {
    return size;
  }

  /** Returns NaN if there is no entry. */
  double get(int id) {
    return id < distances.length ? distances[id] : Double.NaN;
  }

  /** Stores an entry of the latest update, and returns whether it is new or has changed. */
  boolean put(int id, double distance) {
    if (id >= distances.length) {
      grow(id + id / 2 + 1);
    }
    double before = distances[id];
    if (Double.isNaN(before)) {
      ids[size++] = id;
    }
    distances[id] = distance;
    heardTimes[id] = CURRENT;
    return distance != before;
  }

  private void grow(int capacity) {
    int known = distances.length;
    distances = Arrays.copyOf(distances, capacity);
    Arrays.fill(distances, known, capacity, Double.NaN);
    heardTimes = Arrays.copyOf(heardTimes, capacity);
    ids = Arrays.copyOf(ids, capacity);
  }

  /** Dates the entries of the latest update, before a different update is stored. */
  void startAgeing(long lastHeardTime) {
    for (int i = 0; i < size; i++) {
      heardTimes[ids[i]] = Math.min(heardTimes[ids[i]], lastHeardTime);
    }
  }

  /**
   * Removes the entries last heard at or before a time. Passes the id of each of those, and each id
   * in {@code changed}, to {@code onChange}.
   */
  void expire(long time, BitSet changed, IntConsumer onChange) {
    int kept = 0;
    for (int i = 0; i < size; i++) {
      int id = ids[i];
      boolean isExpired = heardTimes[id] <= time;
      if (isExpired) {
        distances[id] = Double.NaN;
      } else {
        ids[kept++] = id;
      }
      if (isExpired || changed.get(id)) {
        onChange.accept(id);
      }
    }
    size = kept;
  }

  /** Removes every entry, and passes its id to {@code onChange}. */
  void clear(IntConsumer onChange) {
    expire(CURRENT, new BitSet(0), onChange);
  }
}
