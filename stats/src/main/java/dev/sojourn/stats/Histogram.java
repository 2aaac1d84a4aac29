package dev.sojourn.stats;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/**
 * Percentiles of whole numbers from 0 up, such as delays in nanoseconds, to within 0.1% of their
 * value. The mean, least and greatest are kept apart from the bins and are exact. Memory follows
 * the range of the values, never their number. What has no value yet is NaN. It is for one thread
 * at a time.
 */
public final class Histogram {
  // Each doubling of the value is cut into 1024 bins. Only pages that are hit exist.
  private static final int PRECISION_BITS = 10;
  private static final int PAGE_BITS = 5;
  private static final int PAGE_SIZE = 1 << PAGE_BITS;

  // A bin keeps its own extremes, so a value that recurs exactly is reported exactly.
  private static final int COUNT = 0;
  private static final int LEAST = 1;
  private static final int GREATEST = 2;
  private static final int STRIDE = 3;
  private static final int PAGE_LENGTH = PAGE_SIZE * STRIDE;
  private static final int ABSENT = -1;
  private static final int FEWEST_WAITING = 8;
  private static final int MOST_WAITING = 64;
  private static final int MOST_UNBINNED = 4096;
  private static final long[] NOTHING = {};
  private static final int[] NO_PAGES = {};

  /** All pages, in the order that they were first hit. One array saves a cache miss a value. */
  private long[] store = NOTHING;

  private int stored;

  /** Where each page begins in the store. */
  private int[] pages = NO_PAGES;

  private int firstPage;

  /**
   * Buffers values, so that the cache misses on their bins are taken in one batch. Until the first
   * bin is made, it keeps all values for as long as that takes less memory.
   */
  private long[] latest = NOTHING;

  private int waiting;
  private long count;
  private double sum;
  private long min = Long.MAX_VALUE;
  private long max;

  /** Makes one with no values. */
  public Histogram() {}

  /** Adds a value, or throws {@link IllegalArgumentException} if it is negative. */
  public void add(long value) {
    if (value < 0) {
      throw new IllegalArgumentException("a value cannot be negative, but got " + value);
    }
    count++;
    sum += (double) value;
    if (value < min) {
      min = value;
    }
    if (value > max) {
      max = value;
    }
    if (waiting == latest.length) {
      makeRoom();
    }
    latest[waiting++] = value;
  }

  private void makeRoom() {
    if (latest.length < MOST_WAITING || (stored == 0 && isSmallerUnbinned())) {
      latest = Arrays.copyOf(latest, Math.max(FEWEST_WAITING, 2 * latest.length));
    } else {
      sortIntoBins();
    }
  }

  private boolean isSmallerUnbinned() {
    int pagesSpanned = 1 + (binOf(max) - binOf(min)) / PAGE_SIZE;
    return latest.length < MOST_UNBINNED && 2 * latest.length < pagesSpanned * PAGE_LENGTH;
  }

  /** Must come before any look at the bins. */
  private void sortIntoBins() {
    long[] values = latest;
    int[] places = new int[waiting];
    for (int i = 0; i < places.length; i++) {
      places[i] = placeOf(binOf(values[i]));
    }
    // Touch the bins in a tight loop first, so that the cache misses overlap.
    long[] bins = store;
    for (int place : places) {
      bins[place + COUNT]++;
    }
    for (int i = 0; i < places.length; i++) {
      addTo(places[i], 0, values[i], values[i]);
    }
    waiting = 0;
    if (latest.length > MOST_WAITING) {
      latest = new long[MOST_WAITING];
    }
  }

  /** Returns the index after the last of some sorted values that shares a bin with one of them. */
  private int endOfBin(int index) {
    int end = index + 1;
    while (end < waiting && binOf(latest[end]) == binOf(latest[index])) {
      end++;
    }
    return end;
  }

  private static int binOf(long value) {
    int shift = Math.max(0, 63 - PRECISION_BITS - Long.numberOfLeadingZeros(value));
    return (shift << PRECISION_BITS) + (int) (value >>> shift);
  }

  private int placeOf(int bin) {
    return page(bin >>> PAGE_BITS) + (bin & (PAGE_SIZE - 1)) * STRIDE;
  }

  private void addTo(int place, long values, long least, long greatest) {
    long[] bins = store;
    bins[place + COUNT] += values;
    bins[place + LEAST] = Math.min(bins[place + LEAST], least);
    bins[place + GREATEST] = Math.max(bins[place + GREATEST], greatest);
  }

