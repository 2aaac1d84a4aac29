package dev.sojourn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sojourn.experiment.results.RunFailedException;
import dev.sojourn.experiment.scenario.Problem;
import dev.sojourn.experiment.scenario.ScenarioException;
import dev.sojourn.report.text.TerminalText;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code sojourn} command. */
@Command(
    name = "sojourn",
    description = "Simulates networks and protocols, and gives estimates with error bars.",
    footer = {
      "%nExit status: 0 done, 1 the run failed or a property was violated, 2 bad input.",
      "Start with: sojourn run examples/first.yaml"
    },
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Version.class)
public final class Main {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;

  private static final int MOST_PROBLEMS = 50;

  private static final List<Class<?>> COMMANDS =
      List.of(
          RunCommand.class,
          CheckCommand.class,
          ValidateCommand.class,
          CompareCommand.class,
          ReportCommand.class,
          MergeCommand.class,
          InspectCommand.class,
          FitCommand.class,
          RngCommand.class,
          NewCommand.class,
          ListCommand.class,
          DiagramCommand.class,
          SchemaCommand.class,
          CompletionCommand.class);

  private Main() {}

  public static void main(String[] args) {
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.exit(execute(args, utf8(FileDescriptor.out), utf8(FileDescriptor.err)));
  }

  /** Runs a command, and returns its exit status. */
  public static int execute(String[] args, PrintWriter out, PrintWriter err) {

    // Reading a command's annotations is slow, so the others are only added if they may be listed.
    Optional<Class<?>> named =
        COMMANDS.stream()
            .filter(
                type ->
                    args.length > 0
                        && type.getSimpleName()
                            .toLowerCase(Locale.ROOT)
                            .equals(args[0] + "command"))
            .findFirst();
    return execute(
        named
            .map(type -> new CommandLine(new Main()).addSubcommand(type))
            .orElseGet(Main::allCommands),
        args,
        out,
        err);
  }

  static CommandLine allCommands() {
    CommandLine commands = new CommandLine(new Main());
    COMMANDS.forEach(commands::addSubcommand);
    return commands;
  }

  static int execute(CommandLine commands, String[] args, PrintWriter out, PrintWriter err) {
    commands
        .setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((wrong, unused) -> explainUsage(wrong, err))
        .setExecutionExceptionHandler((thrown, command, parsed) -> explainFailure(thrown, err));
    try {
      if (args.length == 0) {
        commands.usage(err);
        return BAD_INPUT;
      }
      return commands.execute(args);
    } catch (OutOfMemoryError exhausted) {
      err.println(
          "error: out of memory; limit any queue that grows without end, use fewer --threads, or"
              + " set SOJOURN_JAVA_OPTS=-Xmx16g");
      return FAILED;
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int explainUsage(ParameterException wrong, PrintWriter err) {
    err.println(
        "error: "
            + TerminalText.of(
                String.valueOf(wrong.getMessage())
                    .replaceFirst("is not (a long|an int)$", "is not a whole number in range")));
    UnmatchedArgumentException.printSuggestions(wrong, err);
    err.println("See '" + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return BAD_INPUT;
  }

  private static int explainFailure(Exception thrown, PrintWriter err) {
    if (thrown instanceof ScenarioException wrong) {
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

  static PrintWriter utf8(FileDescriptor stream) {
    return new PrintWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8), true);
  }
}
