package dev.sojourn.protocols.routing;

import dev.sojourn.netmodel.endpoint.Neighbour;

/** What a routing protocol's distances count. */
public enum CostMetric {
  HOPS,
  /** The links' propagation delays, in milliseconds. */
  DELAY,
  WEIGHT;

  // A free link would let a loop be as short as a path.
  private static final double LEAST = 1e-6;

  double costTo(Neighbour neighbour) {
    return switch (this) {
      case HOPS -> 1;
      case DELAY -> Math.max(LEAST, (double) neighbour.delay().nanos() / 1e6);
      case WEIGHT -> Math.max(LEAST, neighbour.weight());
    };
  }
}
