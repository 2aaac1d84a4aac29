package dev.sojourn.experiment.rare;

import java.util.Arrays;

/** Packets in order, each as a time, a size and a label. It is quick to copy. */
final class PacketRing {
  private static final double[] EMPTY = {};

  int count;
  long bytes;
  private double[] numbers = EMPTY;
  private int head;

  PacketRing() {}

  PacketRing(PacketRing other) {
    count = other.count;
    bytes = other.bytes;
    numbers =
        count == 0
            ? EMPTY
            : Arrays.copyOfRange(other.numbers, other.head, other.head + 3 * count + 24);
  }

  void add(double time, int size, int label) {
    if (head + 3 * count + 3 > numbers.length) {
      numbers = Arrays.copyOfRange(numbers, head, head + 9 * count + 48);
      head = 0;
    }
    int at = head + 3 * count++;
    numbers[at] = time;
    numbers[at + 1] = size;
    numbers[at + 2] = label;
    bytes += size;
  }

  double firstTime() {
    return count == 0 ? Double.POSITIVE_INFINITY : numbers[head];
  }

  int firstLabel() {
    return (int) numbers[head + 2];
  }

  /** Returns the first one's size. */
  int remove() {
    int size = (int) numbers[head + 1];
    bytes -= size;
    head = --count == 0 ? 0 : head + 3;
    return size;
  }

  void shift(double nanos) {
    for (int i = 0; i < count; i++) {
      numbers[head + 3 * i] -= nanos;
    }
  }
}
