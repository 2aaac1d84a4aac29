package dev.sojourn.experiment.search;

import dev.sojourn.engine.Nanos;
import dev.sojourn.engine.machine.Diagram;
import dev.sojourn.engine.machine.StateMachine;
import dev.sojourn.experiment.check.Verdict;
import dev.sojourn.experiment.check.Violation;
import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.record.MachineTally;
import dev.sojourn.experiment.scenario.CheckSettings.Hazard;
import dev.sojourn.experiment.scenario.CheckSettings.Property;
import dev.sojourn.settings.Time;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a fault schedule that breaks one point of a scenario: first exhaustively, and then at
 * random.
 */
public final class Search {
  private static final long USUAL_RUNS = 20_000;
  private static final long USUAL_NANOS = 20_000_000_000L;
  private static final int MESSAGES_AT_FIRST = 24;
  private static final int BATCH = 500;

  /** One run in so many is made twice, and the two compared. */
  private static final int REPEAT_EVERY = 50;

  private final Plan plan;
  private final TrialPool workers;
  private final DoubleConsumer progress;
  private final long mostRuns;
  private final long mostNanos;
  private final long began = System.nanoTime();
  private final MachineTally fired = new MachineTally();
  private final List<Verdict.Phase> phases = new ArrayList<>();
  private final AtomicLong cutShort = new AtomicLong();
  private final AtomicInteger doneInBatch = new AtomicInteger();
  private BaselineProfile baseline;
  private long runs;
  private TrialPool.@Nullable FailedTrial find;

  public Search(Plan plan, int threads, DoubleConsumer progress) {
    this.plan = plan;
    this.workers = new TrialPool(threads, this::reportProgress);
    this.progress = progress;
    Long stated = plan.scenario().check().runs();
    Time time = plan.scenario().check().time();
    mostRuns = stated != null ? stated : time == null ? USUAL_RUNS : Long.MAX_VALUE;
    mostNanos = time != null ? time.nanos() : stated == null ? USUAL_NANOS : Long.MAX_VALUE;
    baseline = BaselineProfile.unknown(plan);
  }

  public Verdict verdict() throws InterruptedException {
    FaultSchedule plain =
        new FaultSchedule(
            plan.seed(), Math.min(MESSAGES_AT_FIRST, baseline.settings().messages()), List.of());
    Trial baselineRun = new Trial(baseline, plain, Trial.Detail.BASELINE);
    find =
        workers
            .run(
                1,
                unused -> baselineRun,
                propertyFailure -> false,
                () -> true,
                (trial, position) -> {})
            .orElse(null);
    if (find == null) {
      baseline = BaselineProfile.of(plan, baselineRun);
      placeFaults(plain);
      searchAtRandom();
    } else {
      note("no fault", 1, 1);
    }
    double seconds = Nanos.toSeconds(System.nanoTime() - began);
    Optional<Violation> violation =
        find == null
            ? Optional.empty()
            : Optional.of(new CounterexampleBuilder(baseline, workers).of(find));
    return new Verdict(
        plan.parameters(),
        SearchCoverage.hazards(baseline),
        SearchCoverage.properties(baseline),
        phases,
        seconds,
        fired.diagrams(),
        violation.isPresent()
            ? SearchCoverage.notes(baseline, 0, 0)
            : SearchCoverage.notes(baseline, runs, cutShort.get()),
        violation);
  }

  private void reportProgress() {
    progress.accept(Math.min(1, shareSpent()));
  }

  private double shareSpent() {
    return Math.max(
        (double) (runs + doneInBatch.get()) / (double) mostRuns,
        (double) (System.nanoTime() - began) / (double) mostNanos);
  }

