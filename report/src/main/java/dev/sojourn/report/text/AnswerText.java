package dev.sojourn.report.text;

import dev.sojourn.experiment.document.RecordJson;
import dev.sojourn.experiment.find.Answer;
import dev.sojourn.experiment.find.Probe;
import dev.sojourn.experiment.find.Question;
import dev.sojourn.experiment.results.Condition;
import dev.sojourn.stats.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What {@code sojourn find} found, as text. */
public final class AnswerText {
  private AnswerText() {}

  /** Lists the values that were tried too, if there is one answer. */
  public static List<String> of(Question question, List<Answer> answers) {
    List<String> lines = new ArrayList<>();
    if (answers.size() == 1) {
      lines.addAll(tried(question, answers.get(0).probes()));
      lines.add("");
    }
    for (Answer answer : answers) {
      String where =
          answer.parameters().entrySet().stream()
              .map(each -> each.getKey() + "=" + Overview.value(each.getValue()))
              .collect(Collectors.joining(", "));
      lines.add(
          TerminalText.of((where.isEmpty() ? "" : where + ": ") + sentence(question, answer)));
      answer.remarks().forEach(remark -> lines.add(TerminalText.of(remark)));
    }
    return lines;
  }

  private static String sentence(Question question, Answer answer) {
    String conditions =
        answer.probes().get(0).conditions().stream()
            .map(Condition::toString)
            .collect(Collectors.joining(" and "));
    String range =
        question.parameter() + " tried from " + question.low() + " to " + question.high();
    return switch (answer.outcome()) {
      case NOWHERE -> conditions + " holds at no " + range + ".";
      case EVERYWHERE ->
          conditions
              + " holds at every "
              + range
              + ", so any border lies "
              + (question.isLeast() ? "lower." : "higher.");
      case FOUND, NOT_MONOTONIC ->
          "The "
              + (question.isLeast() ? "least " : "most ")
              + question.parameter()
              + " with "
              + conditions
              + " is "
              + answer.value()
              + interval(answer)
              + ".";
    };
  }

  private static String interval(Answer answer) {
    if (answer.low() == null || answer.high() == null) {
      return ", and its interval goes on "
          + (answer.low() == null ? "below" : "above")
          + " the range";
    }
    Object low = answer.low();
    Object high = answer.high();
    return low.toString().equals(high.toString())
        ? ""
        : ", and lies between " + low + " and " + high;
  }

  private static List<String> tried(Question question, List<Probe> probes) {
    List<List<String>> rows = new ArrayList<>();
    List<String> head =
        new ArrayList<>(List.of(Table.label(question.parameter()), "verdict", "replications"));
    probes
        .get(0)
        .conditions()
        .forEach(condition -> head.add(Table.label(condition.figure().toString())));
    rows.add(head);
    for (Probe probe : probes) {
      List<String> row =
          new ArrayList<>(
              List.of(
                  probe.value(),
                  switch (probe.verdict()) {
                    case SURELY_FAILS -> "fails";
                    case FAILS -> "may fail";
                    case HOLDS -> "may hold";
                    case SURELY_HOLDS -> "holds";
                  },
                  Long.toString(probe.replications())));
      for (int i = 0; i < probe.estimates().size(); i++) {
        Estimate estimate = probe.estimates().get(i);
        row.add(
            Double.isNaN(estimate.mean())
                ? "-"
                : EstimateText.of(estimate, probe.conditions().get(i).figure().metric().unit()));
      }
      rows.add(row);
    }
    return Alignment.lines(rows, 2);
  }

  /** Returns one answer as an object, and several as a list under "answers". */
  public static String json(List<Answer> answers) {
    return RecordJson.write(
        answers.size() == 1
            ? answers.get(0).toMap()
            : Map.of("answers", answers.stream().map(Answer::toMap).toList()));
  }
}
