package dev.sojourn.protocols.routing;

import dev.sojourn.netmodel.endpoint.CostMetric;
import dev.sojourn.netmodel.endpoint.NodeAgent;
import dev.sojourn.netmodel.endpoint.RoutingProtocol;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.Validated;

/**
 * Each node floods a list of its working links, reliably, and finds shortest paths on the map that
 * results, much as OSPF. A link works while hellos cross it both ways.
 */
@Kind(
    name = "link-state",
    summary = "Nodes flood their working links and each finds shortest paths, much as OSPF does.")
public record LinkState(
    @Setting(value = "The mean time between hellos.", byDefault = "1s", positive = true) Time hello,
    @Setting(value = "How long a neighbour may be silent.", byDefault = "4s", positive = true)
        Time dead,
    @Setting(
            value = "How long an advertisement waits for its ACK.",
            byDefault = "1s",
            positive = true)
        Time retransmit,
    @Setting(value = "How long after news the routes are worked out.", byDefault = "10ms")
        Time spfDelay,
    @Setting(value = "What a path's length counts.", byDefault = "hops") CostMetric metric,
    @Setting(value = "How many links a packet may cross.", byDefault = "64", min = 1) int ttl)
    implements RoutingProtocol, Validated {
  /** What a scenario gets for plain {@code link-state}. */
  public static final LinkState DEFAULT =
      new LinkState(
          Time.seconds(1), Time.seconds(4), Time.seconds(1), Time.millis(10), CostMetric.HOPS, 64);

  static final double JITTER = 0.1;

  @Override
  public void validate(Findings findings) {
    if (dead.value() <= hello.value() * (1 + JITTER)) {
      findings
          .at("dead")
          .error(
              dead
                  + " would give up on working neighbours between hellos; make it about 4 times"
                  + " hello");
    }
  }

  @Override
  public NodeAgent node() {
    return new LinkStateRouter(this);
  }
}
