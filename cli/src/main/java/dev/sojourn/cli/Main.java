package dev.sojourn.cli;

import dev.sojourn.experiment.results.RunFailedException;
import dev.sojourn.experiment.scenario.Problem;
import dev.sojourn.experiment.scenario.ScenarioException;
import dev.sojourn.experiment.watchdog.Watchdog;
import dev.sojourn.report.text.TerminalText;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntSupplier;

/** The {@code sojourn} command. */
public final class Main {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  private static final int MOST_PROBLEMS = 50;

  private Main() {}

  public static void main(String[] args) {
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    StandardStreams streams = new StandardStreams();
    for (String warning : JvmOptions.warningsAbout(System.getenv())) {
      streams.err.println("warning: " + warning);
    }
    ExitGuard guard = ExitGuard.install(streams.err);
    int status = streams.finish(execute(args, streams.out, streams.err));
    guard.lift();
    System.exit(status);
  }

  /** Runs a command, and returns its exit status. */
  public static int execute(String[] args, PrintWriter out, PrintWriter err) {
    RunCommand plain = PlainRun.of(args);
    return plain == null
        ? Commands.execute(args, out, err)
        : finish(() -> plain.run(out, err), "sojourn run", out, err);
  }

  /** Does a command's work, explains any failure, and returns the exit status. */
  static int finish(IntSupplier work, String command, PrintWriter out, PrintWriter err) {
    try {
      return Watchdog.call(work::getAsInt);
    } catch (RuntimeException thrown) {
      return explainFailure(thrown, command, err);
    } catch (OutOfMemoryError exhausted) {
      err.println("error: out of memory; use fewer --threads, or set SOJOURN_JAVA_OPTS=-Xmx16g");
      return FAILED;
    } finally {
      out.flush();
      err.flush();
    }
  }

  static int pointToHelp(String command, PrintWriter err) {
    err.println("See '" + command + " --help'.");
    return BAD_INPUT;
  }

  static int explainFailure(Exception thrown, String command, PrintWriter err) {
    if (thrown instanceof UsageException) {
      err.println("error: " + TerminalText.of(String.valueOf(thrown.getMessage())));
      return pointToHelp(command, err);
    }
    if (Watchdog.atUsersLine(thrown).map(Exception.class::cast).orElse(thrown)
        instanceof ScenarioException wrong) {
      List<Problem> problems = wrong.problems();
      problems.stream()
          .limit(MOST_PROBLEMS)
          .forEach(problem -> err.println(TerminalText.of(problem.toString())));
      if (problems.size() > 1) {
        err.println(
            problems.size()
                + " mistakes"
                + (problems.size() > MOST_PROBLEMS
                    ? ", of which these are the first " + MOST_PROBLEMS
                    : ""));
      }
      return BAD_INPUT;
    }
    if (thrown instanceof RunFailedException
        || thrown instanceof UncheckedIOException
        || thrown instanceof CancellationException) {
      err.println("error: " + TerminalText.of(String.valueOf(thrown.getMessage())));
    } else {
      err.println(
          "error: this is a bug in Sojourn; please report it with the scenario and what follows");
      thrown.printStackTrace(err);
    }
    return FAILED;
  }
}
