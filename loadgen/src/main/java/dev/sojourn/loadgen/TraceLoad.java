package dev.sojourn.loadgen;

import dev.sojourn.formats.Content;
import dev.sojourn.formats.Format;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.Loaded;
import dev.sojourn.formats.detect.Recogniser;
import dev.sojourn.settings.FileHints;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Memo;
import dev.sojourn.settings.Playback;
import dev.sojourn.settings.Recorded;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.Validated;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Replays a capture, an HTTP archive, or a trace of packets or video frames, streaming it. The
 * first record is at the flow's start.
 */
@Kind(
    name = "trace",
    summary = "Replays a capture, an HTTP archive, or a trace of packets or video frames.")
public record TraceLoad(
    @Setting("The capture or trace, which may be gzipped.") Path file,
    @Setting(value = "How to read it.", inline = true) FileHints hints,
    @Setting("Which packets to replay; all if not given.") @Nullable PacketFilter filter,
    @Setting(
            value =
                "Whether times count from the file's first record, even if the filter drops it.",
            byDefault = "false")
        boolean keepOffset,
    @Setting("What to make a flow of its own, if anything.") @Nullable Split split,
    @Setting(
            "The address or prefix that is at 'from'. Packets to it are sent the other way, as a"
                + " flow of their own.")
        @Nullable String fromAddress,
    @Setting(
            "The most bytes in one message; 1500B for video, 1460B for exchanges, and otherwise no"
                + " limit.")
        @Nullable Size mtu,
    @Setting(value = "Whether it repeats.", byDefault = "false") boolean loop,
    @Setting(
            value =
                "With loop: how often, in its own time; its length and one mean gap if not given.",
            positive = true)
        @Nullable Time period,
    @Setting(value = "How it is played.", inline = true) Playback playback,
    @Setting(value = "What of it is replayed.", inline = true) ReplayMode mode,
    Memo memo)
    implements Load, Recorded, Validated {

  /** What to make a flow of its own. */
  public enum Split {
    /** Both directions between two addresses and ports, all sent the flow's way. */
    CONVERSATIONS,
    /** Each direction of each conversation. Replies are sent the other way. */
    DIRECTIONS
  }

  /** Ignores the {@link Memo} given and makes a fresh one, so start from {@link #of}. */
  public TraceLoad {
    memo = new Memo();
  }

  /** Makes one that replays packets. */
  public TraceLoad(
      Path file,
      FileHints hints,
      @Nullable PacketFilter filter,
      boolean keepOffset,
      @Nullable Split split,
      @Nullable String fromAddress,
      @Nullable Size mtu,
      boolean loop,
      @Nullable Time period,
      Playback playback,
      Memo memo) {
    this(
        file,
        hints,
        filter,
        keepOffset,
        split,
        fromAddress,
        mtu,
        loop,
        period,
        playback,
        ReplayMode.PACKETS,
        memo);
  }

  /** Returns a replay of the whole file, once, as it is. */
  public static TraceLoad of(Path file) {
    return new TraceLoad(
        file,
        FileHints.NONE,
        null,
        false,
        null,
        null,
        null,
        false,
        null,
        Playback.AS_RECORDED,
        new Memo());
  }

  /** Returns this load told how to read its file. */
  public TraceLoad withHints(FileHints value) {
    return new TraceLoad(
        file,
        value,
        filter,
        keepOffset,
        split,
        fromAddress,
        mtu,
        loop,
        period,
        playback,
        mode,
        memo);
  }

  /**
   * Returns this load replaying only some packets, with times that may still count from the file's
   * first.
   */
  public TraceLoad withFilter(PacketFilter value, boolean keepsOffset) {
    return new TraceLoad(
        file,
        hints,
        value,
        keepsOffset,
        split,
        fromAddress,
        mtu,
        loop,
        period,
        playback,
        mode,
        memo);
  }

  /** Returns this load making a flow of each conversation, or of each direction. */
  public TraceLoad withSplit(Split value) {
    return new TraceLoad(
        file,
        hints,
        filter,
        keepOffset,
        value,
        fromAddress,
        mtu,
        loop,
        period,
        playback,
        mode,
        memo);
  }

  /** Returns this load sending what goes to an address or prefix back to the flow's sender. */
  public TraceLoad withFromAddress(String value) {
    return new TraceLoad(
        file, hints, filter, keepOffset, split, value, mtu, loop, period, playback, mode, memo);
  }

  /** Returns this load cutting longer records into messages of a size. */
  public TraceLoad withMtu(Size value) {
    return new TraceLoad(
        file,
        hints,
        filter,
        keepOffset,
        split,
        fromAddress,
        value,
        loop,
        period,
        playback,
        mode,
        memo);
  }

  /** Returns this replay repeating, with the usual period if that is null. */
  public TraceLoad looping(@Nullable Time every) {
    return new TraceLoad(
        file,
        hints,
        filter,
        keepOffset,
        split,
        fromAddress,
        mtu,
        true,
        every,
        playback,
        mode,
        memo);
  }

  /** Returns this load shifted, stretched or scaled. */
  public TraceLoad withPlayback(Playback value) {
    return new TraceLoad(
        file, hints, filter, keepOffset, split, fromAddress, mtu, loop, period, value, mode, memo);
  }

  /** Returns this load replaying packets, or exchanges. */
  public TraceLoad withMode(ReplayMode value) {
    return new TraceLoad(
        file,
        hints,
        filter,
        keepOffset,
        split,
        fromAddress,
        mtu,
        loop,
        period,
        playback,
        value,
        memo);
  }

  private Loaded<TraceContent> loaded() {
    return memo.get(() -> Loaded.from(file, hints, this::read));
  }

  private TraceContent read(Input input) {
    return mode.replay() == ReplayMode.Level.EXCHANGES
            || Recogniser.unlessTable(input, Content.PACKETS).equals(Optional.of(Format.HAR))
        ? new ExchangeScript(this, input)
        : new TraceSummary(this, input);
  }

  /** Reads the whole file, so that a bad record is found before the run and not hours into it. */
  @Override
  public void validate(Findings findings) {
    if (mtu != null) {
      TransferSizes.checkMtu(mtu, findings);
    }
    if (period != null && !loop) {
      findings.at("period").error("is the time between repeats; add 'loop: true', or remove it");
    }
    if (keepOffset && filter == null) {
      findings.at("keep_offset").error("only matters with a filter; add one, or remove it");
    }
    PacketFilter.checkPrefix(fromAddress, findings.at("from_address"));
    if (fromAddress != null
        && split == Split.CONVERSATIONS
        && mode.replay() == ReplayMode.Level.PACKETS) {
      findings
          .at("from_address")
          .error("has no effect when conversations are sent one way; use 'split: directions'");
    }
    if (!findings.at("from_address").isSound()) {
      return;
    }
    Loaded.checked(this::loaded, findings).ifPresent(summary -> summary.validate(findings));
  }

  /** Takes in one mean gap after the last record, so that a run of this length sends that too. */
  @Override
  public Optional<Time> length() {
    long end = loaded().content().period() + (loop ? playback.shift().nanos() : 0);
    return Optional.of(new Time(playback.whenPlayed(end)));
  }

  @Override
  public List<Strand> strands() {
    return split == null && fromAddress == null ? List.of() : loaded().content().strands();
  }

  @Override
  public boolean mayRunAhead() {
    return !opensLanes();
  }

  @Override
  public boolean opensLanes() {
    return loaded().content() instanceof ExchangeScript;
  }

  @Override
  public void start(LoadContext context) {
    loaded().content().play(context);
  }
}
