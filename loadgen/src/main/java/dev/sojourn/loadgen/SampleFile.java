package dev.sojourn.loadgen;

import dev.sojourn.formats.Content;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.Loaded;
import dev.sojourn.formats.detect.Recogniser;
import dev.sojourn.formats.series.Sample;
import dev.sojourn.settings.FileHints;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Memo;
import dev.sojourn.settings.Quantity;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Validated;
import dev.sojourn.stats.Distribution;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Draws from a file's column of observed values, each as likely as any other. */
@Kind(name = "sample", summary = "One of a file's observed values, at random.")
public record SampleFile<Q extends Quantity>(
    @Setting("A column of numbers.") Path file,
    @Setting(value = "How to read it.", inline = true) FileHints hints,
    @Setting(value = "What the number 1 stands for, as in 1ms.", positive = true) Q unit,
    Memo memo)
    implements Distribution<Q>, Validated {
  private static final class Values {
    final double[] all;
    final double mean;

    Values(Input input) {
      Recogniser.formatOf(input, Content.NUMBERS);
      all = Sample.read(input);
      mean = Arrays.stream(all).average().orElseThrow();
      if (Arrays.stream(all).anyMatch(value -> value < 0)) {
        throw input.problem(0, "it has negative numbers, which no time or size can be");
      }
    }
  }

  /** Ignores the {@link Memo} given and makes a fresh one, so use the constructor without it. */
  public SampleFile {
    memo = new Memo();
  }

  /** Takes the settings. The file is read when they are first validated or used. */
  public SampleFile(Path file, FileHints hints, Q unit) {
    this(file, hints, unit, new Memo());
  }

  private Loaded<Values> loaded() {
    return memo.get(() -> Loaded.from(file, hints, Values::new));
  }

  @Override
  public void validate(Findings findings) {
    Loaded.checked(this::loaded, findings);
  }

  @Override
  public double expectation() {
    return loaded().content().mean * unit.value();
  }

  @Override
  public double variance() {
    Values values = loaded().content();
    return Arrays.stream(values.all)
            .map(x -> (x - values.mean) * (x - values.mean))
            .average()
            .orElseThrow()
        * unit.value()
        * unit.value();
  }

  @Override
  public double draw(RandomGenerator random) {
    double[] values = loaded().content().all;
    return values[random.nextInt(values.length)] * unit.value();
  }
}
