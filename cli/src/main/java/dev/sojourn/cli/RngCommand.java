package dev.sojourn.cli;

import dev.sojourn.experiment.command.RandomNumbers;
import dev.sojourn.experiment.source.FailureText;
import dev.sojourn.experiment.watchdog.WatchedThread;
import dev.sojourn.report.text.GeneratorQualityText;
import dev.sojourn.report.text.Overview;
import dev.sojourn.report.text.TerminalText;
import dev.sojourn.settings.text.Decimals;
import dev.sojourn.stats.quality.GeneratorQuality;
import dev.sojourn.stats.random.Sequence;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "rng",
    description = "Measures a random number generator's period, uniformity and serial correlation.",
    footer = "%nExit status 1 means that it failed a test. Try: sojourn rng randu")
final class RngCommand implements Callable<Integer> {
  private static final int MOST_NUMBERS = 50_000_000;

  @Spec CommandSpec spec = CommandSpec.create();
  @Mixin ClassPathOption classPath = new ClassPathOption();

  @Parameters(
      index = "0",
      paramLabel = "GENERATOR",
      arity = "0..1",
      description = "A name from 'sojourn list random', or a Java file. Default: xoshiro.")
  String generator = "xoshiro";

  @Parameters(
      index = "1..*",
      paramLabel = "KEY=VALUE",
      description = "Its settings, such as a=5 m=2^16 seed=1.")
  List<String> settings = new ArrayList<>();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Chooses a sound first state, unless seed= gives one. Default: 1.")
  long seed = 1;

  @Option(
      names = "--numbers",
      paramLabel = "N",
      description = "How many numbers are tested. Default: 3000000.")
  int numbers = 3_000_000;

  @Option(
      names = "--steps",
      paramLabel = "N",
      description = "How far to step in search of the period. Default: 100000000.")
  long steps = 100_000_000;

  @Option(
      names = "--print",
      paramLabel = "N",
      description =
          "Prints the first N numbers instead, each after its whole number if it has one.")
  @Nullable Long print;

  @Option(names = "--json", description = "Prints JSON.")
  boolean json;

  @Override
  public Integer call() {
    if (numbers > MOST_NUMBERS || steps < 0 || (print != null && (print < 1 || json))) {
      throw new UsageException(
          "--numbers takes at most "
              + MOST_NUMBERS
              + ", --steps at least 0, and --print at least 1 and no --json");
    }
    RandomNumbers source =
        RandomNumbers.read(
            generator, NamedValues.of(settings, "a setting"), seed, classPath.paths());
    WatchedThread.exempt();
    PrintWriter err = spec.commandLine().getErr();
    source
        .warnings()
        .forEach(warning -> err.println("warning: " + TerminalText.of(warning.message())));
    try {
      return print != null ? print(source.start(), print) : examine(source);
    } catch (RuntimeException thrown) {
      throw new UsageException(FailureText.describe(thrown), thrown);
    }
  }

  private int examine(RandomNumbers source) {
    GeneratorQuality found = source.examine(numbers, steps);
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      out.println(source.toJson(found));
    } else {
      out.println("random: " + TerminalText.of(Overview.value(source.settings())));
      GeneratorQualityText.of(found).forEach(out::println);
    }
    return found.passes() ? Main.DONE : Main.FAILED;
  }

  private int print(Sequence sequence, long count) {
    PrintWriter out = spec.commandLine().getOut();
    for (long i = 0; i < count && (i % 1024 > 0 || !out.checkError()); i++) {
      String number = Decimals.format(Decimals.of(sequence.next()));
      OptionalLong word = sequence.word();
      out.print(
          (word.isPresent() ? Long.toUnsignedString(word.getAsLong()) + " " : "") + number + "\n");
    }
    return Main.DONE;
  }
}
