package dev.sojourn.loadgen;

import java.util.function.Supplier;

/**
 * Gaps on a clock that runs at a different speed in each phase. What is left of a gap carries over
 * into the next phase, so the mean rate is exact however short the phases are.
 */
final class ModulatedGaps implements Gaps {
  /** A spell of so many nanoseconds, which may be infinite. */
  record Phase(double nanos, double speed) {}

  private final Gaps atFullSpeed;
  private final Supplier<Phase> phases;
  private final double farthest;
  private double left;
  private double speed;
  private double carried = 0.5;

  ModulatedGaps(Gaps atFullSpeed, Supplier<Phase> phases, LoadContext context) {
    this.farthest = Math.min(FARTHEST, (double) context.endsBy());
    this.atFullSpeed = atFullSpeed;
    this.phases = phases;
    enterNext();
  }

  private void enterNext() {
    Phase phase = phases.get();
    left = phase.nanos();
    speed = phase.speed();
  }

  @Override
  public long first() {
    return stretched(atFullSpeed.first());
  }

  @Override
  public long after(int bytes) {
    return stretched(atFullSpeed.after(bytes));
  }

  private long stretched(long gap) {
    double total = carried;
    double work = (double) gap;
    while (speed == 0 || work >= left * speed) {
      total += left;
      if (total >= farthest) {
        return NEVER;
      }
      work -= left * speed;
      enterNext();
    }
    left -= work / speed;
    total += work / speed;
    carried = total - Math.floor(total);
    return total >= FARTHEST ? NEVER : (long) total;
  }
}
