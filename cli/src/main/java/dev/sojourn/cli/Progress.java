package dev.sojourn.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.function.DoubleConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A bar with the time left. It shows only on a terminal, and only for a run that takes a while. */
final class Progress implements DoubleConsumer, AutoCloseable {
  /** Set by the launcher, since Java can tell only whether input and output are terminals. */
  private static final String TERMINAL_PROPERTY = "sojourn.stderrIsTerminal";

  private static final int STEPS = 1000;
  private static final int WIDTH = 79;
  private static final Duration QUIET_AT_FIRST = Duration.ofMillis(500);

  private final PrintWriter err;
  private final boolean isOnTerminal;
  private final long began = System.nanoTime();
  private @Nullable ProgressBar bar;

  Progress(PrintWriter err) {
    this(err, Boolean.getBoolean(TERMINAL_PROPERTY));
  }

  Progress(PrintWriter err, boolean isOnTerminal) {
    this.err = err;
    this.isOnTerminal = isOnTerminal;
  }

  @Override
  public void accept(double shareDone) {
    long steps = (long) (shareDone * STEPS);
    if (bar != null) {
      bar.stepTo(steps);
    } else if (isOnTerminal && System.nanoTime() - began > QUIET_AT_FIRST.toNanos()) {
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
