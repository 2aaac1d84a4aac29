package dev.sojourn.faults;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.formats.Content;
import dev.sojourn.formats.Format;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.Loaded;
import dev.sojourn.formats.detect.Recogniser;
import dev.sojourn.formats.series.Losses;
import dev.sojourn.netmodel.fault.Channel;
import dev.sojourn.netmodel.fault.Fault;
import dev.sojourn.netmodel.fault.Transit;
import dev.sojourn.settings.FileHints;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Memo;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.Validated;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Loses packets as a ping log, or a sequence of 0 and 1, recorded. */
@Kind(name = "trace", summary = "Loses packets as a ping log, or a sequence of 0 and 1, recorded.")
public record LossTrace(
    @Setting("The recording, which may be gzipped.") Path file,
    @Setting(value = "How to read it.", inline = true) FileHints hints,
    @Setting(
            value = "How long each entry holds; if not given, each decides one packet.",
            positive = true)
        @Nullable Time interval,
    @Setting(value = "Whether it repeats; if not, nothing is lost after it.", byDefault = "true")
        boolean loop,
    @Setting(value = "How many entries into the recording to begin.", byDefault = "0", min = 0)
        int shift,
    Memo memo)
    implements Fault, Validated {
  /** Ignores the {@link Memo} given and makes a fresh one, so use the constructor without it. */
  public LossTrace {
    memo = new Memo();
  }

  /** Takes the settings. The file is read when they are first validated or used. */
  public LossTrace(Path file, FileHints hints, @Nullable Time interval, boolean loop, int shift) {
    this(file, hints, interval, loop, shift, new Memo());
  }

  private Loaded<Losses> loaded() {
    return memo.get(() -> Loaded.from(file, hints, this::read));
  }

  private Losses read(Input input) {
    Format format = Recogniser.formatOf(input, Content.LOSSES);
    if (format.hasProbes()
        && input.statedColumn("lost").filter(way -> way.matches("send|receive")).isEmpty()) {
      input.assume(
          "ping loses probes on the way there or back, and all of that was put on this link");
    }
    Losses losses = Losses.read(input, format, interval);
    if (interval == null) {
      losses
          .meanInterval()
          .ifPresent(
              recorded ->
                  input.assume(
                      "each entry decides one packet, so outages get shorter as packets come"
                          + " faster; with 'interval: "
                          + recorded
                          + "' they last as long as recorded"));
    }
    return losses;
  }

  @Override
  public void validate(Findings findings) {
    Loaded.checked(this::loaded, findings)
        .filter(losses -> !loop && shift >= losses.size())
        .ifPresent(
            losses ->
                findings.at("shift").error("the recording has only " + losses.size() + " entries"));
  }

  @Override
  public boolean mayDuplicate() {
    return false;
  }

  @Override
  public Channel open(RandomStream random) {
    Losses losses = loaded().content();
    return new Channel() {
      private long seen;

      @Override
      public void affect(Transit packet) {
        long entry = shift + (interval == null ? seen++ : packet.sentAt() / interval.nanos());
        if ((loop || entry < losses.size()) && losses.isLost((int) (entry % losses.size()))) {
          packet.lose();
        }
      }
    };
  }

  @Override
  public Optional<String> implications(int packetBytes) {
    Losses losses = loaded().content();
    return Optional.of(
        "has " + losses.lostCount() + " losses among its " + losses.size() + " entries");
  }
}
