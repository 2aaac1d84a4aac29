package dev.sojourn.protocols.routing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.netmodel.endpoint.Frame;
import dev.sojourn.netmodel.endpoint.NodeProtocol;
import dev.sojourn.protocols.testkit.NodeBench;
import dev.sojourn.settings.Time;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs routers on random graphs, and compares their routes with Floyd and Warshall's distances. */
class ConvergenceTest {
  private static final int NODES = 14;
  private static final int UNREACHABLE = 1000;

  private final boolean[][] isUp = new boolean[NODES][NODES];
  private final List<NodeBench> routers = new ArrayList<>();

  static List<Object[]> protocolsAndSeeds() {
    List<Object[]> cases = new ArrayList<>();
    for (int seed = 0; seed < 5; seed++) {
      cases.add(new Object[] {DistanceVector.DEFAULT, seed});
      cases.add(new Object[] {LinkState.DEFAULT, seed});
    }
    return cases;
  }

  @ParameterizedTest
  @MethodSource("protocolsAndSeeds")
  void routesAreShortestAfterALossyStartAndAfterLinksFail(NodeProtocol protocol, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    setLinks(random, 0.25, true);
    for (int node = 0; node < NODES; node++) {
      List<String> neighbours = neighboursOf(node).mapToObj(Integer::toString).toList();
      routers.add(new NodeBench(protocol, Integer.toString(node), neighbours));
    }
    run(5, random, 0.3);
    run(10, random, 0);
    assertShortestRoutes();

    setLinks(random, 0.4, false);
    run(60, random, 0);
    assertShortestRoutes();
  }

  private void setLinks(SplittableRandom random, double share, boolean value) {
    for (int a = 0; a < NODES; a++) {
      for (int b = 0; b < a; b++) {
        if (random.nextDouble() < share) {
          isUp[a][b] = value;
          isUp[b][a] = value;
        }
      }
    }
  }

  private IntStream neighboursOf(int node) {
    return IntStream.range(0, NODES).filter(other -> isUp[node][other]);
  }

  private void run(int seconds, SplittableRandom random, double loss) {
    for (int step = 0; step < 20 * seconds; step++) {
      for (int from = 0; from < NODES; from++) {
        for (int to : neighboursOf(from).toArray()) {
          for (Frame frame : routers.get(from).takeSentTo(Integer.toString(to))) {
            if (random.nextDouble() >= loss) {
              routers.get(to).receive(Integer.toString(from), frame);
            }
          }
        }
      }
      routers.forEach(router -> router.advance(Time.millis(50)));
    }
  }

  private void assertShortestRoutes() {
    int[][] hops = floydWarshall();
    for (int from = 0; from < NODES; from++) {
      Map<String, String> routes = routers.get(from).routes();
      for (int to = 0; to < NODES; to++) {
        String via = routes.get(Integer.toString(to));
        assertThat(via != null).isEqualTo(from != to && hops[from][to] < UNREACHABLE);
        if (via != null) {
          assertThat(isUp[from][Integer.parseInt(via)]).isTrue();
          assertThat(hops[Integer.parseInt(via)][to]).isEqualTo(hops[from][to] - 1);
        }
      }
    }
  }

  private int[][] floydWarshall() {
    int[][] hops = new int[NODES][NODES];
    for (int a = 0; a < NODES; a++) {
      for (int b = 0; b < NODES; b++) {
        hops[a][b] = a == b ? 0 : isUp[a][b] ? 1 : UNREACHABLE;
      }
    }
    for (int via = 0; via < NODES; via++) {
      for (int a = 0; a < NODES; a++) {
        for (int b = 0; b < NODES; b++) {
          hops[a][b] = Math.min(hops[a][b], hops[a][via] + hops[via][b]);
        }
      }
    }
    return hops;
  }
}
