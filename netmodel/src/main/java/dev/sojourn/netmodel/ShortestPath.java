package dev.sojourn.netmodel;

import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;

/**
 * Each flow keeps to one shortest path. At every node where equal paths part, it takes one of the
 * next links at random, afresh in each replication, as a router's hash of ports would.
 */
@Kind(name = "shortest-path", summary = "Each flow keeps to one of the shortest paths.")
public record ShortestPath(
    @Setting(value = "What a path's length counts.", byDefault = "hops") By metric)
    implements Routing {
  /** What a path's length counts. */
  public enum By {
    HOPS,
    /** The links' propagation delays. */
    DELAY,
    WEIGHT
  }
}
