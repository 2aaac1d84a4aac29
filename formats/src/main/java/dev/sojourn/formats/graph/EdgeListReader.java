package dev.sojourn.formats.graph;

import dev.sojourn.formats.Format;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.table.Columns;
import dev.sojourn.formats.table.Role;
import dev.sojourn.formats.table.Table;
import dev.sojourn.settings.FileUnits;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Reads a table with a row for each link: an edge list, CSV, or Rocketfuel's weights. */
final class EdgeListReader {
  private static final List<Role> ATTRIBUTES =
      List.of(Role.BANDWIDTH, Role.DELAY, Role.ROUND_TRIP, Role.WEIGHT, Role.DISTANCE, Role.LOST);
  private static final Pattern DICTIONARY_ENTRY = Pattern.compile("'([^']*+)': *+'?([^,}']*+)");

  private EdgeListReader() {}

  static void read(Input input, Format format, GraphBuilder graph) {
    if (format == Format.ROCKETFUEL_WEIGHTS || format == Format.ROCKETFUEL_LATENCIES) {
      graph.countOppositesOnce();
      graph.useUnits(FileUnits.NONE.withDelay("ms"));
    }
    try (Table table = Table.open(input)) {
      String third = format == Format.ROCKETFUEL_LATENCIES ? " delay" : " weight";
      Columns columns =
          Columns.ofGraph(table)
              .require(table.width() == 2 ? "from to" : "from to" + third, Role.FROM, Role.TO);
      int from = columns.find(Role.FROM).orElseThrow();
      int to = columns.find(Role.TO).orElseThrow();
      Map<Integer, String> attributes = attributeNames(columns);
      List<Integer> types = columns.findAll(Role.FRAME_TYPE);
      Set<List<String>> pairs = new LinkedHashSet<>();
      while (table.next()) {
        // A row may leave out its last cells, but may not have extra ones.
        if (table.row().size() > table.width()) {
          table.requireUsualWidth();
        }
        String source = table.cell(from);
        String target = table.cell(to);
        if (source.isEmpty() || target.isEmpty()) {
          throw table.problem("a link needs two ends");
        }
        graph.mention(source, table.line());
        graph.mention(target, table.line());
        pairs.add(List.of(source, target));
        // Gephi says for each row whether it is directed.
        boolean isDirected =
            format != Format.EDGES
                || types.stream().anyMatch(type -> table.cell(type).equalsIgnoreCase("directed"));
        Map<String, String> link = graph.link(source, target, isDirected, table.line());
        if (table.cell(2).startsWith("{")) {
          // NetworkX writes the attributes as a Python dictionary.
          DICTIONARY_ENTRY
              .matcher(table.cell(2))
              .results()
              .forEach(entry -> link.put(entry.group(1), entry.group(2)));
        } else {
          attributes.forEach((column, name) -> link.put(name, table.plainCell(column)));
        }
      }
      if (table.header().isEmpty() && isFirstAlone(pairs)) {
        input.assume(
            "its first row was taken for a link that touches no other; if it is a header, call its"
                + " columns 'from' and 'to'");
      }
      if (format == Format.EDGES
          && types.isEmpty()
          && pairs.size() > 1
          && pairs.stream().allMatch(pair -> pairs.contains(List.of(pair.get(1), pair.get(0))))) {
        input.assume(
            "each link is listed from both ends, and each row was taken for a link of its own;"
                + " 'format: arcs' pairs them");
      }
    }
  }

  private static boolean isFirstAlone(Set<List<String>> pairs) {
    return pairs.size() > 1
        && pairs.stream()
            .skip(1)
            .allMatch(pair -> Collections.disjoint(pair, pairs.iterator().next()));
  }

  /** Names each attribute by its role, and keeps the heading only for the unit that it states. */
  private static Map<Integer, String> attributeNames(Columns columns) {
    Map<Integer, String> names = new TreeMap<>();
    for (Role role : ATTRIBUTES) {
      columns
          .find(role)
          .ifPresent(
              column ->
                  names.put(
                      column,
                      (role == Role.ROUND_TRIP ? "rtt" : role.key())
                          + " "
                          + columns.unitWord(role)));
    }
    return names;
  }
}
