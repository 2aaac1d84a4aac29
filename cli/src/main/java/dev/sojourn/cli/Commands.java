package dev.sojourn.cli;

import dev.sojourn.experiment.watchdog.WatchedThread;
import dev.sojourn.report.text.TerminalText;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntSupplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The commands, as picocli reads and explains them. */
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
final class Commands {
  private static final List<Class<?>> ALL =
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

  private Commands() {}

  static int execute(String[] args, PrintWriter out, PrintWriter err) {
    // Reading a command's annotations is slow, so the others are only added if they may be listed.
    for (Class<?> type : ALL) {
      if (args.length > 0
          && type.getSimpleName().toLowerCase(Locale.ROOT).equals(args[0] + "command")) {
        return execute(new CommandLine(new Commands()).addSubcommand(type), args, out, err);
      }
    }
    return execute(all(), args, out, err);
  }

  static CommandLine all() {
    CommandLine commands = new CommandLine(new Commands());
    ALL.forEach(commands::addSubcommand);
    return commands;
  }

  static int execute(CommandLine commands, String[] args, PrintWriter out, PrintWriter err) {
    commands
        .setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((wrong, unused) -> explainUsage(wrong, err))
        .setExecutionExceptionHandler(
            (thrown, command, parsed) -> explainFailure(thrown, command, err));
    IntSupplier usage =
        () -> {
          commands.usage(err);
          return Main.BAD_INPUT;
        };
    return Main.finish(
        args.length == 0 ? usage : () -> commands.execute(args), nameOf(commands), out, err);
  }

  /** The watchdog explains a thread that it stopped, and better than what was thrown here. */
  private static int explainFailure(Exception thrown, CommandLine command, PrintWriter err) {
    return WatchedThread.isCurrentStopped()
        ? Main.FAILED
        : Main.explainFailure(thrown, nameOf(command), err);
  }

  private static int explainUsage(ParameterException wrong, PrintWriter err) {
    err.println(
        "error: "
            + TerminalText.of(
                String.valueOf(wrong.getMessage())
                    .replaceFirst("is not (a long|an int)$", "is not a whole number in range")));
    Optional<String> runKey = runKeyIn(wrong);
    if (runKey.isPresent()) {
      err.println("That is the scenario's to say: --set run." + runKey.get() + "=VALUE");
    } else {
      UnmatchedArgumentException.printSuggestions(wrong, err);
    }
    return Main.pointToHelp(nameOf(wrong.getCommandLine()), err);
  }

  private static Optional<String> runKeyIn(ParameterException wrong) {
    return wrong instanceof UnmatchedArgumentException unknown
            && wrong.getCommandLine().getCommandSpec().findOption("--set") != null
        ? unknown.getUnmatched().stream()
            .filter(
                word ->
                    word.matches("(?s)--(duration|warmup|replications|confidence|method)(=.*)?"))
            .map(word -> word.substring(2).split("=", -1)[0])
            .findFirst()
        : Optional.empty();
  }

  private static String nameOf(CommandLine command) {
    return command.getCommandSpec().qualifiedName();
  }
}
