package dev.sojourn.stats.fit;

/** A Gilbert-Elliott chain as a model of which packets were lost. State 0 is good, and 1 is bad. */
record HiddenMarkovLoss(double goodToBad, double badToGood, double errorInGood, double errorInBad) {
  private static final int MOST_ROUNDS = 400;

  private double move(int from, int to) {
    double leaving = from == 0 ? goodToBad : badToGood;
    return from == to ? 1 - leaving : leaving;
  }

  private double shows(int state, boolean isLost) {
    double error = state == 0 ? errorInGood : errorInBad;
    return isLost ? error : 1 - error;
  }

  private double shareOfBad() {
    return goodToBad / (goodToBad + badToGood);
  }

  /**
   * The forward pass. It stores the filtered probability of the bad state for as many packets as
   * the array holds.
   */
  double logLikelihood(boolean[] lost, double[] ofBad) {
    double bad = shareOfBad();
    double sum = 0;
    double product = 1;
    for (int i = 0; i < lost.length; i++) {
      double inBad = bad * shows(1, lost[i]);
      double chance = inBad + (1 - bad) * shows(0, lost[i]);
      inBad /= chance;
      if (i < ofBad.length) {
        ofBad[i] = inBad;
      }
      bad = inBad * (1 - badToGood) + (1 - inBad) * goodToBad;
      product *= chance;
      if (product < 1e-200) {
        sum += Math.log(product);
        product = 1;
      }
    }
    return sum + Math.log(product);
  }

  /** The Baum-Welch method, from this chain. */
  HiddenMarkovLoss refined(boolean[] lost) {
    double[] ofBad = new double[lost.length];
    HiddenMarkovLoss chain = this;
    double before = Double.NEGATIVE_INFINITY;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double likelihood = chain.logLikelihood(lost, ofBad);
      if (!(likelihood - before > 1e-3)) {
        break;
      }
      before = likelihood;
      chain = chain.improved(lost, ofBad);
    }
    return chain.errorInGood <= chain.errorInBad ? chain : chain.withStatesSwapped();
  }

  private HiddenMarkovLoss withStatesSwapped() {
    return new HiddenMarkovLoss(
        /* goodToBad= */ badToGood,
        /* badToGood= */ goodToBad,
        /* errorInGood= */ errorInBad,
        /* errorInBad= */ errorInGood);
  }

  /**
   * One Baum-Welch step: a backward pass turns filtered state probabilities into smoothed ones, and
   * re-estimates the chain.
   */
  private HiddenMarkovLoss improved(boolean[] lost, double[] ofBad) {
    double inBad = 0;
    double entries = 0;
    double exits = 0;
    double lostInBad = 0;
    double losses = 0;
    double later = ofBad[lost.length - 1];
    for (int i = lost.length - 2; i >= 0; i--) {
      double expected = ofBad[i] * (1 - badToGood) + (1 - ofBad[i]) * goodToBad;
      double stayed = later * ofBad[i] * (1 - badToGood) / expected;
      double left = (1 - later) * ofBad[i] * badToGood / (1 - expected);
      entries += later - stayed;
      exits += left;
      later = stayed + left;
      inBad += later;
      lostInBad += lost[i] ? later : 0;
      losses += lost[i] ? 1 : 0;
    }
    double inGood = lost.length - 1 - inBad;
    return new HiddenMarkovLoss(
        inside(entries / inGood),
        inside(exits / inBad),
        inside((losses - lostInBad) / inGood),
        inside(lostInBad / inBad));
  }

  private static double inside(double chance) {
    return Math.max(1e-12, Math.min(1 - 1e-12, chance));
  }

  /**
   * Returns the chances that a run of losses, or of arrivals, is 1, 2 … long; the last is the rest.
   */
  double[] runLengths(boolean isLost, int cells) {
    double[] state = {(1 - shareOfBad()) * shows(0, !isLost), shareOfBad() * shows(1, !isLost)};
    state = step(state, isLost);
    double starts = state[0] + state[1];
    double[] chances = new double[cells];
    for (int i = 0; i < cells; i++) {
      double reaching = state[0] + state[1];
      state = step(state, isLost);
      chances[i] = (reaching - (i == cells - 1 ? 0 : state[0] + state[1])) / starts;
    }
    return chances;
  }

  private double[] step(double[] state, boolean isLost) {
    return new double[] {
      (state[0] * move(0, 0) + state[1] * move(1, 0)) * shows(0, isLost),
      (state[0] * move(0, 1) + state[1] * move(1, 1)) * shows(1, isLost)
    };
  }
}
