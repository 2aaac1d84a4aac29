package dev.sojourn.cli;

import dev.sojourn.experiment.data.DataFiles;
import dev.sojourn.experiment.data.FitReport;
import dev.sojourn.experiment.data.PathFit;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.report.text.DataText;
import dev.sojourn.report.text.PathFitText;
import dev.sojourn.report.text.TerminalText;
import dev.sojourn.settings.FileHints;
import dev.sojourn.settings.Quantity;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "fit",
    description =
        "Turns a sample, a trace, or measurements of a path into a model to paste into a scenario.")
final class FitCommand implements Callable<Integer> {
  enum Reading {
    LOSS,
    PATH
  }

  @Spec CommandSpec spec = CommandSpec.create();
  @Mixin DataFileOptions data = new DataFileOptions();

  @Parameters(
      index = "1..*",
      paramLabel = "MORE",
      description = "With --as path, more measurements of the same path.")
  List<Path> more = new ArrayList<>();

  @Option(
      names = "--as",
      paramLabel = "loss|path",
      description =
          "loss takes a column of 0 and 1 for a record of losses, with 1 for lost. path makes a"
              + " link from a sender's capture, iperf or ping.")
  @Nullable Reading as;

  @Option(
      names = "--unit",
      paramLabel = "U",
      description = "The unit of a sample, such as ms or B, to write into its model.")
  String unit = "";

  @Option(
      names = "--against",
      paramLabel = "FILE",
      description = "Tests instead whether another sample or trace has the same distribution.")
  @Nullable Path against;

  @Option(
      names = "--interval",
      paramLabel = "TIME",
      description =
          "The time between the entries of a record of losses or delays, if it does not say.")
  @Nullable String interval;

  @Override
  public Integer call() {
    CommandLine command = spec.commandLine();
    if (Stream.of(as != null || interval != null, !unit.isEmpty(), against != null)
            .filter(isGiven -> isGiven)
            .count()
        > 1) {
      throw new UsageException(
          "give only one of --as, --unit and --against"
              + (interval != null ? "; --interval goes with --as" : ""));
    }
    if (!unit.isEmpty() && !isUnit(Time::parse) && !isUnit(Size::parse)) {
      throw new UsageException(
          "--unit takes a unit of time or size, such as ms or B, but got '" + unit + "'");
    }
    FileHints hints = data.hints();
    if (as == Reading.PATH) {
      return fitPath(hints);
    } else if (!more.isEmpty()) {
      throw new UsageException("several files need --as path; --against compares two");
    }
    FitReport report =
        against != null
            ? DataFiles.compare(data.file, against, hints)
            : interval != null
                ? DataFiles.fitLosses(data.file, hints, positiveTime(interval))
                : as != null
                    ? DataFiles.fitLosses(data.file, hints)
                    : DataFiles.fit(data.file, hints, unit);
    if (data.json) {
      command.getOut().println(report.toJson());
    } else {
      command.getOut().println(data.name() + ": " + report.records() + " records");
      command.getOut().println();
      DataText.of(report).forEach(command.getOut()::println);
    }
    warn(report.warnings());
    return Main.DONE;
  }

  private int fitPath(FileHints hints) {

    PathFit fit =
        DataFiles.fitPath(
            Stream.concat(Stream.of(data.file), more.stream()).toList(),
            hints,
            interval == null ? null : positiveTime(interval));
    (data.json ? List.of(fit.toJson()) : PathFitText.of(fit))
        .forEach(spec.commandLine().getOut()::println);
    warn(fit.warnings());
    return Main.DONE;
  }

  private void warn(List<Warning> warnings) {
    for (Warning warning : warnings) {
      spec.commandLine().getErr().println("warning: " + TerminalText.of(warning.message()));
    }
  }

  private static Time positiveTime(String text) {
    try {
      Time time = Time.parse(text);
      if (time.nanos() > 0) {
        return time;
      }
    } catch (IllegalArgumentException wrong) {
      throw new UsageException("--interval: " + wrong.getMessage());
    }
    throw new UsageException("--interval must be above 0, as 200ms is");
  }

  private boolean isUnit(Function<String, Quantity> parse) {
    try {
      return parse.apply("1 " + unit).value() > 0;
    } catch (IllegalArgumentException other) {
      return false;
    }
  }
}
