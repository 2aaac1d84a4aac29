package dev.sojourn.netmodel.link;

import dev.sojourn.settings.BitRate;
import dev.sojourn.stats.support.Hashes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/**
 * One replication's path through a {@link MarkovBandwidth}. Each stay is a function of the seed and
 * its own number, so the order in which times are asked for, which lookahead changes, does not
 * matter. Only some stays are kept, and those between are drawn again when they are needed.
 */
final class MarkovRate implements Bandwidth {
  private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;
  private static final int STAYS_PER_CHECKPOINT = 1024;

  /** What all replications share. */
  static final class Chain {
    final BitRate mean;
    private final double[] bytesPerNano;
    private final double[][] movesPerSecond;
    private final double[] leavingPerSecond;
    private final double[] shares;

    Chain(double[] bitsPerSecond, double[][] movesPerSecond, double[] shares, BitRate mean) {
      this.bytesPerNano = Arrays.stream(bitsPerSecond).map(rate -> rate / 8e9).toArray();
      this.movesPerSecond = movesPerSecond;
      this.leavingPerSecond =
          Arrays.stream(movesPerSecond).mapToDouble(row -> Arrays.stream(row).sum()).toArray();
      this.shares = shares;
      this.mean = mean;
    }
  }

  /** A time in one state, with the bytes that could be sent before its start and its end. */
  private record Stay(
      long number, int state, long start, long end, double bytesBefore, double bytesAfter) {}

  private final Chain chain;
  private final long seed;
  private final List<Stay> checkpoints = new ArrayList<>();

  // A link asks about the present in times and about the future in bytes, so each has a cursor.
  private Stay byTime;
  private Stay byBytes;

  MarkovRate(Chain chain, long seed) {
    this.chain = chain;
    this.seed = Hashes.mix(seed);
    byTime = stay(0, choose(chain.shares, uniform(0)), 0, 0);
    byBytes = byTime;
    checkpoints.add(byTime);
  }

  private double uniform(long index) {
    return (double) (Hashes.mix(seed + (index + 1) * GOLDEN_GAMMA) >>> 11) * 0x1p-53;
  }

  private static int choose(double[] weights, double left) {
    int chosen = 0;
    for (int i = 0; i < weights.length && left >= 0; i++) {
      chosen = weights[i] > 0 ? i : chosen;
      left -= weights[i];
    }
    return chosen;
  }

  private Stay stay(long number, int state, long start, double bytesBefore) {
    double leaving = chain.leavingPerSecond[state];
    long nanos =
        leaving == 0
            ? NEVER
            : Math.round(-1e9 * StrictMath.log1p(-uniform(2 * number + 1)) / leaving);
    nanos = Math.min(nanos, NEVER - start);
    return new Stay(
        number,
        state,
        start,
        start + nanos,
        bytesBefore,
        bytesBefore + chain.bytesPerNano[state] * (double) nanos);
  }

  private Stay after(Stay last) {
    long number = last.number + 1;
    int state =
        choose(
            chain.movesPerSecond[last.state],
            chain.leavingPerSecond[last.state] * uniform(2 * number));
    Stay next = stay(number, state, last.end, last.bytesAfter);
    if (number == (long) checkpoints.size() * STAYS_PER_CHECKPOINT) {
      checkpoints.add(next);
    }
    return next;
  }

  /** Returns the latest checkpoint that is not too late, or else the first. */
  private Stay rewind(Stay from, Predicate<Stay> isTooLate) {
    int index = (int) (from.number / STAYS_PER_CHECKPOINT);
    while (index > 0 && isTooLate.test(checkpoints.get(index))) {
      index--;
    }
    return checkpoints.get(index);
  }

  @Override
  public BitRate mean() {
    return chain.mean;
  }

  @Override
  public double bytesBefore(long nanos) {
    if (byTime.start > nanos) {
      byTime = rewind(byTime, stay -> stay.start > nanos);
    }
    while (byTime.end <= nanos && byTime.end != NEVER) {
      byTime = after(byTime);
    }
    return byTime.bytesBefore + chain.bytesPerNano[byTime.state] * (double) (nanos - byTime.start);
  }

  @Override
  public long timeOf(double bytes) {
    if (bytes <= 0) {
      return 0;
    }
    if (byBytes.bytesBefore >= bytes) {
      byBytes = rewind(byBytes, stay -> stay.bytesBefore >= bytes);
    }
    while (byBytes.bytesAfter < bytes) {
      if (byBytes.end == NEVER) {
        return NEVER;
      }
      byBytes = after(byBytes);
    }
    long nanos = Math.round((bytes - byBytes.bytesBefore) / chain.bytesPerNano[byBytes.state]);
    return byBytes.start + Math.min(nanos, byBytes.end - byBytes.start);
  }
}
