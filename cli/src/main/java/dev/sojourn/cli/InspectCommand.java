package dev.sojourn.cli;

import dev.sojourn.experiment.data.DataFiles;
import dev.sojourn.experiment.data.Inspection;
import dev.sojourn.report.text.DataText;
import dev.sojourn.report.text.TerminalText;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "inspect",
    description = "Says what a topology, capture or trace holds, and what was assumed.")
final class InspectCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();
  @Mixin DataFileOptions data = new DataFileOptions();

  @Override
  public Integer call() {
    CommandLine command = spec.commandLine();
    Inspection found = DataFiles.inspect(data.file, data.hints());
    if (data.json) {
      command.getOut().println(found.toJson());
    } else {
      command
          .getOut()
          .println(data.name() + ": " + found.title() + " (format " + found.format() + ")");
      DataText.of(found).forEach(command.getOut()::println);
    }
    found
        .assumptions()
        .forEach(what -> command.getErr().println("warning: " + TerminalText.of(what)));
    return Main.DONE;
  }
}
