package dev.sojourn.benchmarks;

import dev.sojourn.stats.Histogram;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Prints what a flow's delay histogram occupies, beside HdrHistogram at the same three digits. */
public final class HistogramMemory {
  private static final int FLOWS = 1000;

  private HistogramMemory() {}

  public static void main(String[] args) {
    SplittableRandom random = new SplittableRandom(1);
    long[] delays =
        LongStream.generate(() -> 20_000_000 + (long) (2e6 * random.nextExponential()))
            .limit(10_000)
            .toArray();
    report(
        "Sojourn",
        () -> {
          Histogram histogram = new Histogram();
          Arrays.stream(delays).forEach(histogram::add);
          return histogram;
        });
    report(
        "HdrHistogram",
        () -> {
          org.HdrHistogram.Histogram histogram = new org.HdrHistogram.Histogram(3);
          Arrays.stream(delays).forEach(histogram::recordValue);
          return histogram;
        });
  }

  private static void report(String name, Supplier<Object> filled) {
    long before = heapInUse();
    List<Object> histograms = Stream.generate(filled).limit(FLOWS).toList();
    long bytes = heapInUse() - before;
    System.out.println(name + ": " + bytes / histograms.size() + " bytes a flow");
  }

  private static long heapInUse() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
