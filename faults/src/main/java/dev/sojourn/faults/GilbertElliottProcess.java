package dev.sojourn.faults;

import dev.sojourn.stats.support.BernoulliTrials;
import java.util.random.RandomGenerator;

/**
 * A running Gilbert-Elliott chain. It draws how long each state lasts and how many errors a stretch
 * holds, so its cost follows the changes of state and never the number of steps.
 */
final class GilbertElliottProcess {
  private final RandomGenerator random;
  private final BernoulliTrials leavingGood;
  private final BernoulliTrials leavingBad;
  private final BernoulliTrials errorsInGood;
  private final BernoulliTrials errorsInBad;
  private boolean isBad;
  private long stepsLeft;

  GilbertElliottProcess(TwoStateChain chain, RandomGenerator random) {
    this.random = random;
    leavingGood = new BernoulliTrials(chain.goodToBad());
    leavingBad = new BernoulliTrials(chain.badToGood());
    errorsInGood = new BernoulliTrials(chain.errorInGood());
    errorsInBad = new BernoulliTrials(chain.errorInBad());
    // Sojourns are memoryless, so what is left of the first is as long as a whole one.
    enter(new BernoulliTrials(chain.shareOfBad()).successes(1, random) == 1);
  }

  /** Takes some steps, and returns how many were errors. */
  long errorsIn(long steps) {
    long badSteps = 0;
    for (long toTake = steps; toTake > 0; ) {
      long taken = Math.min(toTake, stepsLeft);
      badSteps += isBad ? taken : 0;
      toTake -= taken;
      stepsLeft -= taken;
      if (stepsLeft == 0) {
        enter(!isBad);
      }
    }
    return errorsInGood.successes(steps - badSteps, random)
        + errorsInBad.successes(badSteps, random);
  }

  private void enter(boolean bad) {
    isBad = bad;
    stepsLeft = (bad ? leavingBad : leavingGood).untilSuccess(random);
  }
}
