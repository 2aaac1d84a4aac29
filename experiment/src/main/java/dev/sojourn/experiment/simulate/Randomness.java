package dev.sojourn.experiment.simulate;

import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.SimulationException;
import dev.sojourn.experiment.measure.RandomUse;
import dev.sojourn.experiment.scenario.RandomSettings;
import dev.sojourn.stats.random.RandomAlgorithm;
import dev.sojourn.stats.random.Sequence;
import dev.sojourn.stats.random.Xoshiro;
import dev.sojourn.stats.support.CycleDetector;
import dev.sojourn.stats.support.Hashes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;

/** One replication's generator, and how much of it has been used. */
public final class Randomness {
  private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

  /**
   * A rejection sampler that draws this many numbers in one event is stuck in a short cycle, and
   * will never accept one.
   */
  private static final long MOST_DRAWS_IN_ONE_EVENT = 10_000_000;

  public final Simulation simulation;
  private final RandomSettings settings;
  private final long[] commonKey;
  private final boolean isFirst;
  private final List<Watched> streams = new ArrayList<>();

  public Randomness(RandomSettings settings, long seed, int replication) {
    this.settings = settings;
    commonKey = new long[] {Hashes.mix(seed), replication};
    isFirst = replication == 0;
    simulation =
        settings.algorithm() instanceof Xoshiro
                && settings.streams() == RandomSettings.Streams.SEPARATE
            ? new Simulation(seed, replication)
            : new Simulation(seed, replication, this::open);
  }

  /** Returns as many bits as a generator asks for, all depending on the whole key. */
  public static LongSupplier bitsOf(long... key) {
    long[] drawn = {0};
    return () ->
        Arrays.stream(key)
            .reduce(++drawn[0] * GOLDEN_GAMMA, (hash, word) -> Hashes.mix(Hashes.mix(hash) + word));
  }

  /**
   * Opens a stream. A seed stated for the generator is used only in the first replication, or all
   * replications would be the same.
   */
  private DoubleSupplier open(long[] key) {
    if (settings.streams() != RandomSettings.Streams.SHARED || streams.isEmpty()) {
      RandomAlgorithm algorithm = settings.algorithm();
      LongSupplier bits =
          bitsOf(settings.streams() == RandomSettings.Streams.SEPARATE ? key : commonKey);
      streams.add(
          new Watched(
              algorithm
                  .startFromOwnSeed()
                  .filter(unused -> isFirst)
                  .orElseGet(() -> algorithm.start(bits))));
    }
    return streams.get(streams.size() - 1);
  }

  RandomUse use() {
    return streams.stream()
        .map(stream -> new RandomUse(stream.watch.drawn(), stream.watch.period().orElse(0)))
        .reduce(RandomUse.NONE, RandomUse::plus);
  }

  private final class Watched implements DoubleSupplier {
    final CycleDetector watch;
    private long eventAtLastLook = -1;

    Watched(Sequence sequence) {
      watch = new CycleDetector(sequence);
    }

    @Override
    public double getAsDouble() {
      if (watch.drawn() % MOST_DRAWS_IN_ONE_EVENT == 0 && watch.period().isPresent()) {
        if (eventAtLastLook == simulation.eventsRun()) {
          throw new SimulationException(
              simulation.now(),
              "a draw by rejection cannot end, since the generator repeats after "
                  + watch.period().getAsLong()
                  + " numbers");
        }
        eventAtLastLook = simulation.eventsRun();
      }
      return watch.next();
    }
  }
}
