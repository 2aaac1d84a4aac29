package dev.sojourn.experiment.data;

import dev.sojourn.experiment.path.Probes;
import dev.sojourn.experiment.path.RateSeries;
import dev.sojourn.experiment.path.SenderCapture;
import dev.sojourn.formats.Content;
import dev.sojourn.formats.Format;
import dev.sojourn.formats.FormatException;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.detect.Recogniser;
import dev.sojourn.formats.series.LinkLog;
import dev.sojourn.formats.series.Losses;
import dev.sojourn.formats.series.Opportunities;
import dev.sojourn.formats.series.Steps;
import dev.sojourn.settings.FileHints;
import dev.sojourn.settings.Time;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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

  /** The files of iperf tests that sent UDP, at a rate of their own choosing. */
  final List<String> udpTests = new ArrayList<>();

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
      return format == Format.PCAP || (format.hasProbes() && format != Format.FLENT);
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
    Optional<LinkLog> log = LinkLog.read(input, format);
    for (Content content : held) {
      if (log.isEmpty() || log.get().has(content)) {
        read(input, name, format, content);
      }
    }
    List<String> notes = DataFiles.remarksOn(input);
    if (format == Format.IPERF
        && (log.orElseThrow().has(Content.LOSSES)
            || notes.stream().anyMatch(note -> note.contains("UDP")))) {
      udpTests.add(name);
    }
    // The reader's advice on allowing for headers is for a replay; a fit does that itself.
    notes.stream()
        .filter(note -> !note.contains("'scale'"))
        .forEach(note -> remarks.add(input.file().getFileName() + ": " + note));
  }

  /** Returns whether its delays were measured by a transfer, or in one test with it. */
  boolean isOfTransfer(Measured<Probes> delays) {
    return (delays.format() == Format.IPERF || delays.format() == Format.FLENT)
        && rates.stream().anyMatch(each -> each.file().equals(delays.file()));
  }

  private void read(Input input, String name, Format format, Content content) {
    switch (content) {
      case BANDWIDTH -> {
        RateSeries series =
            format == Format.MAHIMAHI
                ? RateSeries.of(Opportunities.read(input))
                : RateSeries.of(Steps.ofRates(input));
        if (series.mean() < 1) {
          throw input.problem(0, "its mean rate is below 1 bit a second");
        }
        rates.add(new Measured<>(name, format, series));
      }
      case DELAYS ->
          probes.add(
              new Measured<>(
                  name,
                  format,
                  Probes.read(input, format, format.holds(Content.BANDWIDTH) ? null : interval)));
      default -> losses.add(new Measured<>(name, format, Losses.read(input, format, interval)));
    }
  }
}
