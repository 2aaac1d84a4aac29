package dev.sojourn.cli;

import dev.sojourn.experiment.results.LogEntry;
import dev.sojourn.report.text.LogText;
import java.io.PrintWriter;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Prints the chosen lines of the event log. */
final class LogPrinter implements Consumer<LogEntry> {
  /** Below the size of the writer's buffer, so that a line of progress never cuts one of these. */
  private static final int CHARS_PER_FLUSH = 6000;

  // An endless loop with no delay runs millions of events before it is stopped.
  private static final int MOST_IN_ONE_INSTANT = 5000;

  private final PrintWriter out;
  private final Predicate<LogEntry> filter;
  private final boolean isLive;
  private volatile boolean hasLostItsReader;
  private long lines;
  private int unflushedChars;
  private long instant = -1;
  private int linesInInstant;

  /** A live log shows each line as it happens. */
  LogPrinter(PrintWriter out, Predicate<LogEntry> filter, boolean isLive) {
    this.isLive = isLive;
    this.out = out;
    this.filter = filter;
  }

  @Override
  public void accept(LogEntry entry) {
    if (!filter.test(entry)) {
      return;
    }
    linesInInstant = entry.time().nanos() == instant ? linesInInstant + 1 : 1;
    instant = entry.time().nanos();
    if (linesInInstant == MOST_IN_ONE_INSTANT + 1) {
      out.println(
          "(further events at this very time are left out; choose among them with --log-only)");
    } else if (linesInInstant <= MOST_IN_ONE_INSTANT) {
      // Not println, which would flush every line.
      String text =
          (lines++ == 0 ? LogText.heading() + System.lineSeparator() : "")
              + LogText.line(entry)
              + System.lineSeparator();
      out.print(text);
      unflushedChars += text.length();
      if (unflushedChars < CHARS_PER_FLUSH && !isLive) {
        return;
      }
      unflushedChars = 0;
      if (out.checkError()) {
        hasLostItsReader = true;
        throw new CancellationException("nobody is reading the log");
      }
    }
  }

  boolean hasLostItsReader() {
    return hasLostItsReader;
  }

  void finish(PrintWriter err) {
    if (lines == 0) {
      err.println("warning: no event passed the log's filter");
    } else {
      out.println();
    }
  }
}
