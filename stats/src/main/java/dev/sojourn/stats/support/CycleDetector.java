package dev.sojourn.stats.support;

import dev.sojourn.stats.random.Sequence;
import java.util.List;
import java.util.OptionalLong;

/** Passes a sequence's numbers on, counts them, and notices when they begin to repeat. */
public final class CycleDetector {
  /**
   * A congruential generator is on its cycle after this many steps, so a state saved then reveals
   * the period soonest.
   */
  private static final int SETTLED = 64;

  /** A state, with the number that came with it, since comparing those is far cheaper. */
  private record SavedState(long position, double number, List<Long> state) {}

  private static final SavedState NONE = new SavedState(0, Double.NaN, List.of());

  private final Sequence sequence;
  private SavedState fixed = NONE;

  /** Brent's method: it moves on at each power of two, and so finds a cycle after any tail. */
  private SavedState moving = NONE;

  private long drawn;
  private long period;

  public CycleDetector(Sequence sequence) {
    this.sequence = sequence;
  }

  public double next() {
    double number = sequence.next();
    drawn++;
    if (period == 0
        && (number == fixed.number || number == moving.number || (drawn & (drawn - 1)) == 0)) {
      look(number);
    }
    return number;
  }

  private void look(double number) {
    List<Long> state = sequence.state();
    SavedState met = state.equals(moving.state) ? moving : state.equals(fixed.state) ? fixed : NONE;
    if (!met.state.isEmpty()) {
      period = drawn - met.position;
    } else if ((drawn & (drawn - 1)) == 0) {
      moving = new SavedState(drawn, number, state);
      fixed = drawn == SETTLED ? moving : fixed;
    }
  }

  public long drawn() {
    return drawn;
  }

  /** Returns the period, once a state has come back. */
  public OptionalLong period() {
    return period == 0 ? OptionalLong.empty() : OptionalLong.of(period);
  }
}
