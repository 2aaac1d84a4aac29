package dev.sojourn.formats.series;

import dev.sojourn.formats.Input;
import dev.sojourn.formats.series.PingRun.Outcome;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Collects a log's runs. One that failed before it sent anything counts as lost throughout. */
final class PingRuns {
  private static final PingRun ONE_LOST = new PingRun(List.of(Outcome.UNSEEN), Double.NaN, false);

  private final Input input;
  private final List<PingRun> runs = new ArrayList<>();
  private final BitSet failed = new BitSet();
  private int firstFailedLine;
  private long probes;

  PingRuns(Input input) {
    this.input = input;
  }

  void add(PingRun run) {
    count(run.probes().size());
    if (!run.probes().isEmpty()) {
      runs.add(run);
    }
  }

  void addFailed(double start, int line) {
    firstFailedLine = failed.isEmpty() ? line : firstFailedLine;
    failed.set(runs.size());
    add(ONE_LOST.startingAt(start));
  }

  private void count(int more) {
    probes += more;
    Losses.requireRoom(probes, input);
  }

  List<PingRun> finish() {
    if (runs.isEmpty()) {
      throw input.problem(0, "it records no probe, as ping's output would");
    }
    if (!failed.isEmpty()) {
      fillFailedRuns();
    }
    if (runs.size() > 1) {
      input.assume("its " + runs.size() + " runs were joined end to end");
    }
    return runs;
  }

  private void fillFailedRuns() {
    PingRun usual = usualRun().orElse(ONE_LOST);
    int size = usual.probes().size();
    PingRun lost = new PingRun(Collections.nCopies(size, Outcome.UNSEEN), usual.interval(), false);
    failed.stream()
        .forEach(
            i -> {
              count(size - 1);
              runs.set(i, lost.startingAt(runs.get(i).start()));
            });
    int count = failed.cardinality();
    input.assume(
        (count == 1 ? "1 run ends" : count + " runs end")
            + " with no probe shown ("
            + (count == 1 ? "line " : "first on line ")
            + firstFailedLine
            + "): "
            + (count == 1 ? "taken for " : "each taken for ")
            + (size == 1 ? "1 lost probe" : size + " lost probes, as many as most runs have"));
  }

  /** Returns a run of the length that most have, if they repeat as in a script's loop. */
  private Optional<PingRun> usualRun() {
    List<PingRun> others =
        IntStream.range(0, runs.size()).filter(i -> !failed.get(i)).mapToObj(runs::get).toList();
    int[] sizes = others.stream().mapToInt(run -> run.probes().size()).sorted().toArray();
    List<PingRun> alike =
        others.stream().filter(run -> run.probes().size() == sizes[sizes.length / 2]).toList();
    return alike.size() > 1 && 2 * alike.size() > others.size()
        ? Optional.of(alike.get(0))
        : Optional.empty();
  }
}
