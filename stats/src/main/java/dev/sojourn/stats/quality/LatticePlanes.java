package dev.sojourn.stats.quality;

import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Parallel planes on which all successive triples (u, v, w) lie: xu + yv + zw steps by whole
 * numbers.
 */
public record LatticePlanes(int x, int y, int z, int count) {
  private static final int MOST_COEFFICIENT = 40;
  private static final int TRIPLES = 100_000;
  private static final double TOLERANCE = 1e-9;

  /** Tries all small coefficients, and returns those that give the fewest planes. */
  static Optional<LatticePlanes> find(double[] sample) {
    int triples = Math.min(TRIPLES, sample.length - 2);
    LatticePlanes fewest = null;
    for (int z = 0; z <= MOST_COEFFICIENT; z++) {
      for (int y = z == 0 ? 1 : -MOST_COEFFICIENT; y <= MOST_COEFFICIENT; y++) {
        for (int x = -MOST_COEFFICIENT; x <= MOST_COEFFICIENT; x++) {
          LatticePlanes tried = new LatticePlanes(x, y, z, 0);
          if ((fewest == null || tried.reach() < fewest.reach()) && tried.hold(sample, triples)) {
            fewest = tried;
          }
        }
      }
    }
    return Optional.ofNullable(fewest).map(found -> found.counted(sample, triples));
  }

  private int reach() {
    return Math.abs(x) + Math.abs(y) + Math.abs(z);
  }

  private double offset(double[] sample, int at) {
    return x * (sample[at] - sample[0])
        + y * (sample[at + 1] - sample[1])
        + z * (sample[at + 2] - sample[2]);
  }

  private boolean hold(double[] sample, int triples) {
    for (int at = 1; at < triples; at++) {
      double offset = offset(sample, at);
      if (Math.abs(offset - Math.rint(offset)) > TOLERANCE) {
        return false;
      }
    }
    return true;
  }

  private LatticePlanes counted(double[] sample, int triples) {
    return new LatticePlanes(
        x,
        y,
        z,
        (int)
            IntStream.range(0, triples)
                .mapToLong(at -> Math.round(offset(sample, at)))
                .distinct()
                .count());
  }

  /** Returns text such as {@code 9u - 6v + w}. */
  @Override
  public String toString() {
    return (term(x, "u") + term(y, "v") + term(z, "w"))
        .replaceFirst("^ \\+ ", "")
        .replaceFirst("^ - ", "-");
  }

  private static String term(int factor, String name) {
    return factor == 0
        ? ""
        : (factor < 0 ? " - " : " + ") + (Math.abs(factor) == 1 ? "" : Math.abs(factor)) + name;
  }
}
