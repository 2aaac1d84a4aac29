package dev.sojourn.netmodel.link;

import dev.sojourn.formats.Input;
import dev.sojourn.formats.series.Steps;
import dev.sojourn.settings.BitRate;
import dev.sojourn.settings.Playback;

/** A rate that changes in steps, also in the middle of a packet. */
final class SteppedRate implements Bandwidth {
  private final Steps rates;
  private final boolean loops;
  private final Playback playback;

  /** What the recording could send before each step, and last in all. */
  private final double[] sentBefore;

  SteppedRate(Steps rates, boolean loops, Playback playback, Input input) {
    this.rates = rates;
    this.loops = loops;
    this.playback = playback;
    sentBefore = new double[rates.size() + 1];
    for (int i = 0; i < rates.size(); i++) {
      sentBefore[i + 1] =
          sentBefore[i] + bytesPerNano(i) * (double) (rates.time(i + 1) - rates.time(i));
    }
    if (perTurn() == 0) {
      throw input.problem(0, "its rate is 0 until its last row, whose time is its end");
    }
  }

  private double bytesPerNano(int step) {
    return rates.value(step) / 8e9;
  }

  private double perTurn() {
    return sentBefore[rates.size()];
  }

  @Override
  public BitRate mean() {
    return new BitRate(
        Math.max(1e-6, Math.min(1e18, 8e9 * perTurn() / (double) rates.end() * playback.scale())));
  }

  @Override
  public double bytesBefore(long nanos) {
    double time = playback.whenRecorded(nanos);
    double turns = loops ? Math.floor(time / (double) rates.end()) : 0;
    time -= turns * (double) rates.end();
    int step = rates.indexAt((long) time);
    return (turns * perTurn()
            + sentBefore[step]
            + bytesPerNano(step) * (time - (double) rates.time(step)))
        * playback.scale()
        * playback.stretch();
  }

  @Override
  public long timeOf(double bytes) {
    // Shaved, so that rounding cannot push a packet that ends as a silence begins to its far side.
    double wanted =
        Math.max(Double.MIN_NORMAL, bytes / (playback.scale() * playback.stretch()) * (1 - 1e-15));
    double turns = loops ? Math.ceil(wanted / perTurn()) - 1 : 0;
    wanted = loops ? Math.min(perTurn(), wanted - turns * perTurn()) : wanted;
    int step = 0;
    for (int high = rates.size() - 1; step < high; ) {
      int middle = (step + high) >>> 1;
      if (sentBefore[middle + 1] < wanted) {
        step = middle + 1;
      } else {
        high = middle;
      }
    }
    double time =
        turns * (double) rates.end()
            + (double) rates.time(step)
            + (wanted - sentBefore[step]) / bytesPerNano(step);
    return Math.round((time - (double) playback.shift().nanos()) * playback.stretch());
  }

  @Override
  public String toString() {
    return LinkRecordings.describeLength(rates.end(), loops, playback);
  }
}
