package dev.sojourn.formats.series;

import dev.sojourn.formats.Input;
import dev.sojourn.formats.series.PingRun.Outcome;
import dev.sojourn.settings.text.Decimals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Works out how long each probe lasts, which is until the next is sent: from the stamps on its
 * lines, or else from its run's summary or command.
 */
final class PingTimes {
  /** The interval of every ping unless it is told otherwise, in seconds. */
  private static final double USUAL = 1;

  /** Stamps and a summary that differ by more than this share are reported. */
  private static final double TOLERANCE = 0.2;

  private static final String STEPS_BACK =
      "its stamps step back, as when a clock is set; the usual interval was kept";

  /** A probe whose time of sending is known. */
  private record Anchor(int index, double sentAt) {}

  private final Input input;
  private final boolean hasFractions;
  private boolean hasStamps;

  /** Takes whether the stamps are finer than seconds. */
  PingTimes(Input input, boolean hasFractions) {
    this.input = input;
    this.hasFractions = hasFractions;
  }

  /** Returns the seconds that each probe of all runs lasts. */
  double[] lengths(List<PingRun> runs) {
    double[] starts = starts(runs);
    hasStamps = known(starts) > 0;
    double[] periods = periods(runs, starts);
    List<double[]> lengths = new ArrayList<>();
    double pauses = 0;
    for (int i = 0; i < runs.size(); i++) {
      // A script that runs ping once for each probe leaves only the times between runs.
      boolean isLone = runs.get(i).probes().size() == 1 && periods[i] > 0;
      lengths.add(isLone ? new double[] {periods[i]} : ofRun(runs.get(i)));
      double pause = periods[i] - Arrays.stream(lengths.get(i)).sum();
      pauses += i < runs.size() - 1 && pause > USUAL ? pause : 0;
    }
    if (pauses > 0) {
      input.assume(
          "the pauses between its runs, "
              + Math.round(pauses)
              + " s in all, were left out, so an outage that spans runs comes out too short");
    }
    return lengths.stream().flatMapToDouble(Arrays::stream).toArray();
  }

  /** Returns when each run began, or NaN: by its own stamp, unless more probes have one. */
  private double[] starts(List<PingRun> runs) {
    double[] own = runs.stream().mapToDouble(PingRun::start).toArray();
    double[] ofProbes = runs.stream().mapToDouble(run -> sentAt(run.probes().get(0))).toArray();
    return known(own) >= known(ofProbes) ? own : ofProbes;
  }

  private static long known(double[] times) {
    return Arrays.stream(times).filter(Double::isFinite).count();
  }

  /**
   * Returns the time from each run's start to the next one's, or NaN. Runs with no stamp share the
   * time between their neighbours, and at either end take what is usual for a run of one probe.
   */
  private double[] periods(List<PingRun> runs, double[] starts) {
    double[] periods = new double[starts.length];
    Arrays.fill(periods, Double.NaN);
    for (int from = -1, to = 0; to < starts.length; to++) {
      if (Double.isNaN(starts[to]) || (from >= 0 && starts[to] == starts[from])) {
        continue;
      } else if (from >= 0 && starts[to] > starts[from]) {
        Arrays.fill(periods, from, to, (starts[to] - starts[from]) / (to - from));
      } else if (from >= 0) {
        input.assume(STEPS_BACK);
      }
      from = to;
    }
    double usual =
        median(
            IntStream.range(0, periods.length)
                .filter(i -> periods[i] > 0 && runs.get(i).probes().size() == 1)
                .mapToDouble(i -> periods[i])
                .toArray());
    Arrays.setAll(
        periods, i -> periods[i] > 0 || runs.get(i).probes().size() > 1 ? periods[i] : usual);
    return periods;
  }

  /** A reply's line is printed a round trip after its probe was sent. */
  private double sentAt(Outcome probe) {
    return probe.stamp() - (hasFractions && probe.roundTrip() > 0 ? probe.roundTrip() : 0);
  }

