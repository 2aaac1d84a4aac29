package dev.sojourn.netmodel.generator;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.ConnectivityInspector;

/**
 * Nodes n0, n1 … scattered on a square. Two at distance d are linked with chance β·exp(−d/(α·L)),
 * where L is the square's diagonal.
 */
@Kind(
    name = "waxman",
    summary = "Nodes scattered on a square, linked more often the nearer they are.")
public record Waxman(
    @Setting(value = "How many nodes.", min = 2, max = 20_000) int nodes,
    @Setting(
            value = "The reach: larger values give more long links.",
            byDefault = "0.15",
            positive = true)
        double alpha,
    @Setting(
            value = "The chance of a link at distance zero.",
            byDefault = "0.2",
            positive = true,
            max = 1)
        double beta,
    @Setting(value = "Whether to add short links until every node is reached.", byDefault = "true")
        boolean connected,
    @Setting(
            value = "Which of the random graphs; the run's seed does not change it.",
            byDefault = "1")
        long seed)
    implements Generator {
  private record Point(double x, double y) {
    double distanceTo(Point other) {
      return Math.sqrt((x - other.x) * (x - other.x) + (y - other.y) * (y - other.y));
    }
  }

  @Override
  public Graph<String, Edge> generate(Findings findings) {
    RandomStream random = Shapes.random(seed);
    Point[] points = new Point[nodes];
    Arrays.setAll(points, unused -> new Point(random.nextDouble(), random.nextDouble()));
    Graph<String, Edge> graph = Shapes.numbered(nodes);
    double reach = alpha * Math.sqrt(2);
    for (int i = 0; i < nodes && graph.edgeSet().size() <= Shapes.MOST_LINKS; i++) {
      for (int j = i + 1; j < nodes; j++) {
        // An exponential draw exceeds x with chance exp(-x).
        if (random.nextDouble() < beta
            && random.nextExponential() * reach > points[i].distanceTo(points[j])) {
          graph.addEdge("n" + i, "n" + j);
        }
      }
    }
    Shapes.requireAtMost(graph.edgeSet().size(), Shapes.MOST_LINKS, "links", findings);
    if (connected) {
      connect(graph, points, findings);
    }
    return graph;
  }

  /** Joins each part to those before it by the shortest link possible. */
  private static void connect(Graph<String, Edge> graph, Point[] points, Findings findings) {
    List<int[]> parts =
        new ConnectivityInspector<>(graph)
            .connectedSets().stream()
                .map(
                    part ->
                        part.stream()
                            .mapToInt(name -> Integer.parseInt(name.substring(1)))
                            .sorted()
                            .toArray())
                .sorted(Comparator.comparingInt(part -> part[0]))
                .toList();
    List<Integer> joined = new ArrayList<>();
    for (int[] part : parts) {
      if (!joined.isEmpty()) {
        addShortestLink(graph, points, joined, part);
      }
      Arrays.stream(part).forEach(joined::add);
    }
    if (parts.size() > 1) {
      findings.note(
          "the Waxman graph came out in "
              + parts.size()
              + " parts, which were joined by their shortest links");
    }
  }

  private static void addShortestLink(
      Graph<String, Edge> graph, Point[] points, List<Integer> joined, int[] part) {
    int from = joined.get(0);
    int to = part[0];
    for (int inside : joined) {
      for (int outside : part) {
        if (points[inside].distanceTo(points[outside]) < points[from].distanceTo(points[to])) {
          from = inside;
          to = outside;
        }
      }
    }
    graph.addEdge("n" + from, "n" + to);
  }
}
