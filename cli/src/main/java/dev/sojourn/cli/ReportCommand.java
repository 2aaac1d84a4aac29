package dev.sojourn.cli;

import dev.sojourn.experiment.results.ResultFolder;
import dev.sojourn.experiment.results.Results;
import dev.sojourn.report.page.ReportPage;
import dev.sojourn.report.text.TerminalText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "report",
    description = "Makes report.html again from the results stored in a folder.")
final class ReportCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(paramLabel = "DIR", description = "A folder that run wrote.")
  Path folder = Path.of("");

  @Override
  public Integer call() {
    if (Files.isRegularFile(folder)) {
      throw new UsageException(folder + " is a file; give the folder that holds results.json");
    }
    Results results = ResultFolder.readWithRecording(folder);
    if (results.recording().data().isEmpty()) {
      spec.commandLine()
          .getErr()
          .println(
              "warning: recording.json is missing, damaged or of another run, so the report has no"
                  + " network, series or messages");
    }
    try (ResultFolder store = ResultFolder.prepare(folder)) {
      store.writeFile(ResultFolder.REPORT, ReportPage.of(results));
    } catch (IOException failure) {
      throw new UncheckedIOException(
          "cannot write to " + folder + ": " + FileErrorText.causeOf(failure), failure);
    }
    spec.commandLine()
        .getOut()
        .println("Wrote " + TerminalText.of(folder.resolve(ResultFolder.REPORT).toString()) + ".");
    return Main.DONE;
  }
}
