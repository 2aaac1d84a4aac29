package dev.sojourn.stats;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Percentiles of whole numbers from 0 up, such as delays in nanoseconds, to within 0.1% of their
 * value. The mean, least and greatest are kept apart from the bins and are exact. Memory follows
 * the range of the values, never their number. What has no value yet is NaN. Even reading it is for
 * one thread at a time.
 */
public final class Histogram {
  // Each doubling of the value is cut into 1024 bins. Only pages that are hit exist.
  private static final int PRECISION_BITS = 10;
  private static final int PAGE_BITS = 5;
  private static final int PAGE_SIZE = 1 << PAGE_BITS;
  private static final int MOST_UNBINNED = 128;
  private static final long[][] NO_PAGES = {};

  // A bin keeps its own extremes, so a value that recurs exactly is reported exactly.
  private static final int COUNT = 0;
  private static final int LEAST = 1;
  private static final int GREATEST = 2;
  private static final int STRIDE = 3;

  private long[] @Nullable [] pages = NO_PAGES;
  private int firstPage;
  private long[] unbinned = {};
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
    if (waiting == unbinned.length) {
      makeRoom();
    }
    unbinned[waiting++] = value;
  }

  private void makeRoom() {
    settle();
    unbinned =
        unbinned.length < MOST_UNBINNED ? new long[Math.max(2, 2 * unbinned.length)] : unbinned;
  }

  /** Bins are seldom in the cache, and a batch of values can wait for them side by side. */
  private void settle() {
    for (int i = 0; i < waiting; i++) {
      long value = unbinned[i];
      int bin = binOf(value);
      addTo(page(bin >>> PAGE_BITS), (bin & (PAGE_SIZE - 1)) * STRIDE, 1, value, value);
      min = Math.min(min, value);
      max = Math.max(max, value);
    }
    waiting = 0;
  }

  private static int binOf(long value) {
    int shift = Math.max(0, 63 - PRECISION_BITS - Long.numberOfLeadingZeros(value));
    return (shift << PRECISION_BITS) + (int) (value >>> shift);
  }

  private static void addTo(long[] page, int bin, long values, long least, long greatest) {
    page[bin + COUNT] += values;
    page[bin + LEAST] = Math.min(page[bin + LEAST], least);
    page[bin + GREATEST] = Math.max(page[bin + GREATEST], greatest);
  }

  /** Adds everything that another has seen. */
  public void addAll(Histogram other) {
    other.settle();
    for (int i = 0; i < other.pages.length; i++) {
      long[] theirs = other.pages[i];
      if (theirs != null) {
        long[] ours = page(other.firstPage + i);
        for (int bin = 0; bin < theirs.length; bin += STRIDE) {
          addTo(ours, bin, theirs[bin + COUNT], theirs[bin + LEAST], theirs[bin + GREATEST]);
        }
      }
    }
    count += other.count;
    sum += other.sum;
    min = Math.min(min, other.min);
    max = Math.max(max, other.max);
  }

  /**
   * Returns what has been added since an earlier copy. Its extremes are only known to within a bin.
   */
  public Histogram since(Histogram earlier) {
    settle();
    earlier.settle();
    Histogram added = new Histogram();
    for (int i = 0; i < pages.length; i++) {
      long[] ours = pages[i];
      long[] theirs = earlier.pageIfAny(firstPage + i);
      for (int bin = 0; ours != null && bin < ours.length; bin += STRIDE) {
        long more = ours[bin + COUNT] - (theirs == null ? 0 : theirs[bin + COUNT]);
        if (more > 0) {
          addTo(added.page(firstPage + i), bin, more, ours[bin + LEAST], ours[bin + GREATEST]);
          added.min = Math.min(added.min, ours[bin + LEAST]);
          added.max = ours[bin + GREATEST];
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
    if (most < 1) {
      throw new IllegalArgumentException("at least one bin is needed, but got " + most);
    }
    settle();
    List<Bin> bins = new ArrayList<>();
    double width = (quantile(0.999) - min()) / most;
    double low = min();
    double high = low;
    long inBin = 0;
    int current = 0;
    for (long[] page : pages) {
      for (int bin = 0; page != null && bin < page.length; bin += STRIDE) {
        if (page[bin + COUNT] > 0) {
          double least = (double) page[bin + LEAST];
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
          inBin += page[bin + COUNT];
          high = (double) page[bin + GREATEST];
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
    settle();
    LongStream.Builder all = LongStream.builder();
    for (long[] page : pages) {
      for (int bin = 0; page != null && bin < page.length; bin += STRIDE) {
        if (page[bin + COUNT] > 0) {
          all.add(page[bin + COUNT]).add(page[bin + LEAST]).add(page[bin + GREATEST]);
        }
      }
    }
    return all.add(Double.doubleToLongBits(sum)).build().toArray();
  }

  /** Returns the histogram that {@link #toArray} was called on. */
  public static Histogram fromArray(long[] all) {
    Histogram made = new Histogram();
    for (int at = 0; at + STRIDE < all.length; at += STRIDE) {
      int bin = binOf(all[at + LEAST]);
      addTo(
          made.page(bin >>> PAGE_BITS),
          (bin & (PAGE_SIZE - 1)) * STRIDE,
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

  /** Returns their mean. */
  public double mean() {
    return sum / (double) count;
  }

  /** Returns the least. */
  public double min() {
    settle();
    return count == 0 ? Double.NaN : (double) min;
  }

  /** Returns the greatest. */
  public double max() {
    settle();
    return count == 0 ? Double.NaN : (double) max;
  }

  /**
   * Returns the least value with at least this share, from 0 to 1, of all values at or below it.
   */
  public double quantile(double share) {
    if (!(share >= 0 && share <= 1)) {
      throw new IllegalArgumentException("a share lies from 0 to 1, but got " + share);
    }
    settle();
    // The product is shaved so that 0.07 * 100, which rounds above 7, is still the seventh value.
    long rank = (long) Math.ceil(share * (double) count * (1 - 1e-15));
    if (rank <= 1 || rank == count) {
      return rank <= 1 ? min() : max();
    }
    for (int i = 0; ; i++) {
      long[] page = pages[i];
      for (int bin = 0; page != null && bin < page.length; bin += STRIDE) {
        if (rank <= page[bin + COUNT]) {
          // Interpolated, or replications would agree on a bin's edge and claim an interval of no
          // width.
          double fraction = (double) (rank - 1) / (double) Math.max(1, page[bin + COUNT] - 1);
          return (double) page[bin + LEAST]
              + fraction * (double) (page[bin + GREATEST] - page[bin + LEAST]);
        }
        rank -= page[bin + COUNT];
      }
    }
  }

  private long @Nullable [] pageIfAny(int number) {
    int index = number - firstPage;
    return index >= 0 && index < pages.length ? pages[index] : null;
  }

  private long[] page(int number) {
    long[] page = pageIfAny(number);
    return page != null ? page : newPage(number);
  }

  private long[] newPage(int number) {
    if (pages.length == 0) {
      firstPage = number;
    }
    int first = Math.min(firstPage, number);
    int length = Math.max(firstPage + pages.length, number + 1) - first;
    if (length > pages.length) {
      long[][] wider = new long[length][];
      System.arraycopy(pages, 0, wider, firstPage - first, pages.length);
      pages = wider;
      firstPage = first;
    }
    long[] page = new long[PAGE_SIZE * STRIDE];
    for (int bin = 0; bin < page.length; bin += STRIDE) {
      page[bin + LEAST] = Long.MAX_VALUE;
    }
    pages[number - firstPage] = page;
    return page;
  }
}
