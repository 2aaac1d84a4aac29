package dev.sojourn.report.text;

import dev.sojourn.experiment.data.PathFit;
import dev.sojourn.experiment.results.Metric;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Writes a fitted path. */
public final class PathFitText {
  private PathFitText() {}

  /** Returns the findings, the check, and scenario text to paste. Warnings are not among them. */
  public static List<String> of(PathFit fit) {
    List<String> lines = new ArrayList<>(fit.verdict());
    if (!fit.recorded().isEmpty()) {
      lines.add("");
      lines.addAll(check(fit));
    }
    if (!fit.unknown().isEmpty()) {
      lines.addAll(List.of("", "The data cannot tell:"));
      fit.unknown().forEach((what, why) -> lines.add("  " + what + ": " + why));
    }
    lines.addAll(
        List.of(
            "",
            "# In a scenario, with a as the sender:",
            "topology:",
            "  links:",
            "    - from: a",
            "      to: b"));
    for (String key : List.of("bandwidth", "delay", "queue")) {
      Object setting = fit.model().get(key);
      if (setting == null) {
        lines.add("      # " + key + ": not measured");
      } else if (key.equals("bandwidth") && setting instanceof Map<?, ?> chain) {
        lines.add("      bandwidth:");
        chain.forEach((name, value) -> addBlock("        ", name, value, lines));
      } else {
        lines.add(
            ("      " + key + ": " + Overview.value(setting))
                + (fit.unknown().containsKey(key) ? "  # uncertain; see above" : ""));
      }
    }
    if (!fit.faults().isEmpty()) {
      addBlock("", "faults", fit.faults(), lines);
    }
    return lines;
  }

  private static void addBlock(String indent, Object key, Object value, List<String> lines) {
    if (value instanceof List<?> items) {
      lines.add(indent + key + ":");
      items.forEach(item -> lines.add(indent + "  - " + Overview.value(item)));
    } else {
      lines.add(indent + key + ": " + value);
    }
  }

  private static List<String> check(PathFit fit) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("", "recorded", "simulated", "error"));
    fit.errors()
        .forEach(
            (key, error) -> {
              Metric metric = Metric.named(key);
              rows.add(
                  List.of(
                      Summary.words(metric),
                      EstimateText.of(fit.recorded().getOrDefault(key, Double.NaN), metric.unit()),
                      EstimateText.of(fit.simulated().getOrDefault(key, Double.NaN), metric.unit()),
                      Double.isFinite(error)
                          ? String.format(
                              Locale.ROOT,
                              metric.unit() == Metric.Unit.RATIO ? "%+.2f points" : "%+.1f%%",
                              100 * error)
                          : "-"));
            });
    return Alignment.lines(rows, 1);
  }
}
