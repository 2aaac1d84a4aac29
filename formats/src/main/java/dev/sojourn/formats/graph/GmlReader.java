package dev.sojourn.formats.graph;

import dev.sojourn.formats.Input;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.text.StringEscapeUtils;

/** Reads GML: lists of keys and values in square brackets. */
final class GmlReader {
  private GmlReader() {}

  static void read(Input input, GraphBuilder graph) {
    Cursor text = new Cursor(input, input.text());
    List<Item> graphs = new Item("", null, items(text, 0), 1).all("graph").toList();
    if (text.peek() != Cursor.END) {
      throw text.expected("a key");
    }
    if (graphs.size() != 1) {
      throw graphs.isEmpty()
          ? input.problem(0, "this is not GML, which has 'graph [ ... ]'")
          : input.problem(graphs.get(1).line(), "this is a second graph; keep one in the file");
    }
    Item root = graphs.get(0);
    root.all("node")
        .forEach(
            node -> node.copyInto(graph.declare(required(node, "id", input), node.line()), true));
    boolean isDirected = root.isTrue("directed");
    root.all("edge")
        .forEach(
            edge ->
                edge.copyInto(
                    graph.link(
                        required(edge, "source", input),
                        required(edge, "target", input),
                        isDirected,
                        edge.line()),
                    false));
  }

  private static String required(Item item, String key, Input input) {
    return item.first(key)
        .orElseThrow(() -> input.problem(item.line(), "this " + item.key() + " has no " + key))
        .flat();
  }

  private static List<Item> items(Cursor text, int depth) {
    text.requireShallow(depth);
    List<Item> items = new ArrayList<>();
    for (text.skipSpace(); text.peek() != ']' && text.peek() != Cursor.END; text.skipSpace()) {
      int line = text.line();
      String key = word(text, "a key");
      text.skipSpace();
      if (text.accept("[")) {
        items.add(new Item(key, null, items(text, depth + 1), line));
        if (!text.accept("]")) {
          throw text.problem(line, "the bracket after '" + key + "' is never closed");
        }
      } else {
        items.add(
            new Item(
                key, text.accept("\"") ? string(text) : word(text, "a value"), List.of(), line));
      }
    }
    return items;
  }

  private static String word(Cursor text, String what) {
    String word = text.takeWhile(c -> !Character.isWhitespace(c) && "[]\"".indexOf(c) < 0);
    if (word.isEmpty()
        || (what.equals("a key") && !Character.isLetter(word.charAt(0)) && word.charAt(0) != '_')) {
      throw word.isEmpty()
          ? text.expected(what)
          : text.problem(text.line(), "expected a key, but found '" + word + "'");
    }
    return word;
  }

  /** A bare ampersand is against the rules, but common, and stays as it is. */
  private static String string(Cursor text) {
    int line = text.line();
    String content = text.takeWhile(c -> c != '"');
    if (!text.accept("\"")) {
      throw text.problem(line, "this string never ends");
    }
    try {
      return StringEscapeUtils.unescapeHtml4(content);
    } catch (IllegalArgumentException noSuchCharacter) {
      return content;
    }
  }
}
