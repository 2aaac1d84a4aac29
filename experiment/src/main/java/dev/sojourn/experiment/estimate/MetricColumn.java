package dev.sojourn.experiment.estimate;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;

/**
 * One metric's value in each replication. Full blocks are dictionary-encoded, so a count, which
 * takes few different values, needs about one byte a replication.
 */
final class MetricColumn extends AbstractList<Double> implements RandomAccess {
  /** Small enough for an index into a block's dictionary to fit in a byte. */
  private static final int BLOCK = 256;

  @SuppressWarnings("ArrayRecordComponent") // private, and never compared
  private record Block(double[] dictionary, byte[] indexes) {}

  private final List<Block> full = new ArrayList<>(0);
  private double[] latest = new double[2];
  private int size;

  void append(double value) {
    int at = size++ % BLOCK;
    if (at == latest.length) {
      latest = Arrays.copyOf(latest, 2 * at);
    }
    latest[at] = value;
    if (at == BLOCK - 1) {
      full.add(encode(latest));
    }
  }

  private static Block encode(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    int distinct = 1;
    for (int i = 1; i < sorted.length; i++) {
      if (Double.compare(sorted[i], sorted[distinct - 1]) != 0) {
        sorted[distinct++] = sorted[i];
      }
    }
    byte[] indexes = new byte[values.length];
    for (int i = 0; i < values.length; i++) {
      indexes[i] = (byte) Arrays.binarySearch(sorted, 0, distinct, values[i]);
    }
    return new Block(Arrays.copyOf(sorted, distinct), indexes);
  }

  double value(int index) {
    if (Objects.checkIndex(index, size) / BLOCK == full.size()) {
      return latest[index % BLOCK];
    }
    Block block = full.get(index / BLOCK);
    return block.dictionary[Byte.toUnsignedInt(block.indexes[index % BLOCK])];
  }

  @Override
  public Double get(int index) {
    return value(index);
  }

  @Override
  public int size() {
    return size;
  }
}
