package dev.sojourn.experiment.rare;

import dev.sojourn.stats.tilt.Law;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A gap or a phase that is under way. Only its age counts as known, so it may be drawn again given
 * that, and its likelihood ratio covers no more than that.
 */
final class Clock {
  /** Events are rounded to nanoseconds, so what ends this soon counts as known. */
  private static final double MARGIN = 2;

  private final Law.Draw drawn = new Law.Draw();

  /** Null once the length is known, and its ratio has been taken. */
  private Law.@Nullable Tilted law;

  private double logRatioOfCondition;
  private double tilt;

  void copy(Clock other) {
    drawn.value = other.drawn.value;
    drawn.logRatio = other.drawn.logRatio;
    drawn.edge = other.drawn.edge;
    law = other.law;
    logRatioOfCondition = other.logRatioOfCondition;
    tilt = other.tilt;
  }

  double length() {
    return drawn.value;
  }

  void start(Law.Tilted from, RandomGenerator random) {
    from.draw(-1, random, drawn);
    law = from;
    tilt = from.tilt();
    logRatioOfCondition = 0;
  }

  void fix(double length) {
    drawn.value = length;
    law = null;
    tilt = 0;
  }

  /** Returns its log-likelihood ratio. */
  double end() {
    double ratio = law == null ? 0 : drawn.logRatio - logRatioOfCondition;
    law = null;
    return ratio;
  }

  double logRatio(double age) {
    return law == null
        ? 0
        : (drawn.edge > age + MARGIN ? law.logRatioAbove(age + MARGIN) : drawn.logRatio)
            - logRatioOfCondition;
  }

  /** Returns {@link #logRatio} plus the logarithm of what the rest of it is worth. */
  double balance(double age) {
    return (law == null ? tilt * drawn.value : law.logMgf() - logRatioOfCondition) - tilt * age;
  }

  /** Returns the log-likelihood ratio up to now. */
  double redraw(double age, Law.Tilted from, RandomGenerator random) {
    double ratio = logRatio(age);
    tilt = from.tilt();
    if (law != null && drawn.edge > age + MARGIN) {
      from.draw(age + MARGIN, random, drawn);
      logRatioOfCondition = from.logRatioAbove(age + MARGIN);
      law = from;
    } else {
      law = null;
    }
    return ratio;
  }
}
