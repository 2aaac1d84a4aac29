package dev.sojourn.formats.series;

import dev.sojourn.formats.Input;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Chooses one of a file's hosts, directions or series, as the setting {@code columns} says. */
final class Choice {
  private static final int MOST_LISTED = 8;

  private Choice() {}

  /** Takes the names with the likeliest first, and the roles under which one may be stated. */
  static String among(Collection<String> names, String noun, Input input, String... roles) {
    Optional<String> stated =
        Stream.of(roles).flatMap(role -> input.statedColumn(role).stream()).findFirst();
    if (stated.isPresent()) {
      return names.stream()
          .filter(stated.get()::equalsIgnoreCase)
          .findFirst()
          .orElseThrow(
              () ->
                  input.problem(
                      0,
                      "it has no "
                          + noun
                          + " '"
                          + stated.get()
                          + "'; choose from "
                          + listed(names.stream())));
    }
    String first = names.iterator().next();
    if (names.size() > 1) {
      input.assume(
          "took the "
              + noun
              + " '"
              + first
              + "'; 'columns: ["
              + roles[0]
              + "=NAME]' (--columns) takes another: "
              + listed(names.stream().skip(1)));
    }
    return first;
  }

  private static String listed(Stream<String> names) {
    List<String> all = names.toList();
    return all.stream().limit(MOST_LISTED).collect(Collectors.joining("', '", "'", "'"))
        + (all.size() > MOST_LISTED ? " and more" : "");
  }
}
