package dev.sojourn.experiment.record;

import dev.sojourn.experiment.document.ByteBuilder;
import dev.sojourn.experiment.document.JsonText;
import dev.sojourn.experiment.document.Prewritten;
import dev.sojourn.experiment.results.Scope;
import java.util.Arrays;

/** One figure over time, worked out from running totals that the warm-up sets back to zero. */
final class Track {
  /** All that a chart can show. */
  private static final int DIGITS = 5;

  private final float[] values;
  private double peak;
  private double sum;
  private double weight;
  private double openSum;
  private double openWeight;

  /** The samples before the first that it sees are zero, or else unknown. */
  Track(int samples, int first, boolean wasZero, double weightSoFar) {
    values = new float[samples];
    Arrays.fill(values, 0, first, wasZero ? 0 : Float.NaN);
    weight = weightSoFar;
  }

  void note(double mean, double totalWeight) {
    double totalSum = totalWeight > 0 ? mean * totalWeight : 0;
    openSum += totalSum - sum;
    openWeight += totalWeight - weight;
    sum = totalSum;
    weight = totalWeight;
  }

  void restart() {
    sum = 0;
    weight = 0;
  }

  void close(int sample) {
    // What is left of subtracting two large totals is rounding.
    boolean isNothing = Math.abs(openSum) <= 1e-11 * Math.abs(sum);
    values[sample] =
        openWeight > 1e-11 * weight ? isNothing ? 0 : (float) (openSum / openWeight) : Float.NaN;
    peak =
        Math.abs(values[sample]) > peak && Float.isFinite(values[sample])
            ? Math.abs(values[sample])
            : peak;
    openSum = 0;
    openWeight = 0;
  }

  double peak() {
    return peak;
  }

  Prewritten toJson(Scope scope, String name, String metric) {
    ByteBuilder json = new ByteBuilder(128 + 8 * values.length);
    JsonText.append(json.add("{\"scope\":"), scope.toString());
    JsonText.append(json.add(",\"name\":"), name);
    JsonText.append(json.add(",\"metric\":"), metric);
    Prewritten.append(json.add(",\"values\":"), values, DIGITS);
    return new Prewritten(json.add('}').toBytes());
  }
}
