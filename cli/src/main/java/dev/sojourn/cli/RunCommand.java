package dev.sojourn.cli;

import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Outline;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.ResultFolder;
import dev.sojourn.experiment.results.Results;
import dev.sojourn.report.Overview;
import dev.sojourn.report.Summary;
import dev.sojourn.report.TerminalText;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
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
    description =
        "Simulates a scenario, prints a summary, and writes results.json and results.csv.")
final class RunCommand implements Callable<Integer> {
  private static final int MOST_THREADS = 4096;

  @Spec CommandSpec spec = CommandSpec.create();
  @Mixin ScenarioOptions scenario = new ScenarioOptions();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where results go. Default: results/NAME, after the scenario's file.")
  @Nullable Path out;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description =
          "How many replications run at once; results do not depend on it. Default: every core.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Override
  public Integer call() {
    CommandLine command = spec.commandLine();
    if (threads < 1 || threads > MOST_THREADS) {
      throw new ParameterException(
          command, "--threads takes 1 to " + MOST_THREADS + ", but got " + threads);
    }
    if (out != null && out.toString().isEmpty()) {
      throw new ParameterException(command, "--out is empty; write '.' for the current folder");
    }
    Experiment experiment = scenario.read(command);
    Path folder =
        out != null
            ? out
            : Path.of(
                "results",
                String.valueOf(scenario.file.getFileName()).replaceFirst("(?<=[^.])\\.[^.]*$", ""));
    ResultFolder store = prepare(folder, command);
    WarningPrinter warnings = new WarningPrinter(command.getErr());
    warnings.print(experiment.outlines(), Outline::warnings, Outline::parameters);

    Results results;
    try (Progress progress = new Progress(command.getErr())) {
      results = experiment.run(threads, progress);
    }

    // The summary comes first, so that a full disk does not cost it too.
    PrintWriter stdout = command.getOut();
    stdout.println(scenario.name() + ": " + Overview.size(experiment.outlines()));
    Summary.of(results).forEach(stdout::println);
    warnings.print(results.points(), PointResult::warnings, PointResult::parameters);
    try {
      store.write(results);
    } catch (IOException failure) {
      throw new UncheckedIOException(cannotWrite(folder, failure), failure);
    }
    stdout.println();
    stdout.println(
        "Every figure is in "
            + TerminalText.of(folder.resolve("results.json").toString())
            + " and results.csv.");
    return Main.DONE;
  }

  private static ResultFolder prepare(Path folder, CommandLine command) {
    try {
      return ResultFolder.prepare(folder);
    } catch (IOException failure) {
      throw new ParameterException(
          command, cannotWrite(folder, failure) + "; choose another --out", failure);
    }
  }

  private static String cannotWrite(Path folder, IOException failure) {
    String cause = failure.getMessage();
    if (failure instanceof FileAlreadyExistsException) {
      cause = "a file is in the way";
    } else if (failure instanceof AccessDeniedException) {
      cause = "permission is denied";
    } else if (failure instanceof FileSystemException named) {
      cause = named.getReason() != null ? named.getReason() : "it cannot be created";
    }
    return "cannot write results to " + folder + ": " + cause;
  }
}
