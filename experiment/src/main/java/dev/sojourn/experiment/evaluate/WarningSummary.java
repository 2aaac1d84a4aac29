package dev.sojourn.experiment.evaluate;

import dev.sojourn.experiment.evaluate.Evaluation.CaseResult;
import dev.sojourn.experiment.results.Warning;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Gathers the runs' warnings into one for each contender and code. Each case keeps its own too. */
final class WarningSummary {
  private WarningSummary() {}

  static List<Warning> of(String control, List<CaseResult> cases) {
    Map<Warning, List<String>> namesByWarning = new LinkedHashMap<>();
    for (Contender contender : Contender.values()) {
      Map<String, Map<String, String>> messagesByCode = new LinkedHashMap<>();
      for (CaseResult each : cases) {
        for (Warning warning : each.warnings().getOrDefault(contender, List.of())) {
          // What was assumed about one recording says nothing about another.
          String kind =
              warning.code() + (warning.code().equals("assumed") ? " " + warning.message() : "");
          messagesByCode
              .computeIfAbsent(kind, unused -> new LinkedHashMap<>())
              .putIfAbsent(each.name(), warning.message());
        }
      }
      messagesByCode.forEach(
          (kind, byCase) ->
              namesByWarning
                  .computeIfAbsent(
                      firstOf(kind.split(" ", 2)[0], byCase), unused -> new ArrayList<>())
                  .add(contender == Contender.CONTROL ? control : contender.name()));
    }
    return namesByWarning.entrySet().stream()
        .map(
            each ->
                new Warning(
                    each.getKey().code(),
                    "for " + String.join(" and ", each.getValue()) + each.getKey().message()))
        .toList();
  }

  private static Warning firstOf(String code, Map<String, String> byCase) {
    Map.Entry<String, String> first = byCase.entrySet().iterator().next();
    return new Warning(
        code,
        (byCase.size() == 1 ? " in " : " in " + byCase.size() + " cases, such as ")
            + first.getKey()
            + ": "
            + first.getValue()
            + (code.equals("not-steady") ? " (--longer 3 triples every run)" : ""));
  }
}
