package dev.sojourn.cli;

import static java.util.Objects.requireNonNull;

import dev.sojourn.experiment.evaluate.Contender;
import dev.sojourn.experiment.evaluate.Evaluation;
import dev.sojourn.experiment.evaluate.Evaluator;
import dev.sojourn.experiment.evaluate.Group;
import dev.sojourn.experiment.evaluate.Request;
import dev.sojourn.experiment.results.ResultFolder;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.report.page.EvaluationPage;
import dev.sojourn.report.text.EvaluationText;
import dev.sojourn.report.text.TerminalText;
import dev.sojourn.settings.Time;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "evaluate",
    description =
        "Runs a congestion control beside Linux's CUBIC and BBR, on the cases that a paper needs,"
            + " and says where it wins, loses or starves.")
final class EvaluateCommand implements Callable<Integer> {
  private static final int MOST_REPLICATIONS = 10_000;
  private static final int MOST_LONGER = 1000;

  @Spec CommandSpec spec = CommandSpec.create();
  @Mixin OutputOptions output = new OutputOptions();
  @Mixin ClassPathOption classPath = new ClassPathOption();

  @Parameters(
      paramLabel = "CONTROL",
      description = "A built-in name, a Java file, or YAML such as '{source: Mine.java, gain: 2}'.")
  String control = "";

  @Option(
      names = "--over",
      paramLabel = "PROTOCOL",
      description = "What carries the control, as a name or YAML. Default: tcp's linux profile.")
  @Nullable String over;

  @Option(
      names = "--queue",
      paramLabel = "QUEUE",
      description =
          "The bottleneck's queue, as a name or YAML with no size. Default: drop-tail, which makes"
              + " no ECN marks.")
  @Nullable String queue;

  @Option(
      names = "--traces",
      paramLabel = "DIR",
      description = "Adds a case for each recorded link in a folder.")
  @Nullable Path traces;

  @Option(
      names = "--only",
      paramLabel = "GROUP",
      split = ",",
      description = "Runs only some groups of cases: ${COMPLETION-CANDIDATES}.")
  List<Group> only = new ArrayList<>();

  @Option(
      names = "--replications",
      paramLabel = "N",
      description = "How often each case is run. Default: 8.")
  int replications = 8;

  @Option(
      names = "--longer",
      paramLabel = "N",
      description = "Makes every warm-up and measured time N times as long.")
  int longer = 1;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Chooses the random numbers. Default: 1.")
  long seed = 1;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description =
          "The most real time for one control in one case, as in 10min. Default: by the case's"
              + " size.")
  @Nullable String timeLimit;

  @Option(
      names = "--resume",
      description =
          "Changes nothing: stored results are always reused, unless their inputs have changed.")
  boolean resume;

  @Override
  public Integer call() {
    output.check();
    Time limit = limit();
    Evaluator evaluator = new Evaluator(request());
    Path path =
        output.out != null ? output.out : Path.of("results", "evaluate-" + evaluator.name());
    List<String> written = List.of(Evaluation.JSON, Evaluation.PAGE, Evaluator.STORE);
    try (ResultFolder folder = OutputOptions.prepare(path, written, evaluator.inputFiles());
        Evaluator.Prepared prepared = evaluator.prepare(folder)) {
      return run(evaluator.name(), prepared, limit, folder);
    } catch (IOException failure) {
      throw new UncheckedIOException(OutputOptions.cannotWrite(path, failure), failure);
    }
  }

  private Request request() {
    requireWithin("--replications", replications, 2, MOST_REPLICATIONS);
    requireWithin("--longer", longer, 1, MOST_LONGER);
    if (only.contains(Group.TRACES) && traces == null) {
      throw new UsageException("--only traces needs a folder of recorded links; add --traces DIR");
    } else if (traces != null && !only.isEmpty() && !only.contains(Group.TRACES)) {
      throw new UsageException("--only leaves out the cases of --traces; add traces to it");
    }
    Set<Group> groups = only.isEmpty() ? EnumSet.allOf(Group.class) : EnumSet.copyOf(only);
    return new Request(
        control, over, queue, traces, groups, replications, longer, seed, classPath.paths());
  }

  private static void requireWithin(String option, int value, int least, int most) {
    if (value < least || value > most) {
      throw new UsageException(option + " takes " + least + " to " + most + ", but got " + value);
    }
  }

  private @Nullable Time limit() {
    try {
      Time limit = timeLimit == null ? null : Time.parse(timeLimit);
      if (limit != null && limit.nanos() <= 0) {
        throw new UsageException("--time-limit takes a time above zero, but got " + timeLimit);
      }
      return limit;
    } catch (IllegalArgumentException wrong) {
      throw new UsageException("--time-limit: " + wrong.getMessage(), wrong);
    }
  }

  private int run(
      String name, Evaluator.Prepared prepared, @Nullable Time limit, ResultFolder folder)
      throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    prepared.warnings().forEach(warning -> warn(warning, err));
    long own = prepared.stored(Contender.CONTROL);
    long baselines = prepared.stored(Contender.CUBIC) + prepared.stored(Contender.BBR);
    err.println(
        own + baselines == 0
            ? "Running "
                + prepared.cases()
                + " cases. If this is stopped, the same command resumes."
            : TerminalText.of(
                "Resuming with the stored results that still hold: "
                    + own
                    + " of "
                    + prepared.cases()
                    + " for "
                    + name
                    + ", and "
                    + baselines
                    + " of "
                    + 2 * prepared.cases()
                    + " for the baselines."));
    err.flush();
    Evaluation evaluation;
    try (Progress progress = new Progress(err, "")) {
      evaluation = prepared.run(output.threads(), limit, progress, this::runCommand);
    } catch (UncheckedIOException failure) {
      throw requireNonNull(failure.getCause());
    }
    EvaluationText.of(evaluation).forEach(out::println);
    out.println();
    out.flush();
    evaluation.warnings().stream()
        .skip(prepared.warnings().size())
        .forEach(warning -> warn(warning, err));
    EvaluationText.failures(evaluation).forEach(err::println);
    err.flush();
    folder.writeFile(Evaluation.PAGE, EvaluationPage.of(evaluation));
    folder.writeText(Evaluation.JSON, evaluation.toJson() + "\n");
    out.println(
        "The page is "
            + TerminalText.of(folder.path().resolve(Evaluation.PAGE).toString())
            + ". Beside it, every figure is in evaluation.json, and every scenario in cases/.");
    return evaluation.hasFailures() ? Main.FAILED : Main.DONE;
  }

  private static void warn(Warning warning, PrintWriter err) {
    err.println("warning: " + TerminalText.of(warning.message()));
  }

  private String runCommand(List<String> arguments) {
    List<String> words = new ArrayList<>(List.of("sojourn", "run"));
    words.addAll(arguments);
    classPath.entries.forEach(entry -> words.addAll(List.of("--classpath", entry)));
    return Shell.line(words);
  }
}
