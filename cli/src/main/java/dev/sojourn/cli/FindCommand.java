package dev.sojourn.cli;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import dev.sojourn.experiment.find.Answer;
import dev.sojourn.experiment.find.Finder;
import dev.sojourn.experiment.find.Probe;
import dev.sojourn.experiment.find.Question;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.experiment.scenario.RunSettings;
import dev.sojourn.report.text.AnswerText;
import dev.sojourn.report.text.TerminalText;
import dev.sojourn.settings.Probability;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "find",
    description = "Searches for the least or greatest value of a parameter that meets a condition.")
final class FindCommand implements Callable<Integer> {
  private static final Duration BETWEEN_PROGRESS = Duration.ofSeconds(10);

  @Spec CommandSpec spec = CommandSpec.create();

  @Mixin ScenarioOptions scenario = new ScenarioOptions();

  @Option(
      names = "--least",
      paramLabel = "NAME",
      description =
          "A parameter, or a path such as flows.voice.load.rate, to make as small as it can be.")
  @Nullable String least;

  @Option(names = "--most", paramLabel = "NAME", description = "Instead: one to make as large.")
  @Nullable String most;

  @Option(
      names = "--between",
      paramLabel = "LOW HIGH",
      hideParamSyntax = true,
      arity = "2",
      required = true,
      description = "The range to search, with units.")
  List<String> between = new ArrayList<>();

  @Option(
      names = "--so",
      paramLabel = "CONDITION",
      description =
          "Such as 'flows.voice.delay_s < 20ms'. May be repeated. Default: the scenario's expect.")
  List<String> conditions = new ArrayList<>();

  @Option(
      names = "--precision",
      paramLabel = "SHARE",
      description = "How far the answer's interval may reach. Default: 1%%.")
  String precision = "1%";

  @Option(
      names = "--budget",
      paramLabel = "N",
      description = "The most replications of one value. Default: 16 times the scenario's.")
  @Nullable Integer budget;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "How many runs go at once. Default: every core.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--json", description = "Prints JSON, with values in base units.")
  boolean json;

  private long lastProgress = System.nanoTime();

  @Override
  public Integer call() {
    CommandLine command = spec.commandLine();
    Question question;
    List<Answer> answers;
    try {
      question = question();
      answers =
          new Finder(
                  scenario.file,
                  scenario.values(),
                  scenario.seed,
                  scenario.classPath.paths(),
                  question,
                  threads,
                  this::showProgress)
              .answers();
    } catch (IllegalArgumentException wrong) {

      throw new UsageException(wrong.getMessage(), wrong);
    }
    (json ? List.of(AnswerText.json(answers)) : AnswerText.of(question, answers))
        .forEach(command.getOut()::println);
    command.getOut().flush();
    answers.stream()
        .flatMap(
            answer ->
                Stream.concat(
                    answer.warnings().stream(),
                    answer.probes().stream()
                        .flatMap(probe -> probe.warnings().stream())
                        .filter(each -> each.code().equals("failed"))
                        .limit(1)))
        .map(Warning::message)
        .distinct()
        .forEach(message -> command.getErr().println("warning: " + TerminalText.of(message)));
    return answers.stream().anyMatch(answer -> answer.outcome() == Answer.Outcome.NOWHERE)
        ? Main.FAILED
        : Main.DONE;
  }

  private Question question() {
    checkArgument((least == null) != (most == null), "give one of --least and --most");
    checkArgument(between.size() == 2, "give --between once");
    checkArgument(
        budget == null || (budget >= 2 && budget <= RunSettings.MOST_REPLICATIONS),
        "--budget takes 2 to %s",
        RunSettings.MOST_REPLICATIONS);
    OutputOptions.checkThreads(threads);
    double share = Probability.parse(precision).value();
    checkArgument(share >= 1e-6, "--precision must be at least 0.0001%");
    return new Question(
        requireNonNull(least != null ? least : most),
        least != null,
        between.get(0),
        between.get(1),
        conditions,
        share,
        budget == null ? 0 : budget);
  }

  private void showProgress(Probe probe) {
    if (System.nanoTime() - lastProgress > BETWEEN_PROGRESS.toNanos()) {
      lastProgress = System.nanoTime();
      spec.commandLine()
          .getErr()
          .println("tried " + probe.value() + " with " + probe.replications() + " replications");
      spec.commandLine().getErr().flush();
    }
  }
}
