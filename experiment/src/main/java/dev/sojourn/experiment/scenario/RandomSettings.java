package dev.sojourn.experiment.scenario;

import dev.sojourn.experiment.text.KindNames;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Validated;
import dev.sojourn.stats.random.RandomAlgorithm;
import dev.sojourn.stats.random.Xoshiro;

/** Where a run's random numbers come from. */
public record RandomSettings(
    @Setting(value = "The generator.", inline = true) RandomAlgorithm algorithm,
    @Setting(value = "How the random variables share it.", byDefault = "separate") Streams streams)
    implements Validated {
  /** What a scenario gets if it says nothing. */
  public static final RandomSettings DEFAULT = of(new Xoshiro());

  /** How the random variables share a generator. */
  public enum Streams {
    /** Each has its own stream, from its own seed. */
    SEPARATE,
    /** All draw from one stream, in turn. */
    SHARED,
    /** Each has its own copy of one stream. It is a mistake, offered to show its effect. */
    IDENTICAL
  }

  /** Returns a generator with a stream for each variable. */
  public static RandomSettings of(RandomAlgorithm algorithm) {
    return new RandomSettings(algorithm, Streams.SEPARATE);
  }

  @Override
  public void validate(Findings findings) {
    if (streams == Streams.SEPARATE && algorithm.startFromOwnSeed().isPresent()) {
      findings
          .at("seed")
          .error(
              "this starts a single stream, so add 'streams: shared'; or use the scenario's own"
                  + " seed, which starts them all");
    }
    if (algorithm.isForTeaching()) {
      findings.warning(
          "poor-generator",
          KindNames.of(algorithm) + " is for teaching, and the intervals do not cover its flaws");
    }
    if (streams == Streams.IDENTICAL) {
      findings.warning(
          "poor-generator",
          "identical streams tie the random variables to each other, so the results are wrong");
    }
  }
}
