package dev.sojourn.cli;

import dev.sojourn.experiment.results.Warning;
import dev.sojourn.report.text.SweepWarnings;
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
    for (SweepWarnings.Line line : SweepWarnings.of(points, warningsOf, parametersOf)) {
      if (printed.addAll(line.covers())) {
        err.println("warning: " + TerminalText.of(line.text()));
      }
    }
    err.flush();
  }
}
