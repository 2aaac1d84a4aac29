package dev.sojourn.experiment.record;

import dev.sojourn.experiment.document.ByteBuilder;
import dev.sojourn.experiment.document.JsonText;
import dev.sojourn.experiment.document.RawJson;
import dev.sojourn.experiment.results.Scope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Time series, computed from running totals that the end of the warm-up resets. Each series is
 * known by a number, since a large network has too many to give each an object.
 */
final class TimeSeries {
  /** A chart cannot show more significant digits than this. */
  private static final int DIGITS = 5;

  private static final int SUM = 0;
  private static final int WEIGHT = 1;
  private static final int OPEN_SUM = 2;
  private static final int OPEN_WEIGHT = 3;
  private static final int PEAK = 4;
  private static final int STRIDE = 5;

  /** The values at each sample so far, of the tracks that there were by then. */
  private final List<float[]> samples = new ArrayList<>();

  private final BitSet wereZero = new BitSet();
  private double[] totals = new double[STRIDE];
  private int count;

  /**
   * Adds a series, and returns its number. Its earlier samples are zero if {@code wasZero}, and
   * otherwise unknown.
   */
  int add(boolean wasZero, double weightSoFar) {
    if (count * STRIDE == totals.length) {
      totals = Arrays.copyOf(totals, 2 * totals.length);
    }
    totals[count * STRIDE + WEIGHT] = weightSoFar;
    wereZero.set(count, wasZero);
    return count++;
  }

  void note(int track, double mean, double totalWeight) {
    int at = track * STRIDE;
    double totalSum = totalWeight > 0 ? mean * totalWeight : 0;
    totals[at + OPEN_SUM] += totalSum - totals[at + SUM];
    totals[at + OPEN_WEIGHT] += totalWeight - totals[at + WEIGHT];
    totals[at + SUM] = totalSum;
    totals[at + WEIGHT] = totalWeight;
  }

  void restart() {
    for (int at = 0; at < count * STRIDE; at += STRIDE) {
      totals[at + SUM] = 0;
      totals[at + WEIGHT] = 0;
    }
  }

  void closeSample() {
    float[] values = new float[count];
    for (int track = 0; track < count; track++) {
      values[track] = close(track * STRIDE);
    }
    samples.add(values);
  }

  float[] removeLastSample() {
    return samples.remove(samples.size() - 1);
  }

  private float close(int at) {
    double sum = totals[at + OPEN_SUM];
    double weight = totals[at + OPEN_WEIGHT];
    totals[at + OPEN_SUM] = 0;
    totals[at + OPEN_WEIGHT] = 0;
    // Treat a tiny difference of two large totals as rounding error.
    boolean isNothing = Math.abs(sum) <= 1e-11 * Math.abs(totals[at + SUM]);
    float value =
        weight > 1e-11 * totals[at + WEIGHT] ? isNothing ? 0 : (float) (sum / weight) : Float.NaN;
    if (value != 0 && Float.isFinite(value)) {
      totals[at + PEAK] = Math.max(totals[at + PEAK], Math.abs(value));
    }
    return value;
  }

  double peak(int track) {
    return totals[track * STRIDE + PEAK];
  }

  RawJson toJson(int track, Scope scope, String name, String metric) {
    float before = wereZero.get(track) ? 0 : Float.NaN;
    float[] values = new float[samples.size()];
    for (int i = 0; i < values.length; i++) {
      float[] sample = samples.get(i);
      values[i] = track < sample.length ? sample[track] : before;
    }
    ByteBuilder json = new ByteBuilder(128 + 8 * values.length);
    JsonText.append(json.add("{\"scope\":"), scope.toString());
    JsonText.append(json.add(",\"name\":"), name);
    JsonText.append(json.add(",\"metric\":"), metric);
    RawJson.append(json.add(",\"values\":"), values, DIGITS);
    return new RawJson(json.add('}').toBytes());
  }
}
