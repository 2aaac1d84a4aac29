package dev.sojourn.netmodel.generator;

import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Validated;
import org.jgrapht.Graph;

/**
 * The three-level fat-tree of k-port switches: k³/4 hosts h0 …, and switches edge0 …, agg0 … and
 * core0 …, each numbered pod by pod.
 */
@Kind(
    name = "fat-tree",
    summary = "Hosts h0 and so on under three levels of switches: edge, agg and core.")
public record FatTree(
    @Setting(value = "How many ports a switch has; even.", min = 2, max = 128) int k)
    implements Generator, Validated {
  @Override
  public void validate(Findings findings) {
    if (k % 2 != 0) {
      findings.at("k").error("must be even, since half of a switch's ports lead up, but got " + k);
    }
  }

  @Override
  public Graph<String, Edge> generate(Findings findings) {
    int half = k / 2;
    Graph<String, Edge> graph = Shapes.empty();
    for (int host = 0; host < k * half * half; host++) {
      Shapes.join(graph, "h" + host, "edge" + host / half);
    }
    for (int inLevel = 0; inLevel < k * half; inLevel++) {
      int inPod = inLevel % half;
      for (int port = 0; port < half; port++) {
        Shapes.join(graph, "edge" + inLevel, "agg" + (inLevel - inPod + port));
        Shapes.join(graph, "agg" + inLevel, "core" + (inPod * half + port));
      }
    }
    return graph;
  }
}
