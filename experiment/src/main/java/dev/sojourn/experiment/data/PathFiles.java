package dev.sojourn.experiment.data;

import dev.sojourn.experiment.path.Probes;
import dev.sojourn.experiment.path.RateSeries;
import dev.sojourn.experiment.path.SenderCapture;
import dev.sojourn.formats.Content;
import dev.sojourn.formats.Format;
import dev.sojourn.formats.FormatException;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.detect.Recogniser;
import dev.sojourn.formats.series.Losses;
import dev.sojourn.formats.series.Opportunities;
import dev.sojourn.formats.series.Steps;
import dev.sojourn.settings.FileHints;
import dev.sojourn.settings.Time;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the measurements of a path, and sorts them by what they hold. */
final class PathFiles {
  /** One thing that a file holds. */
  record Measured<T>(String file, Format format, T data) {}

  final List<Measured<SenderCapture>> captures = new ArrayList<>();
  final List<Measured<RateSeries>> rates = new ArrayList<>();
  final List<Measured<Probes>> probes = new ArrayList<>();
  final List<Measured<Losses>> losses = new ArrayList<>();
  final List<String> remarks = new ArrayList<>();

  private final @Nullable Time interval;

  PathFiles(List<Path> files, FileHints hints, @Nullable Time interval) {
    this.interval = interval;
    for (Path file : files) {
      boolean needsNoHints = files.size() > 1 && isCaptureOrPing(file);
      read(new Input(file, needsNoHints ? FileHints.NONE : hints));
    }
  }

  /** One set of options serves all files, and is meant for the tables among them. */
  private static boolean isCaptureOrPing(Path file) {
    try {
      Format format = Recogniser.formatOf(new Input(file, FileHints.NONE));
      return format == Format.PCAP || format == Format.PING;
    } catch (FormatException needsHints) {
      return false;
    }
  }

  private void read(Input input) {
    Format format = Recogniser.formatOf(input);
    String name = input.file().toString();
    List<Content> held =
        Stream.of(Content.BANDWIDTH, Content.DELAYS, Content.LOSSES).filter(format::holds).toList();
    if (format == Format.PCAP) {
      captures.add(new Measured<>(name, format, SenderCapture.read(input)));
    } else if (held.isEmpty()) {
      throw input.problem(
          0,
          "this is "
              + format.title()
              + ", but a path is fitted to a pcap or pcapng capture, or to a log of rates, delays"
              + " or losses; if it is such a log, give --format throughput, delays or loss");
    }
    List<FormatException> absent = new ArrayList<>();
    for (Content content : held) {
      try {
        read(input, name, format, content);
      } catch (FormatException failure) {
        // A tool that can log several things need not have logged them all.
        if (failure.line() > 0) {
          throw failure;
        }
        absent.add(failure);
      }
    }
    if (!held.isEmpty() && absent.size() == held.size()) {
      throw absent.get(0);
    }
    absent.forEach(failure -> input.assume("not all of it was used: " + failure.problem()));
    DataFiles.remarksOn(input)
        .forEach(remark -> remarks.add(input.file().getFileName() + ": " + remark));
  }

  private void read(Input input, String name, Format format, Content content) {
    switch (content) {
      case BANDWIDTH -> {
        RateSeries series =
            format == Format.MAHIMAHI
                ? RateSeries.of(Opportunities.read(input))
                : RateSeries.of(Steps.ofRates(input)).settled();
        if (series.mean() < 1) {
          throw input.problem(0, "its mean rate is below 1 bit a second");
        }
        rates.add(new Measured<>(name, format, series));
      }
      case DELAYS -> probes.add(new Measured<>(name, format, Probes.read(input, format, interval)));
      default -> losses.add(new Measured<>(name, format, Losses.read(input, format, interval)));
    }
  }
}
