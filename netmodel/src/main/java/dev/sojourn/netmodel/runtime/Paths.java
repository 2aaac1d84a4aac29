package dev.sojourn.netmodel.runtime;

import dev.sojourn.netmodel.layout.RouteCosts;
import dev.sojourn.netmodel.layout.RouteFinder;
import java.util.Arrays;
import java.util.function.LongSupplier;

/** Shortest paths over the links that are up. */
final class Paths {
  private final Network network;
  private final RouteFinder finder;
  private int version;

  Paths(Network network, RouteCosts costs) {
    this.network = network;
    this.finder = new RouteFinder(costs);
  }

  /** Returns a number that changes whenever paths may have. */
  int version() {
    return version;
  }

  void setDown(int direction, boolean isDown) {
    finder.setDown(direction, isDown);
    version++;
  }

  /** Returns no links if there is no way. */
  Link[] between(int from, int to, LongSupplier flowHash) {
    return Arrays.stream(finder.route(from, to, flowHash))
        .mapToObj(network::link)
        .toArray(Link[]::new);
  }
}
