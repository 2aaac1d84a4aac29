package dev.sojourn.protocols.access;

import dev.sojourn.settings.Setting;

/**
 * How often a station tries, and how its random wait grows: after n failures it is below 2ⁿ units.
 */
public record Retries(
    @Setting(value = "After how many failures a packet is dropped.", byDefault = "16", min = 1)
        int attempts,
    @Setting(
            value = "After how many failures the wait stops doubling.",
            byDefault = "10",
            min = 1,
            max = 30)
        int backoffLimit) {
  /** Ethernet's values. */
  public static final Retries DEFAULT = new Retries(16, 10);

  /** Returns how many units the wait is below. */
  int range(int failures) {
    return 1 << Math.min(failures, backoffLimit);
  }
}
