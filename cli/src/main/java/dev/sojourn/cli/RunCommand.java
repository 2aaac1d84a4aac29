package dev.sojourn.cli;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.realtime.Pace;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Outline;
import dev.sojourn.experiment.Shard;
import dev.sojourn.experiment.Shipment;
import dev.sojourn.experiment.StoredRun;
import dev.sojourn.experiment.results.LogEntry;
import dev.sojourn.experiment.results.ResultFolder;
import dev.sojourn.experiment.results.Results;
import dev.sojourn.experiment.results.RunFailedException;
import dev.sojourn.experiment.store.OutputFiles;
import dev.sojourn.report.text.LogText;
import dev.sojourn.report.text.Overview;
import dev.sojourn.report.text.TerminalText;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.text.Decimals;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "run",
    description = "Simulates a scenario, prints a summary, and writes its results and a report.")
final class RunCommand implements Callable<Integer> {
  private static final Time NOTICEABLE_LAG = Time.millis(250);

  @Spec @Nullable CommandSpec spec;
  @Mixin ScenarioOptions scenario = new ScenarioOptions();
  @Mixin OutputOptions output = new OutputOptions();

  @Option(
      names = "--resume",
      description = "Runs only what a broken run left missing in its folder.")
  boolean resume;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Runs the I-th of N parts, from 1, for merge to put together.")
  @Nullable String shardText;

  @Option(
      names = "--in-order",
      description =
          "Turns lookahead off, so that all code runs in order of simulated time. It is slower, and"
              + " changes no result.")
  boolean isInOrder;

  @Option(names = "--log", description = "Prints every event of the first replication.")
  boolean log;

  @Option(
      names = "--log-only",
      paramLabel = "KEY=VALUE",
      description =
          "Prints only some: node=NAME, of=FLOW, from=TIME, until=TIME or text=WORDS. May be"
              + " repeated.")
  List<String> logTerms = new ArrayList<>();

  @Option(
      names = "--point",
      paramLabel = "N",
      description = "Runs one replication of this point of the sweep, from 1.")
  @Nullable Integer point;

  @Option(
      names = "--replication",
      paramLabel = "N",
      description = "Runs only this replication, from 1. Results are then written only with --out.")
  @Nullable Integer replication;

  @Option(
      names = "--pace",
      paramLabel = "FACTOR",
      description =
          "Holds the first replication to so many simulated seconds a second. Results do not"
              + " change.")
  @Nullable Double paceFactor;

  /** Is there if other machines are to run the replications. */
  @Nullable Function<Shipment, UnaryOperator<byte[]>> cluster;

  private PrintWriter out = new PrintWriter(Writer.nullWriter());
  private PrintWriter err = out;
  private @Nullable LogPrinter printer;
  private @Nullable Pace pace;
  private Set<Path> inputs = Set.of();
  private boolean isSweep;
  private boolean hasFailures;
  private String caveat = "";

  private interface Work {
    Results run(int threads, DoubleConsumer progress);
  }

