package dev.sojourn.queueing;

import dev.sojourn.formats.Loaded;
import dev.sojourn.formats.series.CustomerTimes;
import dev.sojourn.settings.FileHints;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Memo;
import dev.sojourn.settings.Recorded;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.Validated;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/**
 * Recorded arrivals. Of instants, the first is at time 0; of gaps, the first is before the first
 * customer.
 */
public record ArrivalTrace(
    @Setting("A table with a column of times or gaps, or a capture.") Path file,
    @Setting(value = "How to read it.", inline = true) FileHints hints,
    Memo memo)
    implements Recorded, Validated {
  /** Ignores the {@link Memo} given and makes a fresh one, so use the constructor without it. */
  public ArrivalTrace {
    memo = new Memo();
  }

  /** Takes the settings. The file is read when they are first validated or used. */
  public ArrivalTrace(Path file, FileHints hints) {
    this(file, hints, new Memo());
  }

  Loaded<long[]> gaps() {
    return memo.get(() -> Loaded.from(file, hints, CustomerTimes::gaps));
  }

  /** Takes in one mean gap after the last arrival, so that a run of this length has that too. */
  @Override
  public Optional<Time> length() {
    long[] all = gaps().content();
    long last = Arrays.stream(all).sum();
    return Optional.of(new Time(last + last / Math.max(1, all.length)));
  }

  @Override
  public void validate(Findings findings) {
    StationsChecker.checkTrace(hints, this::gaps, findings);
  }
}
