package dev.sojourn.experiment.scenario;

import dev.sojourn.settings.Time;
import dev.sojourn.settings.text.Suggestions;
import dev.sojourn.stats.Truncation;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How much of a run's start is not measured: a time, or what a rule finds in pilot runs. */
public record Warmup(Time time, @Nullable Truncation rule) {
  /** Measures from time 0. */
  public static final Warmup NONE = of(Time.ZERO);

  /** Finds the warm-up from pilot runs. */
  public static final Warmup AUTO = by(Truncation.MSER_5);

  /** Returns a warm-up of a fixed length. */
  public static Warmup of(Time time) {
    return new Warmup(time, null);
  }

  /** Returns a warm-up that a rule finds from pilot runs. */
  public static Warmup by(Truncation rule) {
    return new Warmup(Time.ZERO, rule);
  }

  /**
   * Reads a time, {@code auto}, {@code min-max} or {@code batch-variance}.
   *
   * @throws IllegalArgumentException with the cause and the remedy
   */
  public static Warmup parse(String text) {
    List<Warmup> rules = Arrays.stream(Truncation.values()).map(Warmup::by).toList();
    if (text.isEmpty() || !Character.isLetter(text.charAt(0))) {
      return of(Time.parse(text));
    }
    return rules.stream()
        .filter(each -> each.toString().equals(text))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "'"
                        + text
                        + "' is neither a time, such as 10s, nor a rule; "
                        + Suggestions.remedy(text, rules.stream().map(Warmup::toString).toList())));
  }

  /** Returns the time in nanoseconds, which is 0 while a rule has yet to find it. */
  public long nanos() {
    return time.nanos();
  }

  @Override
  public String toString() {
    return rule == null
        ? time.toString()
        : rule == Truncation.MSER_5
            ? "auto"
            : rule.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
