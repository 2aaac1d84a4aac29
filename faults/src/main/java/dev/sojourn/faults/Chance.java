package dev.sojourn.faults;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.settings.Probability;

/** Decides whether something happens to a packet. */
final class Chance {
  private Chance() {}

  /**
   * Always draws a number, so that in a sweep a higher probability affects every packet that a
   * lower one does.
   */
  static boolean comesUp(Probability probability, RandomStream random) {
    double chance = probability.value();
    return chance == 1 || (chance > 0 && random.nextDouble() < chance);
  }
}
