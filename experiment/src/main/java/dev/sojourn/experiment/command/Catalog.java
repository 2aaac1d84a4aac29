package dev.sojourn.experiment.command;

import dev.sojourn.engine.machine.Diagram;
import dev.sojourn.experiment.binding.Kinds;
import dev.sojourn.experiment.binding.Machines;
import dev.sojourn.experiment.binding.SchemaBuilder;
import dev.sojourn.experiment.document.RecordJson;
import dev.sojourn.experiment.scenario.ScenarioException;
import java.nio.file.Path;
import java.util.List;

/**
 * The kinds that scenarios can use. Its methods throw {@link ScenarioException} for a file or name
 * that will not do.
 */
public final class Catalog {
  private final Kinds kinds;

  private Catalog(Kinds kinds) {
    this.kinds = kinds;
  }

  /** Returns the kinds on the class path, and in these further jars or folders of classes. */
  public static Catalog of(List<Path> classPath) {
    return new Catalog(new Kinds(classPath));
  }

  /** Describes every kind, family by family. */
  public List<KindInfo> kinds() {
    return Descriptions.all(kinds);
  }

  /** Describes the parts of a scenario that have no type, such as {@code run}. */
  public List<KindInfo> sections() {
    return Descriptions.sections(kinds);
  }

  /** Compiles a Java file, and describes the kinds in it. */
  public List<KindInfo> kindsIn(Path source) {
    return Descriptions.inFile(source, kinds);
  }

  /**
   * Returns the state diagrams of a protocol, by its name or Java file, with its default settings.
   */
  public List<Diagram> diagrams(String nameOrFile) {
    return Machines.diagramsIn(Descriptions.protocolsWithDefaults(nameOrFile, kinds).stream());
  }

  /** Returns a JSON Schema of scenario files, for editors. */
  public String jsonSchema() {
    return RecordJson.write(SchemaBuilder.build(kinds));
  }
}
