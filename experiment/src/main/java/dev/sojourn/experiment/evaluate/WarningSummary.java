package dev.sojourn.experiment.evaluate;

import dev.sojourn.experiment.evaluate.Evaluation.CaseResult;
import dev.sojourn.experiment.results.Warning;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gathers the runs' warnings into one for each contender and code. Each case keeps its own too. */
final class WarningSummary {
  private WarningSummary() {}

  static List<Warning> of(String control, List<CaseResult> cases) {
    // A guess about a file names that file, and is the same for every contender.
    Set<Warning> guesses = new LinkedHashSet<>();
    List<Warning> summary = new ArrayList<>();
    for (Contender contender : Contender.values()) {
      Map<String, Map<String, String>> byCodeAndCase = new LinkedHashMap<>();
      for (CaseResult each : cases) {
        for (Warning warning : each.warnings().getOrDefault(contender, List.of())) {
          if (warning.code().equals("assumed")) {
            guesses.add(warning);
          } else {
            byCodeAndCase
                .computeIfAbsent(warning.code(), unused -> new LinkedHashMap<>())
                .putIfAbsent(each.name(), warning.message());
          }
        }
      }
      String name = contender == Contender.CONTROL ? control : contender.name();
      byCodeAndCase.forEach((code, byCase) -> summary.add(firstOf(name, code, byCase)));
    }
    summary.addAll(guesses);
    return summary;
  }

  private static Warning firstOf(String name, String code, Map<String, String> byCase) {
    Map.Entry<String, String> first = byCase.entrySet().iterator().next();
    return new Warning(
        code,
        "for "
            + name
            + (byCase.size() == 1 ? " in " : " in " + byCase.size() + " cases, such as ")
            + first.getKey()
            + ": "
            + first.getValue()
            + (code.equals("not-steady") ? " (--longer 3 triples every run)" : ""));
  }
}
