package dev.sojourn.formats.series;

import dev.sojourn.formats.Input;
import dev.sojourn.formats.Lines;
import dev.sojourn.formats.series.PingLine.Other;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits the output of ping into runs. At most one run, of Unix or of Windows, is open at a time.
 */
final class PingReader {
  /** No ping prints lines this long, and matching patterns against them would be slow. */
  private static final int LONGEST_LINE = 1000;

  /** The share lost, a heading, and the least and greatest times. */
  private static final int LINES_AFTER_WINDOWS_TOTALS = 3;

  /** A failure to send that is in no run. */
  private record OrphanFailure(double stamp, int line) {}

  private final Input input;
  private final PingRuns collected;
  private final PingStamps probeStamps;

  /** A script's stamps may have another form than ping's own. */
  private final PingStamps runStamps;

  /**
   * Standard error is unbuffered, so in a file errors may come before the run that they belong to.
   */
  private final List<OrphanFailure> orphanFailures = new ArrayList<>();

  private List<PingRun> runs = List.of();
  private @Nullable UnixPings unix;
  private @Nullable WindowsPings windows;
  private double commandInterval = Double.NaN;
  private double runStart = Double.NaN;
  private int runLine;

  /** A stamp that came alone or before a run's first line, and so is the next probe's. */
  private String pendingStamp = "";

  /** The latest stamp that was on no probe's line, and so may be the next run's. */
  private String pendingRunStamp = "";

  /** Whether the line before is part of ping's output only if a summary follows. */
  private boolean awaitsSummary;

  private int summaryLinesLeft;
  private int otherLines;

  private PingReader(Input input) {
    this.input = input;
    this.collected = new PingRuns(input);
    this.probeStamps = new PingStamps(input);
    this.runStamps = new PingStamps(input);
  }

  static PingReader read(Input input) {
    PingReader reader = new PingReader(input);
    try (Lines lines = new Lines(input)) {
      for (String text; (text = lines.next()) != null; ) {
        if (text.length() > LONGEST_LINE) {
          reader.otherLines++;
        } else {
          reader.take(PingParser.parse(text.strip()), lines.number());
        }
      }
    }
    reader.finish();
    return reader;
  }

  List<PingRun> runs() {
    return runs;
  }

  PingTimes times() {
    return new PingTimes(input, probeStamps.hasFractions());
  }

  private void take(PingLine.Stamped stamped, int number) {
    PingLine line = stamped.line();
    if (!stamped.stamp().isEmpty()) {
      pendingStamp = stamped.stamp();
      pendingRunStamp = line instanceof PingLine.Probe ? pendingRunStamp : pendingStamp;
    }
    if (line instanceof Other other) {
      takeOther(other);
      return;
    }
    otherLines += awaitsSummary && !(line instanceof PingLine.Summary) ? 1 : 0;
    awaitsSummary = false;
    summaryLinesLeft = 0;
    if (line instanceof PingLine.Probe probe) {
      takeProbe(probe, number);
    } else if (line instanceof PingLine.Summary summary) {
      takeSummary(summary, number);
    } else if (line instanceof PingLine.Start start) {
      takeStart(start, number);
    } else if (line instanceof PingLine.Failure failure) {
      takeFailure(failure, number);
    } else if (line instanceof PingLine.Sentence sentence && unix == null) {
      windows().add(sentence, takeProbeStamp(), number);
    } else if (line instanceof PingLine.Command command) {
      endRun();
      commandInterval = command.interval();
    } else {
      otherLines++;
    }
  }

  private void takeOther(Other line) {
    if (line == Other.BESIDE_SUMMARY && summaryLinesLeft > 0) {
      summaryLinesLeft--;
    } else if (line == Other.BESIDE_SUMMARY) {
      otherLines += awaitsSummary ? 1 : 0;
      awaitsSummary = true;
    } else {
      summaryLinesLeft = 0;
      otherLines += line == Other.UNKNOWN || (line == Other.ICMP_ERROR && unix == null) ? 1 : 0;
    }
  }

  private void takeStart(PingLine.Start start, int line) {
    endRun();
    beginRun(line);
    if (start.firstNumber() == PingLine.NONE) {
      windows = new WindowsPings(input, start);
    } else {
      unix = new UnixPings(input, start.firstNumber(), commandInterval);
    }
  }

