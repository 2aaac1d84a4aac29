package dev.sojourn.experiment.text;

import java.util.List;
import java.util.stream.Collectors;

/** Lists names in a message without flooding it. */
public final class NameList {
  private static final int MOST_SHOWN = 3;

  private NameList() {}

  /** Returns "the flow a", or "5 flows (a, b, c and 2 more)". */
  public static String of(String noun, List<String> names) {
    if (names.size() == 1) {
      return "the " + noun + " " + names.get(0);
    }
    int more = names.size() - MOST_SHOWN;
    String shown = names.stream().limit(MOST_SHOWN).collect(Collectors.joining(", "));
    return names.size() + " " + noun + "s (" + shown + (more > 0 ? " and " + more + " more)" : ")");
  }
}
