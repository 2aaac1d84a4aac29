package dev.sojourn.stats;

import java.util.Optional;

/**
 * An estimate from a single run, whose {@code n} counts the batches, cycles or frequencies.
 *
 * @param doubt why its interval may be too narrow or is missing, if there is a reason
 */
public record RunEstimate(Estimate estimate, Optional<Doubt> doubt) {
  /** A sign that the run is too short. */
  public enum Doubt {
    /** There are too few blocks with any weight, and so there is no interval. */
    TOO_FEW,
    /** Even the longest batches depend on each other. */
    CORRELATED
  }
}
