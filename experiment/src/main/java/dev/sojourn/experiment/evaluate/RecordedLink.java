package dev.sojourn.experiment.evaluate;

import dev.sojourn.engine.Nanos;
import dev.sojourn.experiment.document.Location;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.experiment.scenario.Problem;
import dev.sojourn.experiment.scenario.ScenarioException;
import dev.sojourn.formats.Content;
import dev.sojourn.formats.Format;
import dev.sojourn.formats.FormatException;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.detect.Recogniser;
import dev.sojourn.formats.series.Opportunities;
import dev.sojourn.formats.series.Steps;
import dev.sojourn.settings.FileHints;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A recording of a link's rate, with its mean and its length. */
record RecordedLink(Path file, double bitsPerSecond, double seconds) {
  private static final Pattern PROSE =
      Pattern.compile("(?is)(readme|licen[cs]e|copying)([._-].*)?|.*\\.md");

  /**
   * Reads a folder's files in the order of their names, and warns of those that it leaves out.
   *
   * @throws ScenarioException naming each file that is no such recording
   */
  static List<RecordedLink> allIn(Path folder, Collection<Warning> warnings) {
    Location option = new Location("--traces", 0);
    if (!Files.isDirectory(folder)) {
      throw option.refusal(
          folder
              + (Files.exists(folder)
                  ? " is a file; give the folder that holds the recordings"
                  : ": there is no such folder"));
    }
    List<Path> files;
    try (Stream<Path> all = Files.list(folder)) {
      files = all.filter(file -> !nameOf(file).startsWith(".")).sorted().toList();
    } catch (IOException unreadable) {
      throw option.refusal(String.valueOf(FormatException.of(folder, unreadable).getMessage()));
    }
    List<RecordedLink> links = new ArrayList<>();
    List<Problem> problems = new ArrayList<>();
    List<String> leftOut = new ArrayList<>();
    for (Path file : files) {
      if (Files.isDirectory(file) || PROSE.matcher(nameOf(file)).matches()) {
        leftOut.add(nameOf(file));
        continue;
      }
      try {
        links.add(read(file));
      } catch (FormatException wrong) {
        problems.add(new Problem(wrong.place(), "", wrong.problem()));
      }
    }
    if (!problems.isEmpty()) {
      throw new ScenarioException(problems);
    } else if (links.isEmpty()) {
      throw option.refusal(folder + " has no recordings; folders inside it are not searched");
    } else if (!leftOut.isEmpty()) {
      warnings.add(
          new Warning(
              "unused",
              "--traces leaves out folders and documents: " + String.join(", ", leftOut)));
    }
    return links;
  }

  private static RecordedLink read(Path file) {
    Input input = new Input(file, FileHints.NONE);
    Path whole = file.toAbsolutePath();
    if (Recogniser.formatOf(input, Content.BANDWIDTH) == Format.MAHIMAHI) {
      Opportunities chances = Opportunities.read(input);
      return new RecordedLink(
          whole, chances.meanBitsPerSecond(), Nanos.toSeconds(chances.period()));
    }
    Steps rates = Steps.ofRates(input);
    if (rates.mean() <= 0) {
      throw input.problem(0, "its rate is always 0, so there is nothing to measure");
    }
    return new RecordedLink(whole, rates.mean(), Nanos.toSeconds(rates.end()));
  }

  private static String nameOf(Path file) {
    return String.valueOf(file.getFileName());
  }
}
