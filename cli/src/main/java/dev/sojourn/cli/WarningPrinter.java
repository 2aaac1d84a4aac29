package dev.sojourn.cli;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.Multimaps;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.report.text.Overview;
import dev.sojourn.report.text.TerminalText;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Prints each warning once, however many points of a sweep share it. */
final class WarningPrinter {
  private final PrintWriter err;
  private final Set<Warning> printed = new HashSet<>();

  WarningPrinter(PrintWriter err) {
    this.err = err;
  }

  <P> void print(
      List<P> points,
      Function<P, List<Warning>> warningsOf,
      Function<P, Map<String, Object>> parametersOf) {
    ListMultimap<Warning, P> affected = MultimapBuilder.linkedHashKeys().arrayListValues().build();
    for (P point : points) {
      warningsOf.apply(point).forEach(warning -> affected.put(warning, point));
    }
    Multimaps.asMap(affected)
        .forEach(
            (warning, where) -> {
              String at =
                  "at "
                      + Overview.value(parametersOf.apply(where.get(0)))
                      + (where.size() > 1 ? " and " + (where.size() - 1) + " more" : "")
                      + ", ";
              if (printed.add(warning)) {
                err.println(
                    "warning: "
                        + TerminalText.of(
                            (where.size() < points.size() ? at : "") + warning.message()));
              }
            });
    err.flush();
  }
}
