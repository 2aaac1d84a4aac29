package dev.sojourn.formats.graph;

import dev.sojourn.formats.Input;
import dev.sojourn.formats.Lines;
import dev.sojourn.settings.FileUnits;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the output of BRITE, in its Java and C++ spellings. Its coordinates lie on a plane. */
final class BriteReader {
  private static final Pattern SECTION =
      Pattern.compile("(?i)\\s*(Nodes|Edges)\\s*:?\\s*\\(\\s*(\\d{1,9})\\s*\\).*");
  private static final int EDGE_FIELDS = 6;

  private BriteReader() {}

  static void read(Input input, GraphBuilder graph) {
    graph.useUnits(FileUnits.NONE.withBandwidth("Mbps").withDelay("ms"));
    try (Lines lines = new Lines(input)) {
      String section = "";
      int left = 0;
      for (String line; (line = lines.next()) != null; ) {
        Matcher start = SECTION.matcher(line);
        List<String> words = Words.of(line);
        if (start.matches()) {
          requireComplete(section, left, lines);
          section = start.group(1).toLowerCase(Locale.ROOT);
          left = Integer.parseInt(start.group(2));
        } else if (!section.isEmpty() && !words.isEmpty()) {
          left--;
          readRow(section, words, lines, graph);
        }
      }
      requireComplete(section, left, lines);
      if (!section.equals("edges")) {
        throw input.problem(
            0, "it has no 'Edges: ( n )' section after its nodes, as BRITE's files do");
      }
    }
  }

  private static void readRow(String section, List<String> words, Lines lines, GraphBuilder graph) {
    if (section.equals("nodes")) {
      graph.declare(words.get(0), lines.number());
      return;
    }
    if (words.size() < EDGE_FIELDS) {
      throw lines.problem("an edge is 'id from to length delay bandwidth ...'");
    }
    Map<String, String> link =
        graph.link(
            words.get(1), words.get(2), words.get(words.size() - 1).equals("D"), lines.number());
    // Links between autonomous systems have the delay -1, for unknown.
    if (!words.get(4).startsWith("-")) {
      link.put("delay", words.get(4));
    }
    if (Words.isPositive(words.get(5))) {
      link.put("bandwidth", words.get(5));
    }
  }

  private static void requireComplete(String section, int left, Lines lines) {
    if (left != 0) {
      throw lines.problem(
          "there are "
              + Math.abs(left)
              + (left > 0 ? " fewer " : " more ")
              + section
              + " above than their heading says");
    }
  }
}
