package dev.sojourn.netmodel.runtime;

import org.jspecify.annotations.Nullable;

/**
 * The route that a flow takes when no link is down. It is also the flow's route whenever none of
 * its own links is down, since an outage elsewhere only takes away other choices. So most flows
 * need no new search when a link fails or is repaired.
 */
final class IntactRoute {
  private final Paths paths;
  private final int[] directions;
  private Link @Nullable [] links;
  private int checkedVersion = -1;
  private boolean isUp;

  IntactRoute(Paths paths, int[] directions) {
    this.paths = paths;
    this.directions = directions;
  }

  boolean isUp() {
    if (checkedVersion != paths.version()) {
      checkedVersion = paths.version();
      isUp = paths.areUp(directions);
    }
    return isUp;
  }

  Link[] links() {
    if (links == null) {
      links = paths.linksOf(directions);
    }
    return links;
  }

  /** Returns whether a packet set out on this route, and can stay on it. */
  boolean stillCarries(Packet packet) {
    return packet.route == links && isUp();
  }
}