  /**
   * Runs the exhaustive phase. Beyond single faults it uses at most half the budget, to leave the
   * rest for random schedules.
   */
  private void placeFaults(FaultSchedule plain) throws InterruptedException {
    ExhaustiveSchedules placements = new ExhaustiveSchedules(baseline);
    List<FaultSchedule> level = List.of(plain);
    for (int faults = 0; !level.isEmpty() && find == null; faults++) {
      List<List<FaultSchedule>> next =
          Collections.synchronizedList(
              new ArrayList<>(Collections.nCopies(level.size(), List.of())));
      long done =
          explore(
              level,
              faults == 0 ? Double.POSITIVE_INFINITY : faults == 1 ? 0.75 : 0.5,
              Trial.Detail.CROSSINGS,
              (trial, position) ->
                  next.set(position, placements.after(trial.schedule, trial.crossings)));
      note(
          faults == 0
              ? "no fault"
              : faults
                  + (faults == 1 ? " fault" : " faults")
                  + " among the first "
                  + placements.reach(faults)
                  + " packets",
          done,
          level.size());
      // Where protocols run on every node, a cut link matters more than any one packet.
      if (faults == (baseline.hasNodeProtocols() || placements.reach(1) == 0 ? 0 : 1)) {
        List<FaultSchedule> breakdowns = placements.breakdowns(plain);
        note(
            "1 fault of "
                + Stream.of(Hazard.CRASH, Hazard.PARTITION, Hazard.TIES)
                    .filter(baseline::has)
                    .map(Hazard::toString)
                    .collect(Collectors.joining(" or ")),
            explore(breakdowns, 0.75, Trial.Detail.NONE, (trial, position) -> {}),
            breakdowns.size());
      }
      if (faults == 2) {
        List<FaultSchedule> bursts = placements.bursts(plain);
        note(
            "1 burst of losses at the start",
            explore(bursts, 0.5, Trial.Detail.NONE, (trial, position) -> {}),
            bursts.size());
      }
      level = next.stream().flatMap(List::stream).toList();
    }
  }

  private void searchAtRandom() throws InterruptedException {
    RandomSchedules randomSchedules = new RandomSchedules(baseline);
    long done = 0;
    while (find == null && shareSpent() < 1) {
      done +=
          explore(
              Stream.generate(randomSchedules::next).limit(BATCH).toList(),
              1,
              Trial.Detail.NONE,
              (trial, position) -> {});
    }
    note(
        "random mixes of faults"
            + (plan.flows().isEmpty()
                ? ""
                : " and of messages, up to " + baseline.settings().messages() + " a flow"),
        done,
        Long.MAX_VALUE);
  }

  private void note(String what, long done, long possible) {
    if (done > 0) {
      phases.add(new Verdict.Phase(what, done, done == possible));
    }
  }

  /**
   * Runs schedules until a property fails or a share of the budget is used, and returns how many
   * ran.
   */
  private long explore(
      List<FaultSchedule> all, double share, Trial.Detail detail, ObjIntConsumer<Trial> finished)
      throws InterruptedException {
    long before = runs;
    for (int first = 0;
        first < all.size() && find == null && shareSpent() < share;
        first += BATCH) {
      int offset = first;
      int count =
          (int)
              Math.min(
                  Math.min(BATCH, all.size() - first),
                  Math.ceil(share * (double) mostRuns - (double) runs));
      BooleanSupplier hasTime =
          () -> (double) (System.nanoTime() - began) < share * (double) mostNanos;
      find =
          workers
              .run(
                  count,
                  i -> new Trial(baseline, all.get(offset + i), detail),
                  propertyFailure -> true,
                  hasTime,
                  (trial, i) -> {
                    doneInBatch.incrementAndGet();
                    count(trial);
                    finished.accept(trial, offset + i);
                  })
              .orElse(null);
      int done = doneInBatch.getAndSet(0);
      runs += find != null ? find.position() + 1 : done;
      if (find == null && !baseline.settings().waive().contains(Property.DETERMINISTIC)) {
        find =
            new DeterminismCheck(baseline, workers)
                .firstUnlike(
                    IntStream.iterate(0, i -> i < done, i -> i + REPEAT_EVERY)
                        .mapToObj(i -> all.get(offset + i))
                        .toList())
                .orElse(null);
      }
      reportProgress();
    }
    return runs - before;
  }

  private void count(Trial trial) {
    cutShort.addAndGet(trial.isCutShort ? 1 : 0);
    List<Diagram> diagrams =
        trial.monitor.registry.everRun.stream().map(StateMachine::diagram).toList();
    synchronized (fired) {
      diagrams.forEach(fired::add);
    }
  }
}
