package dev.sojourn.cli;

import dev.sojourn.experiment.command.Catalog;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "schema", description = "Prints a JSON Schema of scenario files, for editors.")
final class SchemaCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();
  @Mixin ClassPathOption classPath = new ClassPathOption();

  @Override
  public Integer call() {
    spec.commandLine().getOut().println(Catalog.of(classPath.paths()).jsonSchema());
    return Main.DONE;
  }
}
