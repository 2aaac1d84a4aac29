package dev.sojourn.stats;

import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Quantity;
import dev.sojourn.settings.Size;
import org.jspecify.annotations.Nullable;

/** Helpers for lattice distributions, whose values are whole multiples of a step. */
final class Lattice {
  /** The most steps that a draw may count. */
  static final double MOST_STEPS = 1e9;

  static final String STEP = "What is counted; 1B for a size, and required for a time.";

  private Lattice() {}

  static double step(@Nullable Quantity step) {
    return step == null ? 1 : step.value();
  }

  /** Returns whether an amount is a fair number of steps, and reports it if not. */
  static boolean check(Quantity amount, @Nullable Quantity step, Findings findings) {
    if (step == null && !(amount instanceof Size)) {
      findings
          .at("step")
          .error("is missing; this distribution counts whole steps, such as 'step: 1ms'");
      return false;
    }
    if (amount.value() / step(step) > MOST_STEPS) {
      findings.at("step").error(amount + " is more than 1e9 steps; make the step larger");
      return false;
    }
    return true;
  }
}
