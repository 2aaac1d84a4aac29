package dev.sojourn.queueing;

import dev.sojourn.formats.Loaded;
import dev.sojourn.formats.series.CustomerTimes;
import dev.sojourn.settings.FileHints;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Memo;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Validated;
import java.nio.file.Path;

/** Recorded services. The n-th row belongs to the n-th arrival, even if that finds no room. */
public record ServiceTrace(
    @Setting("A table with a column of service times.") Path file,
    @Setting(value = "How to read it.", inline = true) FileHints hints,
    @Setting(value = "Whether it starts again when it runs out.", byDefault = "false") boolean loop,
    Memo memo)
    implements Validated {
  /** Ignores the {@link Memo} given and makes a fresh one, so use the constructor without it. */
  public ServiceTrace {
    memo = new Memo();
  }

  /** Takes the settings. The file is read when they are first validated or used. */
  public ServiceTrace(Path file, FileHints hints, boolean loop) {
    this(file, hints, loop, new Memo());
  }

  Loaded<long[]> services() {
    return memo.get(() -> Loaded.from(file, hints, CustomerTimes::services));
  }

  @Override
  public void validate(Findings findings) {
    StationsChecker.checkTrace(hints, this::services, findings);
  }
}
