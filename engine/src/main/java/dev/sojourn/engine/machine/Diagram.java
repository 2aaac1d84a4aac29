package dev.sojourn.engine.machine;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** A machine's states and transitions, which can be written for Mermaid or Graphviz. */
public record Diagram(String name, List<String> states, String initial, List<Arrow> arrows) {
  /**
   * One transition out of one state.
   *
   * @param guard its guard's name, or empty
   * @param fired how often the machine has taken it
   */
  public record Arrow(String from, String input, String guard, String to, long fired) {
    /** Returns the input, and the guard if there is one. */
    public String label() {
      return guard.isEmpty() ? input : input + " [" + guard + "]";
    }
  }

  /** Copies its lists, so that it cannot change. */
  public Diagram {
    states = List.copyOf(states);
    arrows = List.copyOf(arrows);
  }

  /**
   * Returns a Mermaid state diagram. States get made-up ids, since a name could be one of its
   * keywords.
   */
  public String toMermaid() {
    StringBuilder text = new StringBuilder("stateDiagram-v2\n  %% " + mermaid(name) + "\n");
    states.forEach(
        state -> text.append("  state \"" + mermaid(state) + "\" as " + id(state) + "\n"));
    text.append("  [*] --> " + id(initial) + "\n");
    joined(Diagram::mermaid, "<br>")
        .forEach(
            (ends, label) ->
                text.append(
                    "  " + id(ends.get(0)) + " --> " + id(ends.get(1)) + ": " + label + "\n"));
    return text.toString();
  }

  /** Returns a graph in the DOT language. */
  public String toDot() {
    StringBuilder text =
        new StringBuilder("digraph \"" + dot(name) + "\" {\n  label=\"" + dot(name) + "\";\n");
    text.append("  node [shape=box, style=rounded];\n  start [shape=point];\n");
    states.forEach(state -> text.append("  " + id(state) + " [label=\"" + dot(state) + "\"];\n"));
    text.append("  start -> " + id(initial) + ";\n");
    joined(Diagram::dot, "\\n")
        .forEach(
            (ends, label) ->
                text.append(
                    "  "
                        + id(ends.get(0))
                        + " -> "
                        + id(ends.get(1))
                        + " [label=\""
                        + label
                        + "\"];\n"));
    return text.append("}\n").toString();
  }

  /** Arrows with the same ends are drawn as one, since Mermaid shows only one loop on a state. */
  private Map<List<String>, String> joined(UnaryOperator<String> escape, String newLine) {
    Map<List<String>, String> labels = new LinkedHashMap<>();
    arrows.forEach(
        arrow ->
            labels.merge(
                List.of(arrow.from(), arrow.to()),
                escape.apply(arrow.label()),
                (a, b) -> a + newLine + b));
    return labels;
  }

  private String id(String state) {
    return "s" + states.indexOf(state);
  }

  private static String mermaid(String text) {
    StringBuilder safe = new StringBuilder();
    text.codePoints()
        .forEach(
            c ->
                safe.append(
                    Character.isLetterOrDigit(c) || " _.,[]-".indexOf(c) >= 0
                        ? Character.toString(c)
                        : "#" + c + ";"));
    return safe.toString();
  }

  private static String dot(String text) {
    return text.replace("\\", "\\\\")
        .replace("\"", "\\\"")
        .replace("&", "&amp;")
        .replaceAll("\\p{Cntrl}", " ");
  }
}
