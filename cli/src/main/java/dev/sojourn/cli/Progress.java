package dev.sojourn.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.function.DoubleConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * Shows how far a long run is, and the time left: as a bar on a terminal, and otherwise in lines.
 */
final class Progress implements DoubleConsumer, AutoCloseable {
  /** Set by the launcher, since Java can tell only whether input and output are terminals. */
  private static final String TERMINAL_PROPERTY = "sojourn.stderrIsTerminal";

  private static final int STEPS = 1000;
  private static final int WIDTH = 79;
  private static final Duration QUIET_AT_FIRST = Duration.ofMillis(500);

  private final PrintWriter err;
  private final boolean isOnTerminal;
  private final ProgressLines lines;
  private final long began = System.nanoTime();
  private @Nullable ProgressBar bar;

  /** Takes what to add to an estimate of the time left. */
  Progress(PrintWriter err, String caveat) {
    this(err, caveat, isOnTerminal());
  }

  Progress(PrintWriter err, String caveat, boolean isOnTerminal) {
    this.err = err;
    this.isOnTerminal = isOnTerminal;
    lines = new ProgressLines(caveat);
  }

  static boolean isOnTerminal() {
    return Boolean.getBoolean(TERMINAL_PROPERTY);
  }

  @Override
  public void accept(double shareDone) {
    long steps = (long) (shareDone * STEPS);
    long elapsedNanos = System.nanoTime() - began;
    if (!isOnTerminal) {
      lines.at(elapsedNanos / 1e9, shareDone).ifPresent(err::println);
    } else if (bar != null) {
      bar.stepTo(steps);
    } else if (elapsedNanos > QUIET_AT_FIRST.toNanos()) {
      bar =
          new ProgressBarBuilder()
              .setTaskName("simulating")
              .setInitialMax(STEPS)
              .startsFrom(steps, Duration.ZERO)
              .setUnit("%", STEPS / 100)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .continuousUpdate()
              .setConsumer(new OneLine())
              .build();
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
    }
  }

  /** Redraws one line, and leaves it blank for the summary. */
  private final class OneLine implements ProgressBarConsumer {
    private boolean isClosed;

    @Override
    public int getMaxRenderedLength() {
      return WIDTH;
    }

    @Override
    public synchronized void accept(String line) {
      if (!isClosed) {
        err.print("\r" + line);
        err.flush();
      }
    }

    @Override
    public synchronized void close() {
      accept(" ".repeat(WIDTH) + "\r");
      isClosed = true;
    }
  }
}
