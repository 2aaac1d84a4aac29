package dev.sojourn.netmodel.link;

import dev.sojourn.engine.Nanos;
import dev.sojourn.formats.Content;
import dev.sojourn.formats.Format;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.Loaded;
import dev.sojourn.formats.series.Opportunities;
import dev.sojourn.formats.series.Steps;
import dev.sojourn.settings.BitRate;
import dev.sojourn.settings.FileHints;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Memo;
import dev.sojourn.settings.Playback;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.Validated;
import dev.sojourn.settings.text.Decimals;
import java.nio.file.Path;

/** A recorded bandwidth: Mahimahi's chances to deliver, or a log of times and rates. */
@Kind(name = "trace", summary = "Follows a Mahimahi trace, or a log of times and rates.")
public record BandwidthTrace(
    @Setting("The recording, which may be gzipped.") Path file,
    @Setting(value = "How to read it.", inline = true) FileHints hints,
    @Setting(
            value =
                "Whether it repeats; if not, a log keeps its last rate and a Mahimahi link stops.",
            byDefault = "true")
        boolean loop,
    @Setting(value = "How it is played.", inline = true) Playback playback,
    Memo memo)
    implements Bandwidth, Validated {
  /** Ignores the {@link Memo} given and makes a fresh one, so use the constructor without it. */
  public BandwidthTrace {
    memo = new Memo();
  }

  /** Takes the settings. The file is read when they are first validated or used. */
  public BandwidthTrace(Path file, FileHints hints, boolean loop, Playback playback) {
    this(file, hints, loop, playback, new Memo());
  }

  /** Returns the recording as it is, repeating. */
  public static BandwidthTrace of(Path file) {
    return new BandwidthTrace(file, FileHints.NONE, true, Playback.AS_RECORDED);
  }

  private Loaded<Bandwidth> loaded() {
    return memo.get(() -> Loaded.from(file, hints, this::read));
  }

  private Bandwidth read(Input input) {
    if (input.format(Content.BANDWIDTH) == Format.MAHIMAHI) {
      Opportunities chances = Opportunities.read(input);
      requireShiftWithin(chances.period(), loop, playback, input);
      return new DeliveryChances(chances, loop, playback);
    }
    Steps rates = Steps.ofRates(input);
    requireShiftWithin(rates.end(), loop, playback, input);
    return new SteppedRate(rates, loop, playback, input);
  }

  static void requireShiftWithin(long length, boolean loop, Playback playback, Input input) {
    if (!loop && playback.shift().nanos() >= length) {
      throw input.problem(
          0, "the shift of " + playback.shift() + " is past its end at " + new Time(length));
    }
  }

  @Override
  public void validate(Findings findings) {
    Loaded.checked(this::loaded, findings)
        .ifPresent(
            trace ->
                findings.note(
                    file.getFileName()
                        + " gives "
                        + Decimals.format(trace.mean().value() / 1e6, 4)
                        + " Mbps on average, "
                        + trace));
  }

  @Override
  public BitRate mean() {
    return loaded().content().mean();
  }

  @Override
  public double bytesBefore(long nanos) {
    return loaded().content().bytesBefore(nanos);
  }

  @Override
  public boolean comesInChances() {
    return loaded().content().comesInChances();
  }

  @Override
  public long timeOf(double bytes) {
    return loaded().content().timeOf(bytes);
  }

  @Override
  public String toString() {
    return "the trace " + file.getFileName();
  }

  static String describeLength(long nanos, boolean loop, Playback playback) {
    return (loop ? "and repeats every " : "and ends after ")
        + Decimals.format(
            Nanos.toSeconds(nanos - (loop ? 0 : playback.shift().nanos())) * playback.stretch(), 7)
        + " s";
  }
}
