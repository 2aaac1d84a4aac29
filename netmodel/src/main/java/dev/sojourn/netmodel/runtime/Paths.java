package dev.sojourn.netmodel.runtime;

import dev.sojourn.netmodel.layout.RouteCosts;
import dev.sojourn.netmodel.layout.RouteFinder;
import java.util.Optional;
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

  void noteTableChange() {
    version++;
  }

  void setDown(int direction, boolean isDown) {
    finder.setDown(direction, isDown);
    version++;
  }

  /** Returns the directions of the shortest path, unless there are several. */
  Optional<int[]> onlyWay(int from, int to) {
    boolean[] hasChoice = {false};
    int[] way =
        finder.route(
            from,
            to,
            () -> {
              hasChoice[0] = true;
              return 0;
            });
    return hasChoice[0] ? Optional.empty() : Optional.of(way);
  }

  /** Returns no links if there is no way. */
  Link[] between(int from, int to, LongSupplier flowHash) {
    int[] directions = finder.route(from, to, flowHash);
    Link[] links = new Link[directions.length];
    for (int hop = 0; hop < links.length; hop++) {
      links[hop] = network.link(directions[hop]);
    }
    return links;
  }
}
