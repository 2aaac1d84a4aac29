package dev.sojourn.formats.table;

import com.google.common.graph.GraphBuilder;
import com.google.common.graph.Graphs;
import com.google.common.graph.MutableGraph;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Judges a table whose header does not say that it has links. Almost any two columns could be read
 * as names of nodes, so this looks for what shows that they are not.
 */
final class EdgeListLook {
  private static final int MOST_ROWS_JUDGED = 10_000;
  private static final int MOST_TITLES = 5;
  private static final int FEWEST_ROWS_THAT_MUST_TOUCH = 3;
  private static final int FEWEST_NUMBERED_ROWS_THAT_MUST_TOUCH = 8;
  private static final Pattern NUMBER = Pattern.compile("[-+]?\\d++([.,]\\d++)?");
  private static final Pattern NO_NAME =
      Pattern.compile(
          "[^\\p{L}\\p{N}]++|.*(=|->|: |"
              + " \\d\\d:\\d\\d).*|.*[^:]:|[-+]?\\d++[.,]\\d++|\\d{4}-\\d\\d-\\d\\d.*|\\d\\d:\\d\\d(:\\d\\d[.\\d]*+)?");

  private EdgeListLook() {}

  /** Takes the first two cells of its rows, and returns why they are no links, if they are not. */
  static Optional<String> objection(Table table, Set<List<String>> pairs) {
    List<String> names = pairs.stream().flatMap(List::stream).toList();
    Optional<String> odd = names.stream().filter(NO_NAME.asMatchPredicate()).findFirst();
    List<String> header = table.header();
    if (odd.isPresent()) {
      return Optional.of("'" + odd.get() + "' is no name of a node");
    } else if (table.titles() > MOST_TITLES || table.titles() > pairs.size() + 1) {
      return Optional.of("it has " + table.titles() + " other lines before its rows");
    } else if (header.size() > 1 && !areAlike(header.get(0), header.get(1))) {
      return Optional.of("its headings are not 'from' and 'to'");
    } else if (isWordsAndNumbers(pairs, 0) || isWordsAndNumbers(pairs, 1)) {
      return Optional.of("one column has words and the other numbers");
    } else if (pairs.size()
            >= (names.stream().allMatch(NUMBER.asMatchPredicate())
                ? FEWEST_NUMBERED_ROWS_THAT_MUST_TOUCH
                : FEWEST_ROWS_THAT_MUST_TOUCH)
        // Only the start of a long file is seen, which need not join up.
        && pairs.size() < MOST_ROWS_JUDGED
        && areSeparateLists(pairs)) {
      return Optional.of("its two columns share no node, and its rows do not join up");
    }
    return Optional.empty();
  }

  /** Leaves and spines are two lists too, but their links join them all. */
  private static boolean areSeparateLists(Set<List<String>> pairs) {
    Set<String> firsts = pairs.stream().map(pair -> pair.get(0)).collect(Collectors.toSet());
    if (pairs.stream().anyMatch(pair -> firsts.contains(pair.get(1)))) {
      return false;
    }
    MutableGraph<String> graph = GraphBuilder.undirected().build();
    pairs.forEach(pair -> graph.putEdge(pair.get(0), pair.get(1)));
    return Graphs.reachableNodes(graph, firsts.iterator().next()).size() < graph.nodes().size();
  }

  /** As are node_a and node_b, or i and j. */
  private static boolean areAlike(String one, String other) {
    return one.regionMatches(true, 0, other, 0, 2)
        || (one.length() > 3
            && one.regionMatches(true, one.length() - 3, other, other.length() - 3, 3))
        || (one + other).equalsIgnoreCase("ij");
  }

  /** A star may have a word for its hub, but settings and counts have many. */
  private static boolean isWordsAndNumbers(Set<List<String>> pairs, int words) {
    Predicate<String> isNumber = NUMBER.asMatchPredicate();
    return pairs.stream().noneMatch(pair -> isNumber.test(pair.get(words)))
        && pairs.stream().allMatch(pair -> isNumber.test(pair.get(1 - words)))
        && pairs.stream().map(pair -> pair.get(words)).distinct().count() > 1;
  }
}
