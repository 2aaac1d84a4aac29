/**
 * Routing protocols, which fill the forwarding tables by exchanging messages. Start with {@link
 * dev.sojourn.protocols.routing.DistanceVector}, and then read {@link
 * dev.sojourn.protocols.routing.LinkState}.
 *
 * <p>Each is a record of settings, and runs one {@code DistanceVectorRouter} or {@code
 * LinkStateRouter} on every node. A router numbers the destinations in a {@code NodeIndex}, and
 * keeps its tables in arrays.
 */
package dev.sojourn.protocols.routing;
