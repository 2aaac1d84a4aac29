package dev.sojourn.loadgen.pattern;

import dev.sojourn.settings.Findings;
import dev.sojourn.settings.text.Suggestions;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Chooses nodes by names in which {@code *} stands for any text. */
final class Nodes {
  static final String MEANING =
      "Which nodes, by names in which * stands for any text; all if not given.";

  private Nodes() {}

  /** A name with no star is passed on as it is, since it may be a file's id. */
  static List<String> select(List<String> wanted, List<String> all, int fewest, Findings findings) {
    Set<String> chosen = new LinkedHashSet<>(wanted.isEmpty() ? all : List.of());
    for (String name : wanted) {
      List<String> matches =
          !name.contains("*") || all.contains(name)
              ? List.of(name)
              : all.stream().filter(each -> matches(name, each)).toList();
      if (matches.isEmpty()) {
        findings.at("nodes").error("'" + name + "' matches no node; " + Suggestions.choices(all));
      }
      chosen.addAll(matches);
    }
    if (chosen.size() < fewest && findings.isSound()) {
      findings.at("nodes").error("this pattern needs at least " + fewest + " nodes");
    }
    return findings.isSound() ? List.copyOf(chosen) : List.of();
  }

  private static boolean matches(String pattern, String name) {
    String[] parts = pattern.split("\\*", -1);
    int at = name.startsWith(parts[0]) ? parts[0].length() : -1;
    for (int i = 1; i < parts.length - 1 && at >= 0; i++) {
      int found = name.indexOf(parts[i], at);
      at = found < 0 ? -1 : found + parts[i].length();
    }
    return at >= 0 && name.substring(at).endsWith(parts[parts.length - 1]);
  }
}
