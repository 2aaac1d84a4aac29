package dev.sojourn.protocols.tcp;

/** Finds that the delivery rate has grown by less than 25% in three round trips. */
final class BandwidthPlateau {
  private double baseline;
  private int flatRounds;

  boolean isReached() {
    return flatRounds >= 3;
  }

  void restartFrom(double rate) {
    baseline = rate;
    flatRounds = 0;
  }

  /** Takes the rate at the start of a round trip that the load did not limit. */
  void onRound(double rate) {
    if (isReached()) {
      return;
    }
    if (rate >= 1.25 * baseline) {
      restartFrom(rate);
    } else {
      flatRounds++;
    }
  }
}
