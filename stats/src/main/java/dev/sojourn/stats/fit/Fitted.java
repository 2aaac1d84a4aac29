package dev.sojourn.stats.fit;

import dev.sojourn.stats.TestResult;
import org.jspecify.annotations.Nullable;

/**
 * A model and how well it fits. A test that does not apply is null.
 *
 * @param pValue that of the test that suits the model best; NaN if none could be made
 * @param bic the Bayesian information criterion, which is lower for a better model of the same data
 */
public record Fitted(
    Model model,
    double pValue,
    double bic,
    @Nullable TestResult chiSquare,
    @Nullable TestResult kolmogorovSmirnov) {
  /**
   * A model is rejected below this p-value. Many are tried, so it is stricter than the usual 5%.
   */
  public static final double LEVEL = 0.01;

  public boolean isRejected() {
    return pValue < LEVEL;
  }

  public Fitted as(Model other) {
    return new Fitted(other, pValue, bic, chiSquare, kolmogorovSmirnov);
  }
}