  /** Adds everything that another has seen. */
  public void addAll(Histogram other) {
    if (other.stored > 0) {
      other.sortIntoBins();
    }
    if (other.stored == 0) {
      for (int i = 0; i < other.waiting; i++) {
        long value = other.latest[i];
        addTo(placeOf(binOf(value)), 1, value, value);
      }
    } else if (stored == 0) {
      store = Arrays.copyOf(other.store, other.stored);
      stored = other.stored;
      pages = other.pages.clone();
      firstPage = other.firstPage;
    } else {
      addBinsOf(other);
    }
    count += other.count;
    sum += other.sum;
    min = Math.min(min, other.min);
    max = Math.max(max, other.max);
  }

  private void addBinsOf(Histogram other) {
    for (int i = 0; i < other.pages.length; i++) {
      if (other.pages[i] != ABSENT) {
        int ours = page(other.firstPage + i);
        long[] theirs = other.store;
        for (int bin = 0, at = other.pages[i]; bin < PAGE_LENGTH; bin += STRIDE, at += STRIDE) {
          addTo(ours + bin, theirs[at + COUNT], theirs[at + LEAST], theirs[at + GREATEST]);
        }
      }
    }
  }

  /**
   * Returns what has been added since an earlier copy. Its extremes are only known to within a bin.
   */
  public Histogram since(Histogram earlier) {
    sortIntoBins();
    earlier.sortIntoBins();
    Histogram added = new Histogram();
    for (int i = 0; i < pages.length; i++) {
      int theirs = earlier.pageIfAny(firstPage + i);
      for (int bin = 0; pages[i] != ABSENT && bin < PAGE_LENGTH; bin += STRIDE) {
        int at = pages[i] + bin;
        long more =
            store[at + COUNT] - (theirs == ABSENT ? 0 : earlier.store[theirs + bin + COUNT]);
        if (more > 0) {
          added.addTo(
              added.page(firstPage + i) + bin, more, store[at + LEAST], store[at + GREATEST]);
          added.min = Math.min(added.min, store[at + LEAST]);
          added.max = store[at + GREATEST];
        }
      }
    }
    added.count = count - earlier.count;
    added.sum = sum - earlier.sum;
    return added;
  }

  /**
   * Returns up to so many equal bins from the least value to the 99.9th percentile, and one more
   * for any values above. Each includes its upper edge. An edge moves by up to 0.1% of its value,
   * so that no count is guessed.
   */
  public List<Bin> bins(int most) {
    checkArgument(most >= 1, "at least one bin is needed, but got %s", most);
    sortIntoBins();
    List<Bin> bins = new ArrayList<>();
    double width = (quantile(0.999) - min()) / most;
    double low = min();
    double high = low;
    long inBin = 0;
    int current = 0;
    for (int page : pages) {
      for (int bin = page; page != ABSENT && bin < page + PAGE_LENGTH; bin += STRIDE) {
        if (store[bin + COUNT] > 0) {
          double least = (double) store[bin + LEAST];
          int wanted =
              least == min() ? 0 : (int) Math.min(most, Math.ceil((least - min()) / width) - 1);
          for (; current < wanted; current++) {
            double edge = Math.max(high, min() + (current + 1) * width);
            if (edge > low || inBin > 0) {
              bins.add(new Bin(low, edge, inBin));
            }
            low = edge;
            inBin = 0;
          }
          inBin += store[bin + COUNT];
          high = (double) store[bin + GREATEST];
        }
      }
    }
    if (inBin > 0) {
      bins.add(new Bin(low, high, inBin));
    }
    return bins;
  }

  /**
   * Returns all that it holds, for {@link #fromArray}: three numbers for each bin, and one more.
   */
  public long[] toArray() {
    if (stored == 0) {
      return unbinnedToArray();
    }
    sortIntoBins();
    LongStream.Builder all = LongStream.builder();
    for (int page : pages) {
      for (int bin = page; page != ABSENT && bin < page + PAGE_LENGTH; bin += STRIDE) {
        if (store[bin + COUNT] > 0) {
          all.add(store[bin + COUNT]).add(store[bin + LEAST]).add(store[bin + GREATEST]);
        }
      }
    }
    return all.add(Double.doubleToLongBits(sum)).build().toArray();
  }

