package dev.sojourn.benchmarks;

import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.random.RandomGenerator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The hold model: take the earliest event and put it back later, with a fixed number pending. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 2, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
// A list that allocates would otherwise be timed while its heap is still being paged in.
@Fork(
    value = 1,
    jvmArgs = {
      "-XX:+UseSerialGC",
      "-Xms1g",
      "-XX:+AlwaysPreTouch",
      "-XX:+UseTransparentHugePages",
      // The launcher's hints for the event set.
      "-XX:CompileCommand=quiet",
      "-XX:CompileCommand=dontinline,dev.sojourn.engine.EventSet::pollUnusual",
      "-XX:CompileCommand=dontinline,dev.sojourn.engine.OpenWindow::addBehindFirst"
    })
public class HoldModel {
  private static final int FEWEST_SETTLING_HOLDS = 5_000_000;

  /** How far ahead an event is put back. */
  public enum Times {
    /** With a mean of 1 ms. */
    EXPONENTIAL,
    /** Nine in ten within 0.1 ms, and the rest about 1 s. */
    BIMODAL,
    /** Always 1 ms, so that all events share one time. */
    EQUAL,
    /** Anything from 1 ns to a second, each power of two as often as the next. */
    EVERY_SCALE,
    /** Nearly always within 10 ns, so that a few events run again and again ahead of the rest. */
    CROWDED,
    /** On one of a hundred ticks, 1 ms apart. */
    TICKS;

    long draw(RandomGenerator random) {
      return switch (this) {
        case EXPONENTIAL -> (long) (1e6 * random.nextExponential());
        case BIMODAL -> random.nextLong(100_000) + (random.nextInt(10) == 0 ? 1_000_000_000 : 0);
        case EQUAL -> 1_000_000;
        case EVERY_SCALE -> 1 + random.nextLong(1L << random.nextInt(31));
        case CROWDED -> random.nextLong(random.nextInt(1000) == 0 ? 1_000_000_000 : 10);
        case TICKS -> 1_000_000L * (1 + random.nextInt(100));
      };
    }
  }

  @Param({"10", "1000", "100000", "1000000"})
  public int pending;

  @Param public Times times = Times.EXPONENTIAL;

  @Param({"SOJOURN", "SOJOURN_DISPATCHED", "PRIORITY_QUEUE", "SSJ_SPLAY_TREE", "SSJ_HENRIKSEN"})
  public EventLists list = EventLists.SOJOURN;

  private Runnable hold = () -> {};

  @Setup
  public void fill() {
    SplittableRandom random = new SplittableRandom(1);
    hold = list.open(pending, () -> times.draw(random));
    // Until each event has made its longest leap, their times are not yet spread as they will stay.
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(5);
    for (int i = 0;
        i < Math.max(2 * pending, FEWEST_SETTLING_HOLDS) && System.nanoTime() < deadline;
        i++) {
      hold.run();
    }
  }

  @Benchmark
  public void hold() {
    hold.run();
  }
}
