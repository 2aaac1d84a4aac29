package dev.sojourn.formats.series;

import dev.sojourn.formats.Input;
import dev.sojourn.formats.Lines;
import dev.sojourn.formats.table.DateTimes;
import dev.sojourn.settings.text.Decimals;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits the output of ping into runs. At most one run, of Unix or of Windows, is open at a time.
 */
final class PingReader {
  /** No ping prints lines this long, and matching patterns against them would be slow. */
  private static final int LONGEST_LINE = 1000;

  private static final BigDecimal LATEST_EPOCH_SECONDS = new BigDecimal("1e11");

  private final Input input;
  private final DateTimes dates;
  private final List<PingRun> runs = new ArrayList<>();
  private @Nullable UnixPings unix;
  private @Nullable WindowsPings windows;
  private @Nullable BigDecimal firstEpoch;
  private double commandInterval = Double.NaN;

  /** A stamp that came alone or before a run's first line, and so is the next probe's. */
  private String pendingStamp = "";

  private boolean hasFractions;
  private long probes;
  private int otherLines;

  private PingReader(Input input) {
    this.input = input;
    this.dates = new DateTimes(input);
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
    return new PingTimes(input, hasFractions);
  }

  private void take(PingLine.Stamped stamped, int number) {
    PingLine line = stamped.line();
    pendingStamp = stamped.stamp().isEmpty() ? pendingStamp : stamped.stamp();
    if (line instanceof PingLine.Probe probe) {
      takeProbe(probe, takeStamp(), number);
    } else if (line instanceof PingLine.Summary summary) {
      takeSummary(summary, number);
    } else if (line instanceof PingLine.Start start) {
      endRun();
      if (start.firstNumber() == PingLine.NONE) {
        windows = new WindowsPings(input, start);
      } else {
        unix = new UnixPings(input, start.firstNumber(), commandInterval);
      }
    } else if (line instanceof PingLine.Sentence sentence && unix == null) {
      windows().add(sentence, takeStamp(), number);
    } else if (line instanceof PingLine.Command command) {
      endRun();
      commandInterval = command.interval();
    } else if (!(line instanceof PingLine.Other other && other.isPings())) {
      otherLines++;
    }
  }

  private void takeProbe(PingLine.Probe probe, double stamp, int line) {
    if (probe.isBound()) {
      input.assume("took a time such as '<1ms' for half of that");
    }
    if (probe.number() == PingLine.NONE) {
      if (unix != null) {
        endRun();
      }
      windows().addReply(probe.roundTrip(), stamp, line);
      return;
    }
    if (unix == null || unix.belongsToNextRun(probe)) {
      endRun();
    }
    unix().add(probe, stamp);
  }

  private void takeSummary(PingLine.Summary summary, int line) {
    if (!summary.isOfWindows()) {
      if (unix == null && windows != null) {
        endRun();
      }
      store(unix().end(summary, line));
      unix = null;
      commandInterval = Double.NaN;
    } else if (unix != null) {
      otherLines++;
    } else {
      windows()
          .add(summary, line)
          .ifPresent(
              next -> {
                endRun();
                windows = next;
              });
    }
  }

  private UnixPings unix() {
    unix = unix != null ? unix : new UnixPings(input, PingLine.NONE, commandInterval);
    return unix;
  }

  private WindowsPings windows() {
    windows = windows != null ? windows : new WindowsPings(input, null);
    return windows;
  }

  private void endRun() {
    if (unix != null && !unix.isEmpty()) {
      store(unix.endWithoutSummary());
    } else if (windows != null) {
      store(windows.end());
      otherLines += windows.passedOver();
    }
    unix = null;
    windows = null;
  }

  private void store(PingRun run) {
    probes += run.probes().size();
    Losses.requireRoom(probes, input);
    if (!run.probes().isEmpty()) {
      runs.add(run);
    }
  }

  /** Returns the seconds after the first stamp, or NaN if there is none. */
  private double takeStamp() {
    String stamp = pendingStamp;
    pendingStamp = "";
    if (stamp.isEmpty()) {
      return Double.NaN;
    }
    BigDecimal epoch = Decimals.parse(stamp.replace(',', '.'));
    BigDecimal seconds;
    if (epoch != null) {
      epoch = epoch.compareTo(LATEST_EPOCH_SECONDS) > 0 ? epoch.movePointLeft(3) : epoch;
      firstEpoch = firstEpoch != null ? firstEpoch : epoch;
      seconds = epoch.subtract(firstEpoch);
    } else {
      try {
        seconds = dates.seconds(stamp);
      } catch (IllegalArgumentException wrong) {
        input.assume("stamps were passed over, since one " + wrong.getMessage());
        return Double.NaN;
      }
    }
    hasFractions |= seconds.stripTrailingZeros().scale() > 0;
    return seconds.doubleValue();
  }

  private void finish() {
    endRun();
    if (runs.isEmpty()) {
      throw input.problem(0, "it records no probe, as ping's output would");
    }
    if (otherLines > 0) {
      input.assume(
          otherLines == 1
              ? "1 line that is no part of ping's output was passed over"
              : otherLines + " lines that are no part of ping's output were passed over");
    }
    if (runs.size() > 1) {
      input.assume("its " + runs.size() + " runs were joined end to end");
    }
  }
}
