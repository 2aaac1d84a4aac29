package dev.sojourn.experiment.evaluate;

import java.util.Locale;

/** The control under test, or a baseline. */
public enum Contender {
  CONTROL(0),
  CUBIC(1),
  BBR(2);

  /** Its point in the sweep of each case, from 0. */
  final int point;

  Contender(int point) {
    this.point = point;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
