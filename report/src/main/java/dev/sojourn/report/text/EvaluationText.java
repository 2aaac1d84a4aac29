package dev.sojourn.report.text;

import dev.sojourn.experiment.evaluate.Contender;
import dev.sojourn.experiment.evaluate.Evaluation;
import dev.sojourn.experiment.evaluate.Group;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** An evaluation of a congestion control, as lines for a terminal. */
public final class EvaluationText {
  private static final int MOST_FAILURES = 10;

  private EvaluationText() {}

  /** Returns its sentences, under the titles of their groups. */
  public static List<String> of(Evaluation evaluation) {
    List<String> lines = new ArrayList<>();
    lines.add(
        evaluation.control()
            + " beside Linux's CUBIC and BBR: "
            + evaluation.cases().size()
            + (evaluation.cases().size() == 1 ? " case, " : " cases, ")
            + evaluation.replications()
            + " replications, seed "
            + evaluation.seed()
            + ", queue "
            + evaluation.queue());
    Group group = null;
    for (Evaluation.Sentence sentence : evaluation.sentences()) {
      if (sentence.group() != group) {
        group = sentence.group();
        lines.addAll(List.of("", group.title()));
      }
      lines.add("  " + sentence.text());
    }
    if (!evaluation.summary().isEmpty()) {
      lines.add("");
      lines.addAll(evaluation.summary());
    }
    return lines.stream().map(TerminalText::of).toList();
  }

  /** Returns the first few failures, each with the command that repeats it. */
  public static List<String> failures(Evaluation evaluation) {
    List<String> lines = new ArrayList<>();
    int count = 0;
    for (Evaluation.CaseResult each : evaluation.cases()) {
      for (Map.Entry<Contender, Evaluation.Failure> failed : each.failures().entrySet()) {
        if (++count <= MOST_FAILURES) {
          String name =
              failed.getKey() == Contender.CONTROL ? evaluation.control() : failed.getKey().name();
          lines.add(
              "error: " + name + " failed in " + each.name() + ": " + failed.getValue().message());
          lines.add("  To repeat it: " + failed.getValue().command());
        }
      }
    }
    if (count > MOST_FAILURES) {
      lines.add("error: and " + (count - MOST_FAILURES) + " more, which the page lists");
    }
    return lines.stream().map(TerminalText::of).toList();
  }
}
