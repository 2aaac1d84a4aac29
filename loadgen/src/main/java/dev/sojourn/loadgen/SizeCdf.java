package dev.sojourn.loadgen;

import dev.sojourn.formats.Content;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.Loaded;
import dev.sojourn.formats.detect.Recogniser;
import dev.sojourn.formats.series.CdfTable;
import dev.sojourn.settings.FileHints;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Memo;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Validated;
import dev.sojourn.settings.text.Decimals;
import dev.sojourn.stats.Distribution;
import dev.sojourn.stats.Empirical;
import dev.sojourn.stats.Grouped;
import java.nio.file.Path;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** Sizes from a file with rows of a size and the share at or below it. */
@Kind(name = "cdf", summary = "Sizes from a file's cumulative distribution.")
public record SizeCdf(
    @Setting("Rows of a size and a cumulative probability, ending at 1 or 100.") Path file,
    @Setting(value = "How to read it.", inline = true) FileHints hints,
    @Setting(
            value = "Whether sizes between the rows occur; if not, only those of the rows do.",
            byDefault = "true")
        boolean interpolate,
    @Setting(
            value = "What its sizes are multiplied by, as for a file that counts packets.",
            byDefault = "1",
            min = 1e-6,
            max = 1e9)
        double scale,
    Memo memo)
    implements Distribution<Size>, Validated {
  private record Curve(Distribution<Size> sizes, double mean) {}

  /** Ignores the {@link Memo} given and makes a fresh one, so use the constructor without it. */
  public SizeCdf {
    memo = new Memo();
  }

  /** Takes the settings. The file is read when they are first validated or used. */
  public SizeCdf(Path file, FileHints hints, boolean interpolate, double scale) {
    this(file, hints, interpolate, scale, new Memo());
  }

  private Loaded<Curve> loaded() {
    return memo.get(() -> Loaded.from(file, hints, this::read));
  }

  private Curve read(Input input) {
    Recogniser.formatOf(input, Content.CDF);
    CdfTable table = CdfTable.read(input);
    List<Size> sizes = table.values().stream().map(bytes -> Size.bytes(bytes * scale)).toList();
    // What the first row has sits at its size.
    Distribution<Size> drawn =
        interpolate
            ? new Grouped<>(
                Stream.concat(Stream.of(sizes.get(0)), sizes.stream()).toList(), table.increases())
            : new Empirical<>(sizes, table.increases());
    return new Curve(drawn, drawn.expectation());
  }

  @Override
  public void validate(Findings findings) {
    Loaded.checked(this::loaded, findings)
        .ifPresent(
            curve ->
                findings.note(
                    file.getFileName()
                        + " gives sizes with a mean of "
                        + Decimals.format(curve.mean(), 7)
                        + " B"));
  }

  @Override
  public double expectation() {
    return loaded().content().mean();
  }

  @Override
  public double variance() {
    return loaded().content().sizes().variance();
  }

  @Override
  public double draw(RandomGenerator random) {
    return loaded().content().sizes().draw(random);
  }
}
