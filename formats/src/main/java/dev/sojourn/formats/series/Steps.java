package dev.sojourn.formats.series;

import dev.sojourn.formats.Content;
import dev.sojourn.formats.Format;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.detect.Recogniser;
import dev.sojourn.settings.Time;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Values that each hold from their own time to the next one's. The first is at time 0. */
public final class Steps {
  /** The most values that any recording may hold in memory. */
  static final int MOST = 20_000_000;

  private long[] times = new long[16];
  private double[] values = new double[16];
  private int size;
  private long end;
  private volatile double mean = Double.NaN;

  Steps() {}

  /** Reads a log of times and rates, in bits a second. Its last row's time is its end. */
  public static Steps ofRates(Input input) {
    return Recogniser.unlessTable(input, Content.BANDWIDTH)
        .flatMap(format -> LinkLog.read(input, format))
        .map(LinkLog::rates)
        .orElseGet(() -> LogReader.rates(input));
  }

  /** Reads delays, in seconds. The interval is that between values that have no times. */
  public static Steps ofDelays(Input input, Format format, @Nullable Time interval) {
    Optional<LinkLog> log = LinkLog.read(input, format);
    if (log.isPresent()) {
      if (interval != null) {
        throw input.problem(0, "it has times of its own; remove 'interval'");
      }
      return log.get().delays();
    }
    return format.hasProbes()
        ? PingLog.read(input, format, interval).delays()
        : LogReader.delays(input, interval);
  }

  /** Adds a value that begins at the end. The first also holds over any time before it. */
  void add(double value, Input input) {
    requireWithinLimits(size < MOST && value <= 1e18, input);
    if (size == times.length) {
      times = Arrays.copyOf(times, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    times[size] = size == 0 ? 0 : end;
    values[size++] = value;
  }

  /** Moves the end on, so that the last value holds longer. */
  void extend(long nanos, Input input) {
    requireWithinLimits(nanos <= Long.MAX_VALUE / 2 - end, input);
    end += nanos;
  }

  private static void requireWithinLimits(boolean isWithin, Input input) {
    if (!isWithin) {
      throw input.problem(
          0, "it is beyond the limits of " + MOST + " values, 146 years, or 1e18 a value");
    }
  }

  public int size() {
    return size;
  }

  /** Returns when a value begins, in nanoseconds; for {@link #size}, when the last one ends. */
  public long time(int index) {
    return index < size ? times[index] : end;
  }

  public double value(int index) {
    return values[index];
  }

  public long end() {
    return end;
  }

  /** Returns the last value that has begun by a time. */
  public int indexAt(long time) {
    int low = 0;
    for (int high = size; high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (times[middle] <= time) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Returns the mean over time. */
  public double mean() {
    if (Double.isNaN(mean)) {
      mean =
          IntStream.range(0, size)
                  .mapToDouble(i -> values[i] * (double) (time(i + 1) - times[i]))
                  .sum()
              / (double) end;
    }
    return mean;
  }
}