  @Override
  public Integer call() {
    CommandLine command = requireNonNull(spec).commandLine();
    out = command.getOut();
    err = command.getErr();
    output.check();
    boolean isPart = point != null || replication != null;
    boolean isWatched = log || !logTerms.isEmpty() || paceFactor != null;
    if ((isPart || isWatched) && (resume || shardText != null || cluster != null)) {
      throw new UsageException(
          "--point, --replication, --log and --pace do not go with --resume, --shard or a cluster");
    }
    Shard shard =
        shardText == null ? null : orExplain(() -> Shard.parse(requireNonNull(shardText)));
    Experiment experiment = read(isPart);
    WarningPrinter warnings = new WarningPrinter(err);
    warnings.print(experiment.outlines(), Outline::warnings, Outline::parameters);
    Path path = output.folderFor(scenario, shard);
    try {
      if (isPart && output.out == null) {
        return runWhole(experiment, experiment::run, warnings, null);
      }
      List<String> written =
          shard == null ? OutputFiles.ofARun(experiment.captureNames()) : List.of();
      try (ResultFolder folder = OutputOptions.prepare(path, written, inputs)) {
        if (isPart) {
          StoredRun.vacate(folder);
          return runWhole(experiment, experiment::run, warnings, folder);
        }
        return runStored(
            cluster == null
                ? experiment
                : experiment.withRemote(cluster.apply(experiment.shipment())),
            folder,
            shard,
            warnings);
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(
          OutputOptions.cannotWrite(path, failure)
              + (isPart ? "" : "; once that is mended, --resume goes on from what is stored"),
          failure);
    }
  }

  private Experiment read(boolean isPart) {
    Predicate<LogEntry> filter = orExplain(() -> LogText.filter(logTerms));
    pace = paceFactor == null ? null : orExplain(() -> new Pace(requireNonNull(paceFactor)));
    printer = log || !logTerms.isEmpty() ? new LogPrinter(out, filter, pace != null) : null;
    Experiment whole = scenario.read();
    inputs = whole.inputFiles();
    List<Outline> points = whole.outlines();
    isSweep = points.size() > 1;
    if (!isPart && points.stream().anyMatch(each -> !each.run().precision().isEmpty())) {
      caveat = ", or more if the precision has not been reached by then";
    }
    Experiment chosen =
        isPart
            ? orExplain(
                () -> whole.only(point != null ? point : 1, replication != null ? replication : 1))
            : whole;
    chosen = isInOrder ? chosen.inOrder() : chosen;
    chosen = pace == null ? chosen : chosen.withPace(pace);
    return printer == null ? chosen : chosen.withLog(printer);
  }

  private int runStored(
      Experiment experiment, ResultFolder folder, @Nullable Shard shard, WarningPrinter warnings)
      throws IOException {
    try (StoredRun stored =
            resume
                ? StoredRun.resume(experiment, folder, shard)
                : StoredRun.start(experiment, folder, shard);
        ResumeNotice notice = new ResumeNotice(err, stored)) {
      notice.explainStart(resume, folder);
      if (shard != null) {
        return runShard(stored, shard, folder);
      } else if (stored.isFinished() && folder.hasResults()) {
        out.println(scenario.name() + ": " + Overview.size(experiment.outlines()));
        Results finished = ResultFolder.read(folder.path());
        shown().show(finished, warnings);
        shown().point(folder);
        return shown().judge(finished);
      }
      int status = runWhole(experiment, stored::run, warnings, folder);
      if (!hasFailures) {
        stored.finish();
      }
      return status;
    } catch (UncheckedIOException failure) {
      throw requireNonNull(failure.getCause());
    }
  }

  private int runShard(StoredRun stored, Shard shard, ResultFolder folder) throws IOException {
    List<RunFailedException> failures;
    try (Progress progress = new Progress(err, caveat)) {
      failures = stored.runShard(output.threads(), progress);
    }
    out.println(
        "Shard "
            + shard
            + " ran "
            + stored.keptSince()
            + " replications, and is in "
            + TerminalText.of(folder.path().toString())
            + " for sojourn merge.");
    return explain(failures);
  }

  private int runWhole(
      Experiment experiment, Work work, WarningPrinter warnings, @Nullable ResultFolder folder)
      throws IOException {
    List<RunFailedException> failures = List.of();
    Optional<Results> results;
    try (Progress progress = new Progress(err, caveat)) {
      // A bar would be drawn over the lines of the log.
      boolean isHidden = printer != null && Progress.isOnTerminal();
      results = Optional.of(work.run(output.threads(), isHidden ? unused -> {} : progress));
    } catch (RunFailedException failed) {
      failures = failed.all();
      results = failed.results();
    }
    if (results.isPresent()) {
      remarkOnWatching();
      out.println(scenario.name() + ": " + Overview.size(experiment.outlines()));
      if (folder == null) {
        shown().show(results.get(), warnings);
      } else {
        Results whole = results.get();
        shown().showAndWrite(whole, warnings, folder);
        shown()
            .writeTables(
                whole, folder, progress -> experiment.writeTables(whole, folder, progress));
      }
    }
    hasFailures = !failures.isEmpty();
    int status = Math.max(explain(failures), results.map(shown()::judge).orElse(Main.DONE));
    if (results.isEmpty() && folder != null) {
      shown().warnOfStaleResults(folder);
    }
    return status;
  }

  /** The lag depends on the machine, so it is not among the results' warnings. */
  private void remarkOnWatching() {
    if (printer != null) {
      printer.finish(err);
    }
    if (pace != null && pace.worstLagNanos() > NOTICEABLE_LAG.nanos()) {
      err.println(
          "warning: the run fell up to "
              + Decimals.format(pace.worstLagNanos() / 1e9, 2)
              + "s behind its pace; its results are unaffected");
    }
  }

  private RunOutput shown() {
    List<String> again = scenario.runCommand();
    again.addAll(point == null ? List.of() : List.of("--point", point.toString()));
    again.addAll(
        replication == null ? List.of() : List.of("--replication", replication.toString()));
    return new RunOutput(out, err, scenario.name(), again);
  }

  private int explain(List<RunFailedException> failures) {
    // A log that was piped to a reader such as head ends the run, and that needs no explaining.
    if (!failures.isEmpty() && (printer == null || !printer.hasLostItsReader())) {
      List<String> again = scenario.runCommand();
      again.addAll(
          isSweep ? List.of("--point", Integer.toString(failures.get(0).point())) : List.of());
      again.addAll(
          List.of("--replication", Integer.toString(failures.get(0).replication()), "--log"));
      shown().explain(failures);
      err.println("To see it happen: " + TerminalText.of(Shell.line(again)));
    }
    return failures.isEmpty() ? Main.DONE : Main.FAILED;
  }

  private <T> T orExplain(Supplier<T> reading) {
    try {
      return reading.get();
    } catch (IllegalArgumentException wrong) {
      throw new UsageException(wrong.getMessage(), wrong);
    }
  }
}
