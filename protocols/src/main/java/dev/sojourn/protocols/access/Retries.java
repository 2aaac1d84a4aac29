package dev.sojourn.protocols.access;

import dev.sojourn.settings.Setting;

/**
 * Binary exponential back-off: after n failures a station waits a random time below 2ⁿ slots or
 * packet times.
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

  /** Returns the contention window, in slots or packet times. */
  int range(int failures) {
    return 1 << Math.min(failures, backoffLimit);
  }
}
