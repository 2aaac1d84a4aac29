package dev.sojourn.formats.series;

import dev.sojourn.formats.Input;
import dev.sojourn.formats.series.PingRun.Outcome;
import dev.sojourn.settings.Time;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gathers probes by their numbers. A number that is passed over was lost. */
final class NumberedProbes {
  private final Input input;

  /** An outcome's stamp is when it was sent. */
  private final List<Outcome> probes = new ArrayList<>();

  private final List<Integer> runEnds = new ArrayList<>();
  private int runStart;
  private double statedGap = Double.NaN;

  NumberedProbes(Input input) {
    this.input = input;
  }

  /** Returns whether the present run has had a line for a probe. */
  @SuppressWarnings("ReferenceEquality") // a probe that timed out is equal to it
  boolean has(long number) {
    return number < sizeOfRun() && probes.get(runStart + (int) number) != Outcome.UNSEEN;
  }

  int sizeOfRun() {
    return probes.size() - runStart;
  }

  long repliesOfRun() {
    return probes.subList(runStart, probes.size()).stream().filter(each -> !each.isLost()).count();
  }

  /** Takes a number from 0, and seconds: NaN for a lost probe, and for an unknown time. */
  void put(long number, double roundTrip, double sentAt) {
    fillTo(Math.min(number, Steps.MOST) + 1);
    probes.set(runStart + (int) number, new Outcome(roundTrip, sentAt));
  }

  /** Says how many the present run sent. */
  void fillTo(long count) {
    Losses.requireRoom(runStart + count, input);
    while (sizeOfRun() < count) {
      probes.add(Outcome.UNSEEN);
    }
  }

  void endRun() {
    if (sizeOfRun() > 0) {
      runStart = probes.size();
      runEnds.add(runStart);
    }
  }

  /** Gives the seconds between probes, for those that have no times. */
  void setGap(double seconds) {
    statedGap = seconds;
  }

  PingLog toLog(@Nullable Time interval) {
    endRun();
    if (probes.isEmpty()) {
      throw input.problem(0, "it records no probes");
    }
    if (runEnds.size() > 1) {
      input.assume("its " + runEnds.size() + " runs were joined end to end");
    }
    double[] gaps = new double[probes.size()];
    Arrays.fill(gaps, interval == null ? Double.NaN : interval.nanos() / 1e9);
    if (interval == null) {
      for (int run = 0; run < runEnds.size(); run++) {
        measure(gaps, run == 0 ? 0 : runEnds.get(run - 1), runEnds.get(run));
      }
      if (Arrays.stream(gaps).allMatch(Double::isNaN)) {
        // A script's loop, with one probe a run.
        measure(gaps, 0, gaps.length);
      }
      double usual =
          Arrays.stream(gaps).filter(gap -> !Double.isNaN(gap)).average().orElseGet(this::usualGap);
      Arrays.setAll(gaps, i -> Double.isNaN(gaps[i]) ? usual : gaps[i]);
    }
    if (Arrays.stream(gaps).sum() > 0x1p62 / 1e9) {
      throw input.problem(0, "it lasts over 146 years; check its times");
    }
    return new PingLog(
        input,
        probes,
        Arrays.stream(gaps).mapToLong(gap -> Math.max(1, Math.round(gap * 1e9))).toArray());
  }

  /** Shares the time between two stamps among the probes between them. */
  private void measure(double[] gaps, int from, int to) {
    int[] stamped =
        IntStream.range(from, to).filter(i -> !Double.isNaN(probes.get(i).stamp())).toArray();
    for (int i = 1; i < stamped.length; i++) {
      double span = probes.get(stamped[i]).stamp() - probes.get(stamped[i - 1]).stamp();
      if (span < 0) {
        input.assume("its clock steps back, and the probes there were given the mean gap");
      } else {
        Arrays.fill(gaps, stamped[i - 1], stamped[i], span / (stamped[i] - stamped[i - 1]));
      }
    }
  }

  private double usualGap() {
    if (statedGap > 0) {
      return statedGap;
    }
    input.assume(
        "it gives no times, so its probes were taken to be 1s apart; 'interval' sets that");
    return 1;
  }
}
