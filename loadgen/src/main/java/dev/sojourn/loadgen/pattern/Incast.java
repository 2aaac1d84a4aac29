package dev.sojourn.loadgen.pattern;

import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Many nodes send to one. */
@Kind(name = "incast", summary = "Many nodes send to one.")
public record Incast(
    @Setting("The node that receives.") String to,
    @Setting(Nodes.MEANING) List<String> nodes,
    @Setting(value = "How many of those send, counted from the first; all if not given.", min = 1)
        @Nullable Integer senders)
    implements TrafficPattern {
  /** Copies its lists, so that it cannot change. */
  public Incast {
    nodes = List.copyOf(nodes);
  }

  @Override
  public List<Pair> pairs(List<String> allNodes, Findings findings) {
    List<String> others =
        Nodes.select(nodes, allNodes, 1, findings).stream()
            .filter(name -> !name.equals(to))
            .toList();
    if (findings.isSound() && others.size() < (senders == null ? 1 : senders)) {
      findings.at("senders").error("there are only " + others.size() + " nodes beside " + to);
    }
    return others.stream()
        .limit(senders == null ? others.size() : senders)
        .map(from -> new Pair(from, to, 1))
        .toList();
  }
}
