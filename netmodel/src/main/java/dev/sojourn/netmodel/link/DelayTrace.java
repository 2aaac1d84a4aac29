package dev.sojourn.netmodel.link;

import dev.sojourn.engine.Nanos;
import dev.sojourn.formats.Content;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.Loaded;
import dev.sojourn.formats.detect.Recogniser;
import dev.sojourn.formats.series.Steps;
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
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A recorded delay. Each value holds until the next. */
@Kind(name = "trace", summary = "Follows a series of delays, or half of a ping log's round trips.")
public record DelayTrace(
    @Setting("The recording, which may be gzipped.") Path file,
    @Setting(value = "How to read it.", inline = true) FileHints hints,
    @Setting(
            value = "The time between values that have no times; 10ms, or for ping its own or 1s.",
            positive = true)
        @Nullable Time interval,
    @Setting(value = "Whether it repeats; if not, it keeps its last value.", byDefault = "true")
        boolean loop,
    @Setting(value = "How it is played.", inline = true) Playback playback,
    @Setting(
            value = "Whether each replication begins at a random place in it.",
            byDefault = "false")
        boolean randomShift,
    Memo memo)
    implements Delay, Recorded, Validated {
  private static final double LONGEST_SECONDS = 366 * 86_400;

  /** Ignores the {@link Memo} given and makes a fresh one, so use the constructor without it. */
  public DelayTrace {
    memo = new Memo();
  }

  /** Takes the settings. The file is read when they are first validated or used. */
  public DelayTrace(
      Path file,
      FileHints hints,
      @Nullable Time interval,
      boolean loop,
      Playback playback,
      boolean randomShift) {
    this(file, hints, interval, loop, playback, randomShift, new Memo());
  }

  private Loaded<Steps> loaded() {
    return memo.get(() -> Loaded.from(file, hints, this::read));
  }

  private Steps read(Input input) {
    Steps delays = Steps.ofDelays(input, Recogniser.formatOf(input, Content.DELAYS), interval);
    if (IntStream.range(0, delays.size())
        .anyMatch(i -> delays.value(i) * playback.scale() > LONGEST_SECONDS)) {
      throw input.problem(0, "it has a delay of over a year; check its values and their unit");
    }
    LinkRecordings.requireShiftWithin(delays.end(), loop, playback, input);
    return delays;
  }

  @Override
  public void validate(Findings findings) {
    LinkRecordings.checkRandomShift(randomShift, loop, playback, findings);
    Loaded.checked(this::loaded, findings)
        .ifPresent(
            delays ->
                findings.note(
                    file.getFileName()
                        + " gives a delay of "
                        + Decimals.format(1e3 * mean().value(), 4)
                        + " ms on average, "
                        + LinkRecordings.describeLength(delays.end(), loop, playback)));
  }

  @Override
  public Optional<Time> length() {
    return Optional.of(LinkRecordings.playedLength(loaded().content().end(), loop, playback));
  }

  @Override
  public Delay drawn(DoubleSupplier share) {
    return randomShift
        ? new Shifted(this, LinkRecordings.drawShift(loaded().content().end(), playback, share))
        : this;
  }

  private record Shifted(Delay original, long aheadNanos) implements Delay {
    @Override
    public Time mean() {
      return original.mean();
    }

    @Override
    public long nanosAt(long nanos) {
      return original.nanosAt(nanos + aheadNanos);
    }
  }

  @Override
  public Time mean() {
    return new Time(Nanos.seconds(loaded().content().mean() * playback.scale()));
  }

  @Override
  public long nanosAt(long nanos) {
    Steps delays = loaded().content();
    long time = (long) playback.whenRecorded(nanos);
    return Nanos.seconds(
        delays.value(delays.indexAt(loop ? time % delays.end() : time)) * playback.scale());
  }

  @Override
  public String toString() {
    return "the trace " + file.getFileName();
  }
}
