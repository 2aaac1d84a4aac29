package dev.sojourn.cli;

import dev.sojourn.engine.realtime.Pace;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Outline;
import dev.sojourn.experiment.results.LogEntry;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.ResultFolder;
import dev.sojourn.experiment.results.Results;
import dev.sojourn.experiment.results.RunFailedException;
import dev.sojourn.report.LogText;
import dev.sojourn.report.Overview;
import dev.sojourn.report.Summary;
import dev.sojourn.report.TerminalText;
import dev.sojourn.report.page.ReportPage;
import dev.sojourn.settings.Decimals;
import dev.sojourn.settings.Time;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "run",
    description = "Simulates a scenario, prints a summary, and writes its results and a report.")
final class RunCommand implements Callable<Integer> {

  private static final Time NOTICEABLE_LAG = Time.millis(250);

  @Spec CommandSpec spec = CommandSpec.create();
  @Mixin ScenarioOptions scenario = new ScenarioOptions();

  @Mixin OutputOptions output = new OutputOptions();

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

  @Override
  public Integer call() {
    CommandLine command = spec.commandLine();
    output.check(command);
    Predicate<LogEntry> filter = orExplain(() -> LogText.filter(logTerms));
    Optional<Pace> pace =
        Optional.ofNullable(paceFactor).map(factor -> orExplain(() -> new Pace(factor)));
    Experiment whole = scenario.read(command);
    boolean isPart = point != null || replication != null;
    Experiment experiment =
        isPart
            ? orExplain(
                () -> whole.only(point != null ? point : 1, replication != null ? replication : 1))
            : whole;
    Optional<Path> folder =
        isPart && output.out == null ? Optional.empty() : Optional.of(output.folderFor(scenario));
    Optional<ResultFolder> store = folder.map(path -> OutputOptions.prepare(path, command));
    WarningPrinter warnings = new WarningPrinter(command.getErr());
    warnings.print(experiment.outlines(), Outline::warnings, Outline::parameters);

    Results results;
    try {
      Experiment paced = pace.map(experiment::withPace).orElse(experiment);
      results = log || !logTerms.isEmpty() ? runWithLog(paced, filter) : runWithProgress(paced);
    } catch (RunFailedException failure) {
      return explain(failure, whole.outlines().size() > 1);
    }

    pace.ifPresent(this::reportLag);
    // The summary comes first, so that a full disk does not cost it too.
    command.getOut().println(scenario.name() + ": " + Overview.size(experiment.outlines()));
    Summary.of(results).forEach(command.getOut()::println);
    warnings.print(results.points(), PointResult::warnings, PointResult::parameters);
    store.ifPresent(prepared -> write(results, prepared, folder.orElseThrow()));
    return Main.DONE;
  }

  /** It depends on the machine, so it is not among the results' warnings. */
  private void reportLag(Pace pace) {
    if (pace.worstLagNanos() > NOTICEABLE_LAG.nanos()) {
      spec.commandLine()
          .getErr()
          .println(
              "warning: the run fell up to "
                  + Decimals.format(pace.worstLagNanos() / 1e9, 2)
                  + "s behind its pace; its results are unaffected");
    }
  }

  private Results runWithProgress(Experiment experiment) {
    try (Progress progress = new Progress(spec.commandLine().getErr())) {
      return experiment.run(output.threads, progress);
    }
  }

  private Results runWithLog(Experiment experiment, Predicate<LogEntry> filter) {
    LogPrinter printer = new LogPrinter(spec.commandLine().getOut(), filter);
    Results results = experiment.withLog(printer).run(output.threads, unused -> {});
    printer.finish(spec.commandLine().getErr());
    return results;
  }

  private int explain(RunFailedException failure, boolean isSweep) {
    // This also tells whether the log was piped to a reader, such as head, that has had enough.
    if (!spec.commandLine().getOut().checkError()) {
      List<String> again = scenario.runCommand();
      again.addAll(isSweep ? List.of("--point", Integer.toString(failure.point())) : List.of());
      again.addAll(List.of("--replication", Integer.toString(failure.replication()), "--log"));
      spec.commandLine()
          .getErr()
          .println("error: " + TerminalText.of(String.valueOf(failure.getMessage())));
      spec.commandLine()
          .getErr()
          .println("To see it happen: " + TerminalText.of(Shell.line(again)));
    }
    return Main.FAILED;
  }

  private <T> T orExplain(Supplier<T> reading) {
    try {
      return reading.get();
    } catch (IllegalArgumentException wrong) {
      throw new ParameterException(spec.commandLine(), wrong.getMessage(), wrong);
    }
  }

  private void write(Results results, ResultFolder store, Path folder) {
    try {
      List<String> again = scenario.runCommand();
      again.addAll(point == null ? List.of() : List.of("--point", point.toString()));
      again.addAll(
          replication == null ? List.of() : List.of("--replication", replication.toString()));
      Results described =
          results.withRecording(
              results
                  .recording()
                  .describedAs(scenario.name(), Version.number(), Shell.line(again)));
      store.write(described);
      store.writeText(ResultFolder.REPORT, ReportPage.of(described));
    } catch (IOException failure) {
      throw new UncheckedIOException(OutputOptions.cannotWrite(folder, failure), failure);
    }
    spec.commandLine().getOut().println();
    spec.commandLine()
        .getOut()
        .println(
            "The report is "
                + TerminalText.of(folder.resolve(ResultFolder.REPORT).toString())
                + ", and every figure is in results.json and results.csv beside it.");
    results
        .recording()
        .captureNames()
        .forEach(
            name ->
                spec.commandLine()
                    .getOut()
                    .println(
                        "Captured "
                            + TerminalText.of(
                                folder.resolve(ResultFolder.CAPTURES).resolve(name).toString())));
  }
}
