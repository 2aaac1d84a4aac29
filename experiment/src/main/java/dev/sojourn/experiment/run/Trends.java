package dev.sojourn.experiment.run;

import dev.sojourn.netmodel.runtime.Connection;
import dev.sojourn.netmodel.runtime.FlowReading;
import dev.sojourn.netmodel.runtime.Network;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One replication's means of the watched figures, in equal stretches of time. */
final class Trends {
  static final int TOTALS = 3;

  /** By series; null for one that stayed at zero. A stretch with nothing in it is NaN. */
  final float[] @Nullable [] means;

  private final List<Connection> flows;
  private final Network network;
  private final int directions;
  private final int stretches;
  private final double[] sums;
  private final double[] weights;
  private int closed;

  Trends(
      List<Connection> flows,
      Network network,
      int directions,
      int stretches,
      boolean hasOnlyTotals) {
    this.flows = flows;
    this.network = network;
    this.directions = directions;
    this.stretches = stretches;
    means = new float[TOTALS + (hasOnlyTotals ? 0 : flows.size() + directions)][];
    sums = new double[means.length];
    weights = new double[means.length];
  }

  /** Ends a stretch, so many seconds after measuring began. */
  void close(double seconds) {
    double delays = 0;
    double delivered = 0;
    double bits = 0;
    for (int i = 0; i < flows.size(); i++) {
      FlowReading flow = flows.get(i).read();
      double sum =
          flow.delivered() == 0 ? 0 : flow.delays().mean() * (double) flow.delivered() / 1e9;
      note(TOTALS + i, sum, (double) flow.delivered());
      delays += sum;
      delivered += (double) flow.delivered();
      bits += 8.0 * (double) flow.payloadBytes();
    }
    double queued = 0;
    for (int i = 0; i < directions; i++) {
      double area = network.meanQueue(i) * seconds;
      note(TOTALS + flows.size() + i, area, seconds);
      queued += area;
    }
    note(0, delays, delivered);
    note(1, bits, seconds);
    note(2, queued, seconds);
    closed++;
  }

  private void note(int series, double sum, double weight) {
    if (series >= means.length) {
      return;
    }
    float[] row = means[series];
    if (row == null && sum > 0) {
      row = new float[stretches];
      Arrays.fill(row, 0, closed, weights[series] > 0 ? 0 : Float.NaN);
      means[series] = row;
    }
    if (row != null) {
      row[closed] =
          weight > weights[series]
              ? (float) (Math.max(0, sum - sums[series]) / (weight - weights[series]))
              : Float.NaN;
    }
    sums[series] = sum;
    weights[series] = weight;
  }

  /** Returns a series from each replication in which it was ever above zero. */
  static List<double[]> across(List<float[] @Nullable []> replications, int series) {
    return replications.stream()
        .flatMap(all -> Stream.ofNullable(all[series]))
        .map(row -> IntStream.range(0, row.length).mapToDouble(i -> row[i]).toArray())
        .toList();
  }
}
