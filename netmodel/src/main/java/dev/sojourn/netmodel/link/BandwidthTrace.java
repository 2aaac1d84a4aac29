package dev.sojourn.netmodel.link;

import dev.sojourn.formats.Content;
import dev.sojourn.formats.Format;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.Loaded;
import dev.sojourn.formats.detect.Recogniser;
import dev.sojourn.formats.series.Opportunities;
import dev.sojourn.formats.series.Steps;
import dev.sojourn.settings.BitRate;
import dev.sojourn.settings.FileHints;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Memo;
import dev.sojourn.settings.Playback;
import dev.sojourn.settings.Recorded;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.Validated;
import dev.sojourn.settings.text.Decimals;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.DoubleSupplier;

/** A recorded bandwidth: Mahimahi's opportunities to deliver, or a log of times and rates. */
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
    @Setting(
            value = "Whether each replication begins at a random place in it.",
            byDefault = "false")
        boolean randomShift,
    Memo memo)
    implements Bandwidth, Recorded, Validated {
  /** Ignores the {@link Memo} given and makes a fresh one, so use the constructor without it. */
  public BandwidthTrace {
    memo = new Memo();
  }

  /** Takes the settings. The file is read when they are first validated or used. */
  public BandwidthTrace(
      Path file, FileHints hints, boolean loop, Playback playback, boolean randomShift) {
    this(file, hints, loop, playback, randomShift, new Memo());
  }

  /** Returns the recording as it is, repeating. */
  public static BandwidthTrace of(Path file) {
    return new BandwidthTrace(file, FileHints.NONE, true, Playback.AS_RECORDED, false);
  }

  private record Recording(Bandwidth bandwidth, long lengthNanos) {}

  private Loaded<Recording> loaded() {
    return memo.get(() -> Loaded.from(file, hints, this::read));
  }

  private Recording read(Input input) {
    if (Recogniser.formatOf(input, Content.BANDWIDTH) == Format.MAHIMAHI) {
      Opportunities opportunities = Opportunities.read(input);
      LinkRecordings.requireShiftWithin(opportunities.period(), loop, playback, input);
      return new Recording(
          new DeliveryOpportunities(opportunities, loop, playback), opportunities.period());
    }
    Steps rates = Steps.ofRates(input);
    LinkRecordings.requireShiftWithin(rates.end(), loop, playback, input);
    return new Recording(new SteppedRate(rates, loop, playback, input), rates.end());
  }

  @Override
  public void validate(Findings findings) {
    LinkRecordings.checkRandomShift(randomShift, loop, playback, findings);
    Loaded.checked(this::loaded, findings)
        .map(Recording::bandwidth)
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
  public Optional<Time> length() {
    return Optional.of(
        LinkRecordings.playedLength(loaded().content().lengthNanos(), loop, playback));
  }

  @Override
  public Bandwidth drawn(DoubleSupplier share) {
    return randomShift
        ? new ShiftedBandwidth(
            played(), LinkRecordings.drawShift(loaded().content().lengthNanos(), playback, share))
        : played();
  }

  private Bandwidth played() {
    return loaded().content().bandwidth();
  }

  @Override
  public BitRate mean() {
    return played().mean();
  }

  @Override
  public double bytesBefore(long nanos) {
    return played().bytesBefore(nanos);
  }

  @Override
  public boolean comesInChances() {
    return played().comesInChances();
  }

  @Override
  public long timeOf(double bytes) {
    return played().timeOf(bytes);
  }

  @Override
  public String toString() {
    return "the trace " + file.getFileName();
  }
}
