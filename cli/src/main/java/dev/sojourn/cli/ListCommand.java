package dev.sojourn.cli;

import dev.sojourn.experiment.command.Catalog;
import dev.sojourn.experiment.command.KindInfo;
import dev.sojourn.report.text.KindText;
import dev.sojourn.settings.text.Suggestions;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "list", description = "Shows kinds with their settings, units and defaults.")
final class ListCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();
  @Mixin ClassPathOption classPath = new ClassPathOption();

  @Parameters(
      paramLabel = "KIND",
      arity = "0..1",
      description =
          "A kind such as tcp, a family such as queue, a section such as run, or a Java file."
              + " Default: all.")
  @Nullable String wanted;

  @Override
  public Integer call() {
    Catalog catalog = Catalog.of(classPath.paths());
    List<KindInfo> kinds =
        Stream.concat(catalog.sections().stream(), catalog.kinds().stream()).toList();
    if (wanted != null) {
      kinds = wanted.endsWith(".java") ? catalog.kindsIn(Path.of(wanted)) : matching(kinds, wanted);
    }
    if (kinds.isEmpty()) {
      throw new UsageException(wanted + " has no protocol, load, fault, queue or other kind in it");
    }
    KindText.of(kinds).forEach(spec.commandLine().getOut()::println);
    return Main.DONE;
  }

  private List<KindInfo> matching(List<KindInfo> kinds, String name) {
    List<KindInfo> found =
        kinds.stream().filter(kind -> namesOf(kind).anyMatch(name::equals)).toList();
    if (found.isEmpty()) {
      List<String> known =
          Stream.concat(
                  kinds.stream().map(ListCommand::familyOf), kinds.stream().map(KindInfo::name))
              .distinct()
              .toList();
      throw new UsageException("unknown kind '" + name + "'; " + Suggestions.remedy(name, known));
    }
    return found;
  }

  private static Stream<String> namesOf(KindInfo kind) {
    return Stream.of(
        kind.name(),
        familyOf(kind),
        familyOf(kind) + "s",
        kind.family(),
        kind.family().split(" ", -1)[0]);
  }

  private static String familyOf(KindInfo kind) {
    return kind.family().replace(' ', '-');
  }
}
