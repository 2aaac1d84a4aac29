package dev.sojourn.loadgen.video;

import dev.sojourn.engine.Nanos;
import dev.sojourn.loadgen.LoadContext;
import java.util.function.DoubleConsumer;

/** The video that has come and is not yet played, and the time that playing stood still. */
final class PlaybackBuffer {
  /**
   * A stall is counted as it goes, so that one which spans the warm-up's end or the run's counts.
   */
  private static final long STALL_STEP_NANOS = 100_000_000;

  private final LoadContext context;
  private final long startupNanos;
  private final long began;
  private final DoubleConsumer stallSeconds;
  private final DoubleConsumer stalls;
  private final DoubleConsumer startup;
  private long heldBeforePlaying;
  private boolean isPlaying;
  private boolean isComplete;

  /** Once it plays: when the video in hand runs out. */
  private long emptyAt;

  private long stallCountedTo;

  PlaybackBuffer(LoadContext context, long startupNanos) {
    this.context = context;
    this.startupNanos = startupNanos;
    began = context.now();
    stallSeconds = context.sumMetric("stall_s");
    stalls = context.sumMetric("stalls");
    startup = context.meanMetric("startup_s");
  }

  /** Notes that no more video is wanted, so running out is no stall. */
  void complete() {
    isComplete = true;
  }

  long nanos() {
    return isPlaying ? Math.max(0, emptyAt - context.now()) : heldBeforePlaying;
  }

  /** Returns how long it has been stalled. */
  long stallNanos() {
    return isPlaying ? Math.max(0, context.now() - emptyAt) : 0;
  }

  void add(long chunkNanos, boolean isLast) {
    countStall();
    heldBeforePlaying += chunkNanos;
    emptyAt = context.now() + nanos() + (isPlaying ? chunkNanos : 0);

    if (!isPlaying && (heldBeforePlaying >= startupNanos || isLast)) {
      isPlaying = true;
      startup.accept(Nanos.toSeconds(context.now() - began));
    }
    if (isPlaying && !isLast) {
      watchAt(emptyAt, emptyAt);
    }
  }

  private void watchAt(long time, long ofStall) {
    context.after(
        time - context.now(),
        () -> {
          if (emptyAt == ofStall && !isComplete && context.now() < context.endsBy()) {
            countStall();
            // Just before each multiple of the step, since meters are read and reset at those.
            watchAt(((context.now() + 1) / STALL_STEP_NANOS + 1) * STALL_STEP_NANOS - 1, ofStall);
          }
        });
  }

  void countStall() {
    long from = Math.max(emptyAt, stallCountedTo);
    long until = Math.min(context.now(), context.endsBy());
    if (isPlaying && !isComplete && until > from) {
      stalls.accept(from == emptyAt ? 1 : 0);
      stallSeconds.accept(Nanos.toSeconds(until - from));
      stallCountedTo = until;
    }
  }
}
