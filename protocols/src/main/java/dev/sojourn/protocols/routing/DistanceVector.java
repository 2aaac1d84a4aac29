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
 * Distributed Bellman-Ford, much as RIP. A node keeps the latest distance that each neighbour has
 * advertised to each destination, and learns of a failure only when updates stop. Without split
 * horizon it counts to infinity.
 */
@Kind(
    name = "distance-vector",
    summary = "Nodes tell their neighbours their distances, much as RIP does.")
public record DistanceVector(
    @Setting(
            value = "The mean time between a node's regular updates.",
            byDefault = "1s",
            positive = true)
        Time interval,
    @Setting(
            value = "How long what a neighbour said is believed.",
            byDefault = "3.5s",
            positive = true)
        Time timeout,
    @Setting(value = "How long after a change an extra update goes out.", byDefault = "10ms")
        Time triggerDelay,
    @Setting(
            value = "Whether a route is kept from the neighbour that it goes through.",
            byDefault = "true")
        boolean splitHorizon,
    @Setting(
            value = "Whether that neighbour is told instead that it is unreachable.",
            byDefault = "false")
        boolean poisonedReverse,
    @Setting(value = "What a distance counts; delay counts milliseconds.", byDefault = "hops")
        CostMetric metric,
    @Setting(value = "The distance that means unreachable.", byDefault = "16", positive = true)
        double infinity,
    @Setting(value = "How many links a packet may cross.", byDefault = "64", min = 1) int ttl)
    implements RoutingProtocol, Validated {
  /** What a scenario gets for plain {@code distance-vector}. */
  public static final DistanceVector DEFAULT =
      new DistanceVector(
          Time.seconds(1),
          Time.seconds(3.5),
          Time.millis(10),
          true,
          false,
          CostMetric.HOPS,
          16,
          64);

  static final double JITTER = 0.15;

  @Override
  public void validate(Findings findings) {
    if (poisonedReverse && !splitHorizon) {
      findings
          .at("split_horizon")
          .warning(
              "unused",
              "poisoned reverse is a form of split horizon, so 'split_horizon: false' has no"
                  + " effect");
    }
    if (timeout.value() <= interval.value() * (1 + JITTER)) {
      findings
          .at("timeout")
          .error(
              timeout
                  + " would forget working neighbours between updates; make it about 3.5 times the"
                  + " interval");
    }
  }

  @Override
  public NodeAgent node() {
    return new DistanceVectorRouter(this);
  }
}
