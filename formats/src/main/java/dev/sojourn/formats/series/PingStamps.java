package dev.sojourn.formats.series;

import dev.sojourn.formats.Input;
import dev.sojourn.formats.table.DateTimes;
import dev.sojourn.settings.text.Decimals;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Reads a sequence of a ping log's stamps as seconds after its first. */
final class PingStamps {
  private static final BigDecimal LATEST_EPOCH_SECONDS = new BigDecimal("1e11");

  private final Input input;
  private final DateTimes dates;
  private @Nullable BigDecimal firstEpoch;
  private boolean hasFractions;

  PingStamps(Input input) {
    this.input = input;
    this.dates = new DateTimes(input);
  }

  /** Returns whether any so far was finer than a second. */
  boolean hasFractions() {
    return hasFractions;
  }

  /** Returns NaN for the empty text, and for a stamp that cannot be read. */
  double seconds(String stamp) {
    if (stamp.isEmpty()) {
      return Double.NaN;
    }
    BigDecimal epoch = Decimals.parse(stamp.replace(',', '.'));
    BigDecimal seconds;
    if (epoch != null) {
      epoch = epoch.compareTo(LATEST_EPOCH_SECONDS) > 0 ? epoch.movePointLeft(3) : epoch;
      firstEpoch = firstEpoch != null ? firstEpoch : epoch;
      seconds = epoch.subtract(firstEpoch);
    } else {
      try {
        seconds = dates.seconds(stamp);
      } catch (IllegalArgumentException wrong) {
        input.assume("stamps were passed over, since one " + wrong.getMessage());
        return Double.NaN;
      }
    }
    hasFractions |= seconds.stripTrailingZeros().scale() > 0;
    return seconds.doubleValue();
  }
}
