package dev.sojourn.experiment.file;

import dev.sojourn.experiment.document.Location;
import dev.sojourn.experiment.document.Node;
import dev.sojourn.settings.text.Suggestions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sets one value deep in a document by a path such as {@code flows.voice.load.rate}. */
final class PathSetting {
  private PathSetting() {}

  /**
   * A step into a list is an item's name, or its position from 0; the position after the last adds
   * an item. What the document lacks on the way is added too.
   */
  static Node.Pairs apply(Node.Pairs root, String path, Node value) {
    return (Node.Pairs)
        set(root, List.of(path.replace("[", ".").replace("]", "").split("\\.", -1)), value);
  }

  private static Node set(@Nullable Node node, List<String> path, Node value) {
    if (path.isEmpty()) {
      return value;
    }
    String step = path.get(0);
    List<String> rest = path.subList(1, path.size());
    if (node instanceof Node.Items list) {
      List<Node> items = new ArrayList<>(list.items());
      int index = indexOf(step, items, value.place());
      if (index == items.size()) {
        items.add(set(null, rest, value));
      } else {
        items.set(index, set(items.get(index), rest, value));
      }
      return new Node.Items(items, list.place());
    }
    if ((node == null || node instanceof Node.Empty) && step.matches("\\d+")) {
      return set(new Node.Items(List.of(), value.place()), path, value);
    }
    if (node instanceof Node.Scalar kind && kind.text().matches("[a-z][a-z0-9-]+")) {
      // A kind's name alone, as in 'protocol: tcp', is short for {type: tcp}.
      return set(Node.Pairs.none(kind.place()).with("type", kind), path, value);
    }
    if (node instanceof Node.Scalar scalar) {
      throw value
          .place()
          .refusal(
              scalar.text().startsWith("$")
                  ? wholeOnly(scalar.text().substring(1))
                  : "'"
                      + step
                      + "' cannot be set inside the single value '"
                      + scalar.text()
                      + "'; set that as a whole");
    }
    Node.Pairs map = node instanceof Node.Pairs pairs ? pairs : Node.Pairs.none(value.place());
    return map.with(step, set(map.get(step), rest, value));
  }

  static String wholeOnly(String parameter) {
    return "the parameter '"
        + parameter
        + "' is set as a whole, as in --set '"
        + parameter
        + "={type: ..., KEY: VALUE}'";
  }

  private static int indexOf(String step, List<Node> items, Location option) {
    List<String> names = new ArrayList<>();
    for (Node item : items) {
      names.add(
          item instanceof Node.Pairs map && map.get("name") instanceof Node.Scalar name
              ? name.text()
              : String.valueOf(names.size()));
    }
    if (names.contains(step)) {
      return names.indexOf(step);
    }
    if (step.matches("\\d{1,9}") && Integer.parseInt(step) <= items.size()) {
      return Integer.parseInt(step);
    }
    throw option.refusal("the list has no item '" + step + "'; " + Suggestions.remedy(step, names));
  }
}
