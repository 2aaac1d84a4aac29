package dev.sojourn.netmodel;

import dev.sojourn.settings.Family;

/** How packets find their way. */
@Family(name = "routing", defaultKind = "shortest-path")
public sealed interface Routing permits ShortestPath {}
