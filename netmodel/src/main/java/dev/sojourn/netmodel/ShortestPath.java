package dev.sojourn.netmodel;

import dev.sojourn.netmodel.endpoint.CostMetric;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Time;

/**
 * Each flow keeps to one shortest path. At every node where equal paths part, it takes one of the
 * next links at random, afresh in each replication, as a router's hash of ports would.
 */
@Kind(name = "shortest-path", summary = "Each flow keeps to one of the shortest paths.")
public record ShortestPath(
    @Setting(value = "What a path's length counts.", byDefault = "hops") CostMetric metric,
    @Setting(value = "How long after a failure or repair the paths change.", byDefault = "0s")
        Time reactionDelay)
    implements Routing {
  /** Returns the routing that reacts at once. */
  public static ShortestPath by(CostMetric metric) {
    return new ShortestPath(metric, Time.ZERO);
  }
}
