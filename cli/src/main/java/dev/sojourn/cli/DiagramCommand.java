package dev.sojourn.cli;

import dev.sojourn.engine.machine.Diagram;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.command.Catalog;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "diagram", description = "Prints protocols' state diagrams.")
final class DiagramCommand implements Callable<Integer> {
  enum Format {
    MERMAID,
    DOT
  }

  @Spec CommandSpec spec = CommandSpec.create();
  @Mixin ClassPathOption classPath = new ClassPathOption();

  @Parameters(
      paramLabel = "PROTOCOL",
      description = "A protocol's name, a Java file, or a scenario.")
  String subject = "";

  @Option(
      names = "--format",
      paramLabel = "F",
      description = "mermaid (the default), as Markdown with a block for each machine; or dot.")
  Format format = Format.MERMAID;

  @Override
  public Integer call() {
    boolean isScenario = !subject.endsWith(".java") && subject.contains(".");
    List<Diagram> diagrams =
        isScenario
            ? Experiment.reader(Path.of(subject)).classPath(classPath.paths()).read().diagrams()
            : Catalog.of(classPath.paths()).diagrams(subject);
    if (diagrams.isEmpty()) {
      throw new UsageException(subject + " has no state machine to draw");
    }
    for (Diagram diagram : diagrams) {
      spec.commandLine()
          .getOut()
          .println(
              format == Format.DOT
                  ? diagram.toDot()
                  : "```mermaid\n" + diagram.toMermaid() + "```\n");
    }
    return Main.DONE;
  }
}
