package dev.sojourn.loadgen.video;

import static java.util.Objects.requireNonNull;

import dev.sojourn.formats.Loaded;
import dev.sojourn.formats.series.Movie;
import dev.sojourn.loadgen.Load;
import dev.sojourn.loadgen.LoadContext;
import dev.sojourn.settings.BitRate;
import dev.sojourn.settings.FileHints;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Memo;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.Validated;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A player at the flow's {@code to} that fetches a video from its {@code from}, a chunk at a time,
 * on one connection. The flow's {@code count} is of chunks.
 */
@Kind(name = "video", summary = "A player that fetches chunks of video, and adapts their rate.")
public record VideoLoad(
    @Setting("The rates that it is encoded at, rising.") List<BitRate> ladder,
    @Setting(value = "How much video a chunk holds; 4s if not given.", min = 1e-3)
        @Nullable Time chunk,
    @Setting("Instead of those two: a movie's rates and real chunk sizes, in Sabre's JSON.")
        @Nullable Path file,
    @Setting(value = "Whether that movie repeats.", byDefault = "false") boolean loop,
    @Setting(value = "What chooses each chunk's rate.", byDefault = "buffer") BitrateRule rule,
    @Setting(value = "The most video that the player holds.", byDefault = "30s", positive = true)
        Time buffer,
    @Setting(
            value = "How much it needs before playing begins; it always needs a chunk.",
            byDefault = "0s")
        Time startup,
    @Setting(value = "How big a request is.", byDefault = "400B", min = 1, max = 1e6) Size request,
    @Setting(value = "The most bytes in one message.", byDefault = "1460B", min = 1, max = 1e6)
        Size mtu,
    Memo memo)
    implements Load, Validated {
  private static final Time USUAL_CHUNK = Time.seconds(4);

  /** Ignores the {@link Memo} given and makes a fresh one, so start from {@link #of}. */
  public VideoLoad {
    ladder = List.copyOf(ladder);
    memo = new Memo();
  }

  /** Returns an endless video with the usual buffer. */
  public static VideoLoad of(List<BitRate> ladder, Time chunk, BitrateRule rule) {
    return new VideoLoad(
        ladder,
        chunk,
        null,
        false,
        rule,
        Time.seconds(30),
        Time.ZERO,
        Size.bytes(400),
        Size.bytes(1460),
        new Memo());
  }

  private Loaded<Movie> loaded() {
    return memo.get(() -> Loaded.from(requireNonNull(file), FileHints.NONE, Movie::read));
  }

  @Nullable Movie movie() {
    return file == null ? null : loaded().content();
  }

  long chunkNanos() {
    return file != null
        ? loaded().content().chunkNanos()
        : (chunk != null ? chunk : USUAL_CHUNK).nanos();
  }

  @Override
  public void validate(Findings findings) {
    if (file != null && (!ladder.isEmpty() || chunk != null)) {
      findings
          .at("file")
          .error("gives the ladder and the chunk's length; remove those, or the file");
    } else if (file == null && ladder.isEmpty()) {
      findings.error("give a 'ladder' of rates, or a movie's 'file'");
    } else if (IntStream.range(1, ladder.size())
        .anyMatch(i -> ladder.get(i).bitsPerSecond() <= ladder.get(i - 1).bitsPerSecond())) {
      findings.at("ladder").error("needs its rates in rising order, each once");
    } else if (file == null && loop) {
      findings
          .at("loop")
          .error("only matters with a file, since a ladder's video has no end; remove it");
    } else if (file == null || Loaded.checked(this::loaded, findings).isPresent()) {
      long least = Math.max(startup.nanos(), chunkNanos()) + chunkNanos();
      if (buffer.nanos() < least) {
        findings
            .at("buffer")
            .error(
                buffer
                    + " must hold a chunk more than playing begins with; raise it to "
                    + new Time(least));
      }
    }
  }

  @Override
  public boolean opensLanes() {
    return true;
  }

  @Override
  public void start(LoadContext context) {
    new Viewing(this, context).request();
  }
}