  private long[] unbinnedToArray() {
    Arrays.sort(latest, 0, waiting);
    long[] all = new long[STRIDE * waiting + 1];
    int at = 0;
    for (int first = 0, end; first < waiting; first = end, at += STRIDE) {
      end = endOfBin(first);
      all[at + COUNT] = (long) end - first;
      all[at + LEAST] = latest[first];
      all[at + GREATEST] = latest[end - 1];
    }
    all[at] = Double.doubleToLongBits(sum);
    return Arrays.copyOf(all, at + 1);
  }

  /** Returns the histogram that {@link #toArray} was called on. */
  public static Histogram fromArray(long[] all) {
    Histogram made = new Histogram();
    for (int at = 0; at + STRIDE < all.length; at += STRIDE) {
      made.addTo(
          made.placeOf(binOf(all[at + LEAST])),
          all[at + COUNT],
          all[at + LEAST],
          all[at + GREATEST]);
      made.count += all[at + COUNT];
      made.min = Math.min(made.min, all[at + LEAST]);
      made.max = all[at + GREATEST];
    }
    made.sum = Double.longBitsToDouble(all[all.length - 1]);
    return made;
  }

  /** Returns the number of values. */
  public long count() {
    return count;
  }

  /** Returns their sum. */
  public double sum() {
    return sum;
  }

  /** Returns their mean. */
  public double mean() {
    return sum / (double) count;
  }

  /** Returns the least. */
  public double min() {
    return count == 0 ? Double.NaN : (double) min;
  }

  /** Returns the greatest. */
  public double max() {
    return count == 0 ? Double.NaN : (double) max;
  }

  /**
   * Returns the least value with at least this share, from 0 to 1, of all values at or below it.
   */
  public double quantile(double share) {
    checkArgument(share >= 0 && share <= 1, "a share lies from 0 to 1, but got %s", share);
    // Reduce the product slightly, so that 0.07 * 100, which rounds above 7, still selects the
    // seventh value.
    long rank = (long) Math.ceil(share * (double) count * (1 - 1e-15));
    if (rank <= 1 || rank == count) {
      return rank <= 1 ? min() : max();
    }
    if (stored == 0) {
      return unbinnedAt((int) rank);
    }
    sortIntoBins();
    for (int i = 0; ; i++) {
      int page = pages[i];
      for (int bin = page; page != ABSENT && bin < page + PAGE_LENGTH; bin += STRIDE) {
        if (rank <= store[bin + COUNT]) {
          return within(rank, store[bin + COUNT], store[bin + LEAST], store[bin + GREATEST]);
        }
        rank -= store[bin + COUNT];
      }
    }
  }

  /** Gives what the bins would, so that a percentile does not depend on how values are kept. */
  private double unbinnedAt(int rank) {
    Arrays.sort(latest, 0, waiting);
    int first = rank - 1;
    while (first > 0 && binOf(latest[first - 1]) == binOf(latest[rank - 1])) {
      first--;
    }
    int end = endOfBin(rank - 1);
    return within(rank - first, end - first, latest[first], latest[end - 1]);
  }

  /**
   * Interpolates within a bin, or replications would agree on its edge and claim an interval of no
   * width.
   */
  private static double within(long rank, long inBin, long least, long greatest) {
    double fraction = (double) (rank - 1) / (double) Math.max(1, inBin - 1);
    return (double) least + fraction * (double) (greatest - least);
  }

  private int pageIfAny(int number) {
    int index = number - firstPage;
    return index >= 0 && index < pages.length ? pages[index] : ABSENT;
  }

  private int page(int number) {
    int page = pageIfAny(number);
    return page != ABSENT ? page : newPage(number);
  }

  private int newPage(int number) {
    if (pages.length == 0) {
      firstPage = number;
    }
    int first = Math.min(firstPage, number);
    int length = Math.max(firstPage + pages.length, number + 1) - first;
    if (length > pages.length) {
      int[] wider = new int[length];
      Arrays.fill(wider, ABSENT);
      System.arraycopy(pages, 0, wider, firstPage - first, pages.length);
      pages = wider;
      firstPage = first;
    }
    if (stored == store.length) {
      store = Arrays.copyOf(store, stored + (1 + stored / PAGE_LENGTH / 2) * PAGE_LENGTH);
    }
    int page = stored;
    stored += PAGE_LENGTH;
    for (int bin = page; bin < stored; bin += STRIDE) {
      store[bin + LEAST] = Long.MAX_VALUE;
    }
    pages[number - firstPage] = page;
    return page;
  }
}