  private double[] ofRun(PingRun run) {
    double[] lengths = new double[run.probes().size()];
    List<Anchor> anchors = anchors(run);
    double usual = medianInterval(anchors);
    if (Double.isNaN(usual) || (!hasFractions && agree(anchors, run.interval()))) {
      Arrays.fill(lengths, withoutStamps(run));
      return lengths;
    }
    Arrays.fill(lengths, usual);
    for (int i = 1; i < anchors.size(); i++) {
      Anchor from = anchors.get(i - 1);
      Anchor to = anchors.get(i);
      if (to.sentAt > from.sentAt) {
        Arrays.fill(lengths, from.index, to.index, interval(from, to));
      } else {
        input.assume(STEPS_BACK);
      }
    }
    if (run.waitsForReplies()) {
      chargeWaitsToLostProbes(run.probes(), lengths);
    }
    double mean = Arrays.stream(lengths).average().orElseThrow();
    if (Math.abs(mean / run.interval() - 1) > TOLERANCE) {
      input.assume(
          "went by its stamps, which are "
              + Decimals.format(mean, 3)
              + " s apart, though ping itself says "
              + Decimals.format(run.interval(), 3)
              + " s");
    }
    return lengths;
  }

  /** Returns whether timestamps in whole seconds are consistent with a constant interval. */
  private static boolean agree(List<Anchor> anchors, double interval) {
    Anchor first = anchors.get(0);
    return anchors.stream()
        .allMatch(
            each ->
                Math.abs(each.sentAt - first.sentAt - (each.index - first.index) * interval) < 2);
  }

  private double withoutStamps(PingRun run) {
    if (run.interval() > 0) {
      return run.interval();
    }
    input.assume(
        (hasStamps ? "a run has too few stamps" : "it gives no times")
            + ", so its probes were taken to be 1s apart; 'interval' sets that");
    if (run.waitsForReplies() && run.probes().stream().anyMatch(Outcome::isLost)) {
      input.assume(
          "Windows waits 4 s for a reply unless told otherwise, so outages may have lasted longer");
    }
    return USUAL;
  }

  /** Lost probes are left out, since their lines come late by an unknown time. */
  private List<Anchor> anchors(PingRun run) {
    boolean hasReplies = run.probes().stream().filter(probe -> !probe.isLost()).count() > 1;
    List<Anchor> anchors = new ArrayList<>();
    boolean beginsWithinSecond = false;
    for (int i = 0; i < run.probes().size(); i++) {
      Outcome probe = run.probes().get(i);
      double sentAt = probe.isLost() && hasReplies ? Double.NaN : sentAt(probe);
      double step = anchors.isEmpty() ? 1 : sentAt - anchors.get(anchors.size() - 1).sentAt;
      // Skip timestamps that repeat or step back by rounding. A step back of a second or more is a
      // clock change.
      if (!Double.isNaN(sentAt) && (step > 0 || step <= -1)) {
        anchors.add(new Anchor(i, sentAt));
      } else if (anchors.size() == 2 && !hasFractions && step == 0) {
        beginsWithinSecond = true;
      }
    }
    // With several probes a second, the first may have been sent at any time within its second.
    return beginsWithinSecond && anchors.size() > 2 ? anchors.subList(1, anchors.size()) : anchors;
  }

  private static double medianInterval(List<Anchor> anchors) {
    return median(
        IntStream.range(1, anchors.size())
            .mapToDouble(i -> interval(anchors.get(i - 1), anchors.get(i)))
            .filter(interval -> interval > 0)
            .toArray());
  }

  private static double median(double[] values) {
    Arrays.sort(values);
    return values.length == 0 ? Double.NaN : values[(values.length - 1) / 2];
  }

  private static double interval(Anchor from, Anchor to) {
    return (to.sentAt - from.sentAt) / (to.index - from.index);
  }

  /** Windows waits for a lost probe, so the reply before it lasted no longer than replies do. */
  private static void chargeWaitsToLostProbes(List<Outcome> probes, double[] lengths) {
    double betweenReplies =
        median(
            IntStream.range(1, lengths.length)
                .filter(i -> !probes.get(i - 1).isLost() && !probes.get(i).isLost())
                .mapToDouble(i -> lengths[i - 1])
                .toArray());
    double usual = Double.isNaN(betweenReplies) ? USUAL : betweenReplies;
    for (int i = 1; i < lengths.length; i++) {
      if (probes.get(i).isLost() && !probes.get(i - 1).isLost() && lengths[i - 1] > usual) {
        lengths[i] += lengths[i - 1] - usual;
        lengths[i - 1] = usual;
      }
    }
    // Before the first reply and after the last, only the failures' own stamps tell.
    int[] replies =
        IntStream.range(0, lengths.length).filter(i -> !probes.get(i).isLost()).toArray();
    for (int i = 1; i < lengths.length && replies.length > 1; i++) {
      double wait = probes.get(i).stamp() - probes.get(i - 1).stamp();
      if (wait > 0 && (i < replies[0] || i > replies[replies.length - 1])) {
        lengths[i] = wait;
      }
    }
  }
}
