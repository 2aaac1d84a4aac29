package dev.sojourn.experiment.run;

import dev.sojourn.stats.Tally;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One metric's value in each replication, which takes no room while they are all the same. */
final class Column {
  private double first;
  private double @Nullable [] values;
  private int size;

  /** Takes the replication's position, since a metric may only appear in some. */
  void set(int position, double value) {
    while (size < position) {
      add(Double.NaN);
    }
    add(value);
  }

  private void add(double value) {
    first = size == 0 ? value : first;
    if (values == null && Double.compare(value, first) != 0) {
      values = new double[size + 8];
      Arrays.fill(values, first);
    }
    if (values != null) {
      values = size == values.length ? Arrays.copyOf(values, 2 * size) : values;
      values[size] = value;
    }
    size++;
  }

  /** Returns the values that are not NaN. */
  Tally tally() {
    Tally tally = new Tally();
    for (int i = 0; i < size; i++) {
      double value = values == null ? first : values[i];
      if (!Double.isNaN(value)) {
        tally.add(value);
      }
    }
    return tally;
  }

  /** Returns the values of so many replications, or none if they are all the same. */
  List<Double> varied(int replications) {
    if (size < replications) {
      set(replications - 1, Double.NaN);
    }
    double[] all = values;
    return all == null
        ? List.of()
        : new AbstractList<>() {
          @Override
          public Double get(int index) {
            return all[Objects.checkIndex(index, replications)];
          }

          @Override
          public int size() {
            return replications;
          }
        };
  }
}
