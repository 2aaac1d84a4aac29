package dev.sojourn.experiment.evaluate;

import java.util.Locale;

/** The control under test, or a baseline. Their order is that of the points of each case. */
public enum Contender {
  CONTROL,
  CUBIC,
  BBR;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
