package dev.sojourn.formats.flow;

import dev.sojourn.formats.Fields;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.table.DateTimes;
import dev.sojourn.settings.text.Decimals;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * Reads the times of a flow log, which are dates or count from the epoch, from its first row on.
 */
final class LogTimes {
  /** In seconds this is in the year 5138, and in milliseconds in 1973. */
  private static final BigDecimal LEAST_MILLIS = new BigDecimal("1e11");

  private final Input input;
  private final DateTimes dates;
  private @Nullable BigDecimal first;

  LogTimes(Input input) {
    this.input = input;
    dates = new DateTimes(input);
  }

  long nanos(String text, int line) {
    BigDecimal seconds = Decimals.parse(text);
    if (seconds == null) {
      try {
        seconds = dates.seconds(text);
      } catch (IllegalArgumentException wrong) {
        throw input.problem(line, "the time '" + text + "' " + wrong.getMessage());
      }
    } else if (seconds.compareTo(LEAST_MILLIS) > 0) {
      seconds = seconds.movePointLeft(3);
    }
    first = first == null ? seconds : first;
    return Fields.nanos(seconds.subtract(first), input, line);
  }
}
