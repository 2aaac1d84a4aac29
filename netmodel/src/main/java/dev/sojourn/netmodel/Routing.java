package dev.sojourn.netmodel;

import dev.sojourn.settings.Family;

/** How packets find their way: {@link ShortestPath}, or a {@code RoutingProtocol}. */
@Family(name = "routing", defaultKind = "shortest-path")
public interface Routing {}
