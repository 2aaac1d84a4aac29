package dev.sojourn.settings;

/** An amount with a unit. Its {@code toString} is the text that a scenario would use for it. */
public interface Quantity {
  /** Returns the amount in its base unit: seconds, bytes, bits or packets per second. */
  double value();
}
