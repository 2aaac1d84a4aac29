package dev.sojourn.formats.graph;

import dev.sojourn.formats.Input;
import dev.sojourn.settings.FileUnits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads SNDlib's networks and demands, in its native format and in XML. */
final class SndlibReader {
  private final Input input;
  private final GraphBuilder graph;
  private String unit = "";
  private int withOnlyModules;

  private SndlibReader(Input input, GraphBuilder graph) {
    this.input = input;
    this.graph = graph;
  }

  static void read(Input input, GraphBuilder graph) {
    SndlibReader reader = new SndlibReader(input, graph);
    String text = input.text();
    if (text.stripLeading().startsWith("<")) {
      Xml xml = new Xml(input, text, "network", "an SNDlib network");
      reader.readElements(xml, "");
      xml.finish();
    } else {
      reader.readNative(text.lines().toList());
    }
    graph.useUnits(FileUnits.NONE.withBandwidth("Mbps"));
    if (reader.withOnlyModules > 0) {
      input.assume(
          reader.withOnlyModules
              + " links have no capacity installed; modules that could be bought were not counted");
    }
  }

  private void readNative(List<String> lines) {
    String section = "";
    int depth = 0;
    int opened = 0;
    List<String> entry = new ArrayList<>();
    for (int line = 1; line <= lines.size(); line++) {
      String text = lines.get(line - 1).strip();
      // Free text in META may hold brackets of its own.
      boolean isFreeText =
          text.startsWith("?") || (section.equals("META") && !text.startsWith(")"));
      if (isFreeText && text.matches("(?i)unit\\s*=.*")) {
        unit = text.substring(text.indexOf('=') + 1).strip();
      }
      for (String word :
          isFreeText ? List.<String>of() : Words.of(text.replace("(", " ( ").replace(")", " ) "))) {
        depth += word.equals("(") ? 1 : word.equals(")") ? -1 : 0;
        if (depth < 0) {
          throw input.problem(line, "this ')' closes nothing");
        } else if (depth == 1 && word.equals("(")) {
          section = entry.isEmpty() ? "" : entry.get(entry.size() - 1).toUpperCase(Locale.ROOT);
          opened = line;
          entry.clear();
        } else if (depth == 0 && word.equals(")")) {
          readEntry(section, entry, line);
          section = "";
        } else {
          entry.add(word);
        }
      }
      if (depth == 1) {
        readEntry(section, entry, line);
      }
    }
    if (depth > 0) {
      throw input.problem(opened, "the section " + section + " is never closed");
    }
  }

  private void readEntry(String section, List<String> words, int line) {
    boolean hasPair = words.size() >= 5 && words.get(1).equals("(") && words.get(4).equals(")");
    if (words.isEmpty()) {
      return;
    } else if (section.equals("NODES") && (words.size() == 1 || (hasPair && words.size() == 5))) {
      Map<String, String> node = graph.declare(words.get(0), line);
      if (hasPair) {
        node.put(Places.MAYBE_DEGREES, words.get(2) + "," + words.get(3));
      }
    } else if (section.equals("LINKS") && hasPair && words.size() >= 9) {
      addLink(words.get(2), words.get(3), words.get(5), words.get(7), line);
    } else if (section.equals("DEMANDS") && hasPair && words.size() >= 7) {
      graph.demand(words.get(2), words.get(3), words.get(6), line);
    } else if (Set.of("NODES", "LINKS", "DEMANDS").contains(section)) {
      String form =
          switch (section) {
            case "NODES" -> "id ( x y )";
            case "LINKS" -> "id ( from to ) capacity cost routingCost setupCost ( modules )";
            default -> "id ( from to ) unit value maxPathLength";
          };
      throw input.problem(line, "an entry of " + section + " is '" + form + "'");
    }
    words.clear();
  }

  private void addLink(String from, String to, String capacity, String routingCost, int line) {
    Map<String, String> link = graph.link(from, to, false, line);
    Matcher stated = Pattern.compile("(?i)([kmgt]?bit)PERSEC").matcher(unit);
    if (Words.isPositive(capacity)) {
      link.put(stated.matches() ? "capacity " + stated.group(1) : "capacity", capacity);
    } else {
      withOnlyModules++;
    }
    if (Words.isPositive(routingCost)) {
      link.put("cost", routingCost);
    }
  }

  private void readElements(Xml xml, String coordinatesType) {
    while (xml.nextChild()) {
      int line = xml.line();
      switch (xml.name()) {
        case "meta", "networkStructure", "links", "demands" -> readElements(xml, "");
        case "nodes" -> readElements(xml, xml.optional("coordinatesType", ""));
        case "unit" -> unit = xml.text();
        case "node" -> readNode(xml, coordinatesType);
        case "link" -> {
          Map<String, String> link = fields(xml, "source", "target");
          addLink(
              link.getOrDefault("source", ""),
              link.getOrDefault("target", ""),
              link.getOrDefault("capacity", "0"),
              link.getOrDefault("routingCost", "0"),
              line);
        }
        case "demand" -> {
          Map<String, String> demand = fields(xml, "source", "target", "demandValue");
          graph.demand(
              demand.getOrDefault("source", ""),
              demand.getOrDefault("target", ""),
              demand.getOrDefault("demandValue", ""),
              line);
        }
        default -> xml.skip();
      }
    }
  }

  private void readNode(Xml xml, String coordinatesType) {
    Map<String, String> node = graph.declare(xml.required("id"), xml.line());
    Map<String, String> place = fields(xml);
    String x = place.get("x");
    String y = place.get("y");
    if (x != null && y != null) {
      switch (coordinatesType) {
        case "geographical" -> node.putAll(Map.of("longitude", x, "latitude", y));
        case "pixel" -> node.putAll(Map.of("x", x, "y", y));
        default -> node.put(Places.MAYBE_DEGREES, x + "," + y);
      }
    }
  }

  /** Returns the texts inside an element by name, leaving out what could be added to a link. */
  private Map<String, String> fields(Xml xml, String... required) {
    int line = xml.line();
    String element = xml.name();
    Map<String, String> fields = new HashMap<>();
    while (xml.nextChild()) {
      String name = xml.name();
      if (name.equals("additionalModules")) {
        xml.skip();
      } else {
        String text = xml.text(fields::put);
        fields.put(name, text);
      }
    }
    for (String name : required) {
      if (!fields.containsKey(name)) {
        throw input.problem(line, "<" + element + "> needs <" + name + ">");
      }
    }
    return fields;
  }
}