  private void takeFailure(PingLine.Failure failure, int line) {
    if (!failure.endsRun() && unix != null && unix.isUnderWay()) {
      unix.addUnsent();
      return;
    }
    // Some pings print their first line before they find that they cannot go on.
    if (unix != null && unix.isEmpty() && pendingRunStamp.isEmpty()) {
      endRun();
      return;
    }
    endRun();
    orphanFailures.add(new OrphanFailure(takeRunStamp(), line));
    if (failure.endsRun()) {
      storeOrphanFailures();
    }
    pendingStamp = "";
  }

  private void takeProbe(PingLine.Probe probe, int line) {
    if (probe.isBound()) {
      input.assume("took a time such as '<1ms' for half of that");
    }
    if (probe.number() == PingLine.NONE) {
      if (unix != null) {
        endRun();
      }
      windows().addReply(probe.roundTrip(), takeProbeStamp(), line);
    } else {
      if (unix == null || unix.belongsToNextRun(probe)) {
        endRun();
        pendingRunStamp = pendingRunStamp.isEmpty() ? pendingStamp : pendingRunStamp;
        beginRun(line);
      }
      unix().add(probe, takeProbeStamp());
    }
    pendingRunStamp = "";
  }

  private void takeSummary(PingLine.Summary summary, int line) {
    if (!summary.isOfWindows()) {
      if (unix == null) {
        endRun();
        beginRun(line);
      }
      store(unix().end(summary, line));
      unix = null;
      commandInterval = Double.NaN;
      pendingStamp = "";
    } else if (unix != null) {
      otherLines++;
    } else {
      summaryLinesLeft = LINES_AFTER_WINDOWS_TOTALS;
      windows()
          .add(summary, line)
          .ifPresent(
              next -> {
                endRun();
                windows = next;
              });
    }
    pendingRunStamp = "";
  }

  private UnixPings unix() {
    unix = unix != null ? unix : new UnixPings(input, PingLine.NONE, commandInterval);
    return unix;
  }

  private WindowsPings windows() {
    windows = windows != null ? windows : new WindowsPings(input, null);
    return windows;
  }

  private void beginRun(int line) {
    runLine = line;
    runStart = takeRunStamp();
    if (!Double.isNaN(runStart)) {
      storeOrphanFailures();
    }
  }

  private void endRun() {
    if (unix != null && unix.isEmpty()) {
      storeOrphanFailures();
      collected.addFailed(runStart, runLine);
    } else if (unix != null) {
      store(unix.endWithoutSummary());
    } else if (windows != null) {
      store(windows.end());
      otherLines += windows.passedOver();
    }
    unix = null;
    windows = null;
    runStart = Double.NaN;
  }

  private void store(PingRun run) {
    // Assign the errors just above a run to that run, up to its number of unexplained losses.
    long lost = run.probes().stream().filter(PingRun.Outcome::isLost).count();
    for (long left = unix != null ? lost - unix.unsent() : 0;
        left > 0 && !orphanFailures.isEmpty();
        left--) {
      double stamp = orphanFailures.remove(orphanFailures.size() - 1).stamp();
      runStart = Double.isNaN(stamp) ? runStart : stamp;
    }
    storeOrphanFailures();
    collected.add(run.startingAt(runStart));
    runStart = Double.NaN;
  }

  private void storeOrphanFailures() {
    orphanFailures.forEach(stray -> collected.addFailed(stray.stamp(), stray.line()));
    orphanFailures.clear();
  }

  private double takeProbeStamp() {
    double seconds = probeStamps.seconds(pendingStamp);
    pendingStamp = "";
    return seconds;
  }

  private double takeRunStamp() {
    double seconds = runStamps.seconds(pendingRunStamp);
    pendingRunStamp = "";
    return seconds;
  }

  private void finish() {
    if (unix != null && unix.isEmpty()) {
      // The log may have been copied while this run awaited its first reply.
      input.assume("the last run (line " + runLine + ") shows no probe, and was passed over");
      unix = null;
    }
    endRun();
    storeOrphanFailures();
    otherLines += awaitsSummary ? 1 : 0;
    if (otherLines > 0) {
      input.assume(
          otherLines == 1
              ? "1 line that is no part of ping's output was passed over"
              : otherLines + " lines that are no part of ping's output were passed over");
    }
    runs = collected.finish();
  }
}
