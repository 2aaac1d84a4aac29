package dev.sojourn.faults;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.netmodel.fault.Channel;
import dev.sojourn.netmodel.fault.Transit;
import dev.sojourn.settings.Time;
import dev.sojourn.stats.support.BernoulliTrials;

/** A Gilbert-Elliott chain that runs in time, whether or not anything is sent. */
final class TimedGilbertElliott implements Channel {
  private final RandomStream random;
  private final RandomStream errors;
  private final double[] meanNanos;
  private final BernoulliTrials[] losses;
  private int state;
  private double stateEnds;

  TimedGilbertElliott(
      Time meanGood, Time meanBad, double errorInGood, double errorInBad, RandomStream random) {
    this.random = random;
    // Errors use their own stream, so that the bad periods do not depend on the traffic.
    errors = random.branch("errors");
    meanNanos = new double[] {(double) meanGood.nanos(), (double) meanBad.nanos()};
    losses =
        new BernoulliTrials[] {new BernoulliTrials(errorInGood), new BernoulliTrials(errorInBad)};
    state = random.nextDouble() * (meanNanos[0] + meanNanos[1]) < meanNanos[1] ? 1 : 0;
    stateEnds = meanNanos[state] * random.nextExponential();
  }

  @Override
  public void affect(Transit packet) {
    while (stateEnds <= (double) packet.sentAt()) {
      state = 1 - state;
      stateEnds += meanNanos[state] * random.nextExponential();
    }
    if (losses[state].successes(1, errors) > 0) {
      packet.lose();
    }
  }
}
