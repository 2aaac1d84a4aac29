package dev.sojourn.cli;

import dev.sojourn.experiment.command.ComparisonArguments;
import dev.sojourn.experiment.compare.Comparison;
import dev.sojourn.experiment.results.Scope;
import dev.sojourn.report.text.ComparisonText;
import dev.sojourn.report.text.TerminalText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "compare",
    description = "Compares two result folders, or the points of a sweep, and says what differs.")
final class CompareCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(
      paramLabel = "RESULTS",
      arity = "1..2",
      description =
          "Result folders, the baseline first. With one, the points of its sweep are compared.")
  List<Path> folders = new ArrayList<>();

  @Option(
      names = "--points",
      paramLabel = "POINT",
      arity = "2",
      description =
          "The baseline and the other: numbers from 1, or values such as"
              + " congestion=reno,rate=8Mbps. May be repeated.")
  List<String> points = new ArrayList<>();

  @Option(
      names = "--by",
      paramLabel = "NAME",
      description =
          "Pairs the points that differ only in this parameter. Default: the first swept, other"
              + " than files, across which there is one verdict.")
  @Nullable String by;

  @Option(
      names = "--metric",
      paramLabel = "KEY",
      split = ",",
      description = "Metrics such as goodput_bps. Default: goodput, delays, loss and completion.")
  List<String> metrics = new ArrayList<>();

  @Option(
      names = "--flow",
      paramLabel = "NAME",
      description = "A flow, instead of all flows together. May be repeated, like the next four.")
  List<String> flows = new ArrayList<>();

  @Option(names = "--link", paramLabel = "A->B", description = "A link direction.")
  List<String> links = new ArrayList<>();

  @Option(
      names = "--protocol",
      paramLabel = "NAME",
      description = "A node protocol, such as routing.")
  List<String> protocols = new ArrayList<>();

  @Option(names = "--medium", paramLabel = "NAME", description = "A shared medium.")
  List<String> media = new ArrayList<>();

  @Option(names = "--station", paramLabel = "NAME", description = "A station.")
  List<String> stations = new ArrayList<>();

  @Option(
      names = "--window",
      paramLabel = "NAME",
      description = "One of run.windows, instead of all the measured time. May be repeated.")
  List<String> windows = new ArrayList<>();

  @Option(names = "--json", description = "Prints JSON.")
  boolean json;

  @Override
  public Integer call() {
    CommandLine command = spec.commandLine();
    Comparison comparison;
    try {
      Map<Scope, List<String>> subjects =
          Map.of(
              Scope.FLOW,
              flows,
              Scope.LINK,
              links,
              Scope.PROTOCOL,
              protocols,
              Scope.MEDIUM,
              media,
              Scope.STATION,
              stations);
      comparison = ComparisonArguments.compare(folders, points, by, subjects, metrics, windows);
    } catch (IllegalArgumentException wrong) {
      throw new UsageException(wrong.getMessage(), wrong);
    }
    (json ? List.of(comparison.toJson()) : ComparisonText.of(comparison))
        .forEach(command.getOut()::println);
    comparison
        .warnings()
        .forEach(
            warning -> command.getErr().println("warning: " + TerminalText.of(warning.message())));
    return Main.DONE;
  }
}
