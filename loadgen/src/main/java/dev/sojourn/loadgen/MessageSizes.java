package dev.sojourn.loadgen;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Size;
import dev.sojourn.stats.Constant;
import dev.sojourn.stats.Distribution;

/** Draws sizes as whole bytes, at least 1. */
final class MessageSizes {
  private static final double LARGEST_MEAN = 1e9;

  private static final double LEAST_MEAN_FOR_ROUNDING = 20;

  private final Distribution<Size> distribution;
  private final RandomStream random;

  /** Is 0 if sizes vary. */
  private final int fixed;

  MessageSizes(Distribution<Size> distribution, LoadContext context) {
    this.distribution = distribution;
    this.random = context.random("sizes");
    fixed = distribution instanceof Constant<Size> ? draw() : 0;
  }

  static void check(Distribution<Size> size, Findings findings) {
    double mean = size.expectation();
    if (mean < 1 || mean > LARGEST_MEAN) {
      findings.error("a message has from 1B to 1GB, but got " + Size.bytes(mean));
    } else if (size instanceof Constant<Size> fixed && !fixed.value().isWhole()) {
      findings.error("a message has a whole number of bytes, but got " + Size.bytes(mean));
    } else if (!(size instanceof Constant<Size>) && mean < LEAST_MEAN_FOR_ROUNDING) {
      findings.warning(
          "assumed",
          "sizes are rounded to whole bytes of at least 1B, which can shift a mean as small as "
              + Size.bytes(mean));
    }
  }

  int next() {
    return fixed > 0 ? fixed : draw();
  }

  private int draw() {
    double bytes = Math.rint(distribution.draw(random));
    if (bytes > Integer.MAX_VALUE) {
      throw new IllegalStateException(
          "it drew a size of " + Size.bytes(bytes) + ", and a message is below 2GiB");
    }
    return Math.max(1, (int) bytes);
  }
}
