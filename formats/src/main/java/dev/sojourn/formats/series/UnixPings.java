package dev.sojourn.formats.series;

import dev.sojourn.formats.Input;
import dev.sojourn.formats.series.PingRun.Outcome;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.LongStream;

/** Gathers one run of a ping that numbers its probes: iputils, BSD, macOS or BusyBox. */
final class UnixPings {
  private static final int SEQUENCE_SPACE = 65_536;
  private static final int LATEST_DUPLICATE = 2;
  private static final double SHORTEST_USUAL_INTERVAL = 0.02;

  private final Input input;
  private final TreeMap<Long, Outcome> probes = new TreeMap<>();
  private final long usualFirstNumber;
  private final double commandInterval;
  private long unsent;
  private long unsentSinceReply;
  private long latestReply = PingLine.NONE;

  /** Takes {@link PingLine#NONE} and NaN for what the log does not say. */
  UnixPings(Input input, long usualFirstNumber, double commandInterval) {
    this.input = input;
    this.usualFirstNumber = usualFirstNumber;
    this.commandInterval = commandInterval;
  }

  boolean isEmpty() {
    return probes.isEmpty() && unsent == 0;
  }

  /** A lone reply with no first line is what a script keeps of a run of one probe. */
  boolean isUnderWay() {
    return usualFirstNumber >= 0 || probes.size() > 1;
  }

  /** Takes an error in place of a probe. It has no number, though it uses one up. */
  void addUnsent() {
    unsent++;
    unsentSinceReply++;
  }

  long unsent() {
    return unsent;
  }

  /**
   * A number that is answered again begins a new run, whose first line is missing. But macOS does
   * not flag the further replies to a broadcast, which come within a few probes.
   */
  boolean belongsToNextRun(PingLine.Probe probe) {
    long number = unwrapped(probe.number());
    return isUnflaggedRepeat(probe)
        && (usualFirstNumber < 0 || probes.lastKey() - number > LATEST_DUPLICATE);
  }

  private boolean isUnflaggedRepeat(PingLine.Probe probe) {
    return !probe.isFlagged()
        && !Double.isNaN(probe.roundTrip())
        && !probes.getOrDefault(unwrapped(probe.number()), Outcome.UNSEEN).isLost();
  }

  void add(PingLine.Probe probe, double stamp) {
    if (isUnflaggedRepeat(probe)) {
      input.assume("took a further reply to the same probe for a duplicate");
    }
    if (!Double.isNaN(probe.roundTrip())) {
      latestReply = Math.max(latestReply, unwrapped(probe.number()));
      unsentSinceReply = 0;
    }
    // A second answer to one probe changes nothing, but a late one makes up for a timeout.
    probes.merge(
        unwrapped(probe.number()),
        new Outcome(probe.roundTrip(), stamp),
        (old, later) -> old.isLost() && !later.isLost() ? later : old);
  }

  private long unwrapped(long number) {
    long latest = probes.isEmpty() ? number : probes.lastKey();
    return number + SEQUENCE_SPACE * Math.round((double) (latest - number) / SEQUENCE_SPACE);
  }

  PingRun endWithoutSummary() {
    input.assume(PingLog.NO_SUMMARY);
    if (probes.isEmpty()) {
      return new PingRun(outcomes(0, unsent), commandInterval, false);
    }
    long first =
        usualFirstNumber < 0 ? probes.firstKey() : Math.min(usualFirstNumber, probes.firstKey());
    long last = Math.max(probes.lastKey(), Math.max(latestReply, first - 1) + unsentSinceReply);
    return new PingRun(outcomes(first, last - first + 1), commandInterval, false);
  }

  PingRun end(PingLine.Summary summary, int line) {
    long replies = probes.values().stream().filter(probe -> !probe.isLost()).count();
    long printed = summary.received() - summary.unprinted();
    if (printed > replies) {
      throw PingLog.repliesMissing(input, line, printed, replies);
    } else if (summary.unprinted() > 0) {
      input.assume("replies that came after ping's wait time have no line, and were taken as lost");
    }
    long first = usualFirstNumber < 0 ? 1 : usualFirstNumber;
    long sent = summary.sent();
    if (!probes.isEmpty()) {
      first = Math.min(probes.lastKey() == sent ? 1 : first, probes.firstKey());
      sent = Math.max(sent, probes.lastKey() - first + 1);
    }
    sent = Math.max(sent, replies + unsent);
    if (sent != summary.sent() || replies != printed) {
      input.assume(PingLog.disagreement(line, summary, sent, replies));
    }
    // The summary's time runs from the first probe to the last.
    boolean isTimed = summary.millis() > 0 && summary.sent() > 1;
    double interval =
        isTimed
            ? (double) summary.millis() / 1000 / (double) (summary.sent() - 1)
            : commandInterval;
    if (isTimed && interval < SHORTEST_USUAL_INTERVAL && summary.millis() < 1000 + summary.sent()) {
      input.assume(
          "a summary's time puts probes under 20 ms apart, but iputils of 2018 printed too short a"
              + " time; if that is wrong, set 'interval'");
    }
    return new PingRun(outcomes(first, sent), interval, false);
  }

  private List<Outcome> outcomes(long first, long count) {
    Losses.requireRoom(count, input);
    return LongStream.range(first, first + count)
        .mapToObj(number -> probes.getOrDefault(number, Outcome.UNSEEN))
        .toList();
  }
}
