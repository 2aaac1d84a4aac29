package dev.sojourn.experiment.data;

import static com.google.common.base.Preconditions.checkArgument;

import dev.sojourn.experiment.scenario.Problem;
import dev.sojourn.experiment.scenario.ScenarioException;
import dev.sojourn.formats.FormatException;
import dev.sojourn.formats.Input;
import dev.sojourn.settings.FileHints;
import dev.sojourn.settings.Time;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Looks into topologies, captures, traces and samples. Every method throws {@link
 * ScenarioException} for a file that will not do.
 */
public final class DataFiles {
  private DataFiles() {}

  /** Says what a file holds, and what was assumed. */
  public static Inspection inspect(Path file, FileHints hints) {
    return reading(() -> Inspector.inspect(new Input(file, hints)));
  }

  /**
   * Ranks distributions for a sample, or loads for a trace. A single column is a sample.
   *
   * @param unit of a sample's numbers, such as ms; or empty, to leave them bare
   */
  public static FitReport fit(Path file, FileHints hints, String unit) {
    return reading(() -> new Fitter(new Input(file, hints)).fit(unit));
  }

  /** Fits models of loss to a ping log, or to 0 and 1 with 1 for lost; in time, if it has times. */
  public static FitReport fitLosses(Path file, FileHints hints) {
    return reading(() -> new Fitter(new Input(file, hints)).fitLosses(null));
  }

  /** Fits models of loss in time to a record whose entries are an interval apart. */
  public static FitReport fitLosses(Path file, FileHints hints, Time interval) {
    checkArgument(interval.nanos() > 0, "the interval must be above 0, but is %s", interval);
    return reading(() -> new Fitter(new Input(file, hints)).fitLosses(interval));
  }

  /**
   * Fits a link to measurements of one path, and repeats them on it. They may be a sender's capture
   * of TCP, and logs of rates, delays or losses.
   *
   * @param interval the time between probes, for logs that do not say; or null
   */
  public static PathFit fitPath(List<Path> files, FileHints hints, @Nullable Time interval) {
    checkArgument(!files.isEmpty(), "a path needs at least one file");
    checkArgument(interval == null || interval.nanos() > 0, "the interval must be above 0");
    return reading(() -> new PathFitter(new PathFiles(files, hints, interval)).fit());
  }

  /** Tests whether two samples, or the gaps and the sizes of two traces, share a distribution. */
  public static FitReport compare(Path file, Path other, FileHints hints) {
    return reading(() -> new Fitter(new Input(file, hints)).compare(new Input(other, hints)));
  }

  private static <T> T reading(Supplier<T> work) {
    try {
      return work.get();
    } catch (FormatException unreadable) {
      ScenarioException refusal =
          new ScenarioException(List.of(new Problem(unreadable.place(), "", unreadable.problem())));
      refusal.initCause(unreadable);
      throw refusal;
    }
  }

  static List<String> remarksOn(Input input) {
    return Stream.concat(
            input.assumptions().stream(),
            input.unusedHints().stream().map(key -> "'" + key + "' has no effect on this file"))
        .toList();
  }
}
