package dev.sojourn.loadgen.video;

import dev.sojourn.engine.Nanos;
import dev.sojourn.engine.RandomStream;
import dev.sojourn.formats.series.Movie;
import dev.sojourn.loadgen.Lane;
import dev.sojourn.loadgen.LoadContext;
import dev.sojourn.settings.BitRate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One player in one replication. It asks for a chunk whenever the buffer has room for one. */
final class Viewing implements Player {
  private static final int THROUGHPUTS_KEPT = 32;

  /**
   * A chunk that was cut off by a loss or a crash is asked for again this long after its request.
   */
  private static final long RETRY_NANOS = 1_000_000_000;

  private static final List<String> COLUMNS =
      List.of("chunk", "bitrate_bps", "bytes", "start_s", "time_s", "buffer_s", "stall_s");

  private final VideoLoad load;
  private final @Nullable Movie movie;
  private final double[] bitrates;
  private final long chunkNanos;
  private final LoadContext context;
  private final Lane requests;
  private final Lane chunks;
  private final DoubleConsumer bitrate;
  private final PlaybackBuffer buffer;
  private final DoubleConsumer switches;
  private final DoubleConsumer qoe;
  private final DoubleConsumer level;
  private final Consumer<Supplier<List<Object>>> table;
  private final List<Double> throughputs = new ArrayList<>();
  private final IntSupplier rule;
  private long fetched;
  private int lastRung = -1;

  /** Of the chunk under way, or -1. */
  private int rung = -1;

  private long askedAt;
  private double bufferWhenAsked;

  Viewing(VideoLoad load, LoadContext context) {
    this.load = load;
    this.context = context;
    movie = load.movie();
    bitrates =
        movie != null
            ? movie.bitsPerSecond().stream().mapToDouble(Double::doubleValue).toArray()
            : load.ladder().stream().mapToDouble(BitRate::bitsPerSecond).toArray();
    chunkNanos = load.chunkNanos();
    requests = context.openLaneBack();
    chunks = context.openReplyLane(false);
    bitrate = context.meanMetric("bitrate_bps");
    qoe = context.meanMetric("qoe");
    switches = context.sumMetric("switches");
    buffer = new PlaybackBuffer(context, load.startup().nanos());
    level = context.meanMetric("buffer_s");
    table = context.table("chunks", COLUMNS);
    rule = load.rule().open(this);
    context.after(Math.max(0, context.endsBy() - 1 - context.now()), this::countLastStall);
  }

  void request() {
    if (!context.countOne()) {
      close();
      return;
    }
    rung = rule.getAsInt();
    if (rung < 0 || rung >= rungs()) {
      throw new IllegalStateException(
          "its rule chose the rung " + rung + ", but the ladder's go from 0 to " + (rungs() - 1));
    }
    askedAt = context.now();
    bufferWhenAsked = bufferSeconds();
    level.accept(bufferWhenAsked);
    fetch();
  }

  private void fetch() {
    long retryAt = context.now() + RETRY_NANOS;
    Runnable retry =
        () -> {
          if (retryAt < context.endsBy()) {
            context.after(Math.max(0, retryAt - context.now()), this::fetch);
          }
        };
    int mtu = (int) load.mtu().bytes();
    requests.transfer(
        (long) load.request().bytes(),
        mtu,
        hasAsked -> {
          if (hasAsked) {
            chunks.transfer(
                chunkBytes(0, rung),
                mtu,
                isWhole -> (isWhole ? (Runnable) this::arrived : retry).run());
          } else {
            retry.run();
          }
        });
  }

  private void arrived() {
    double seconds = Nanos.toSeconds(Math.max(1, context.now() - askedAt));
    double stalled = Nanos.toSeconds(buffer.stallNanos());
    long bytes = chunkBytes(0, rung);
    table.accept(
        () ->
            List.of(
                fetched + 1,
                bitrate(rung),
                bytes,
                Nanos.toSeconds(askedAt),
                seconds,
                bufferWhenAsked,
                stalled));
    if (context.now() < context.endsBy()) {
      bitrate.accept(bitrate(rung));
      qoe.accept(qoe(rung, lastRung, stalled));
      switches.accept(lastRung >= 0 && rung != lastRung ? 1 : 0);
    }
    throughputs.add(0, 8 * (double) bytes / seconds);
    throughputs.subList(Math.min(THROUGHPUTS_KEPT, throughputs.size()), throughputs.size()).clear();
    lastRung = rung;
    rung = -1;
    fetched++;
    buffer.add(chunkNanos, chunksLeft() == 0);
    if (chunksLeft() == 0) {
      close();
    } else {
      context.after(
          Math.max(0, buffer.nanos() + chunkNanos - load.buffer().nanos()), this::request);
    }
  }

  private void close() {
    buffer.complete();
    requests.close();
    chunks.close();
    context.finish();
  }

  /** Otherwise a player whose link died for good would keep the good score that it had. */
  private void countLastStall() {
    buffer.countStall();
    if (rung >= 0 && buffer.stallNanos() > 0) {
      qoe.accept(qoe(rung, lastRung, Nanos.toSeconds(buffer.stallNanos())));
    }
  }

  @Override
  public int rungs() {
    return bitrates.length;
  }

  @Override
  public double bitrate(int of) {
    return bitrates[of];
  }

  @Override
  public double chunkSeconds() {
    return Nanos.toSeconds(chunkNanos);
  }

  @Override
  public long chunkBytes(int ahead, int of) {
    return movie != null
        ? movie.bytes((int) ((fetched + ahead) % movie.chunks()), of)
        : Math.max(1, Math.round(bitrate(of) * chunkSeconds() / 8));
  }

  @Override
  public long chunksLeft() {
    return movie == null || load.loop() ? Long.MAX_VALUE : movie.chunks() - fetched;
  }

  @Override
  public double bufferSeconds() {
    return Nanos.toSeconds(buffer.nanos());
  }

  @Override
  public double bufferLimitSeconds() {
    return Nanos.toSeconds(load.buffer().nanos());
  }

  @Override
  public int lastRung() {
    return lastRung;
  }

  @Override
  public List<Double> throughputs() {
    return Collections.unmodifiableList(throughputs);
  }

  @Override
  public RandomStream random() {
    return context.random("rule");
  }
}
