package dev.sojourn.netmodel.endpoint;

/** What the length of a path counts. */
public enum CostMetric {
  /** Its links. */
  HOPS,
  /** The links' propagation delays, in milliseconds. */
  DELAY,
  /** The links' weights. */
  WEIGHT;

  // A free link would let a loop be as short as a path.
  private static final double LEAST = 1e-6;

  /** Returns the length of the link to a neighbour, which is never 0. */
  public double costTo(Neighbour neighbour) {
    return switch (this) {
      case HOPS -> 1;
      case DELAY -> Math.max(LEAST, (double) neighbour.delay().nanos() / 1e6);
      case WEIGHT -> Math.max(LEAST, neighbour.weight());
    };
  }
}
