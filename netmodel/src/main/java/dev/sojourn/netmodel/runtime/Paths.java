package dev.sojourn.netmodel.runtime;

import dev.sojourn.netmodel.layout.RouteCosts;
import dev.sojourn.netmodel.layout.RouteFinder;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Shortest paths over the links that are up. */
final class Paths {
  private final Network network;
  private final RouteCosts costs;
  private final RouteFinder finder;
  private final BitSet down = new BitSet();

  /** Takes no notice of outages. It is made when first needed during one. */
  private @Nullable RouteFinder intactFinder;

  private int version;

  Paths(Network network, RouteCosts costs) {
    this.network = network;
    this.costs = costs;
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
    down.set(direction, isDown);
    version++;
  }

  boolean isAllUp() {
    return down.isEmpty();
  }

  boolean areUp(int[] directions) {
    for (int direction : directions) {
      if (down.get(direction)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the directions of the shortest path, unless there are several. */
  Optional<int[]> onlyWay(int from, int to) {
    return onlyWay(finder, from, to);
  }

  private static Optional<int[]> onlyWay(RouteFinder among, int from, int to) {
    boolean[] hasChoice = {false};
    int[] way =
        among.route(
            from,
            to,
            () -> {
              hasChoice[0] = true;
              return 0;
            });
    return hasChoice[0] ? Optional.empty() : Optional.of(way);
  }

  /**
   * Returns a flow's route with no link down. During an outage it is null if the flow would have to
   * draw its hash for that, as it may never have a choice to make.
   */
  @Nullable IntactRoute intact(int from, int to, LongSupplier flowHash, boolean isHashDrawn) {
    if (isAllUp()) {
      return new IntactRoute(this, finder.route(from, to, flowHash));
    }
    intactFinder = intactFinder != null ? intactFinder : new RouteFinder(costs);
    return isHashDrawn
        ? new IntactRoute(this, intactFinder.route(from, to, flowHash))
        : onlyWay(intactFinder, from, to).map(way -> new IntactRoute(this, way)).orElse(null);
  }

  /** Returns no links if there is no way. */
  Link[] between(int from, int to, LongSupplier flowHash) {
    return linksOf(finder.route(from, to, flowHash));
  }

  Link[] linksOf(int[] directions) {
    Link[] links = new Link[directions.length];
    for (int hop = 0; hop < links.length; hop++) {
      links[hop] = network.link(directions[hop]);
    }
    return links;
  }
}
