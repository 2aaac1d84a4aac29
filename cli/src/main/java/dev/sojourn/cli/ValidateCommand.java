package dev.sojourn.cli;

import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Outline;
import dev.sojourn.report.text.Overview;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "validate",
    description = "Checks a scenario and builds its model, without running it.")
final class ValidateCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();
  @Mixin ScenarioOptions scenario = new ScenarioOptions();

  @Override
  public Integer call() {
    CommandLine command = spec.commandLine();
    Experiment experiment = scenario.read();
    experiment.buildModels();
    List<Outline> points = experiment.outlines();
    new WarningPrinter(command.getErr()).print(points, Outline::warnings, Outline::parameters);
    command.getOut().println(scenario.name() + " is valid: " + Overview.size(points));
    Overview.notes(points.stream().flatMap(point -> point.notes().stream()))
        .forEach(command.getOut()::println);
    return Main.DONE;
  }
}
