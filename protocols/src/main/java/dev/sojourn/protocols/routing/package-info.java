/**
 * Routing protocols, which fill the forwarding tables by exchanging messages. Start with {@link
 * dev.sojourn.protocols.routing.DistanceVector}, and then read {@link
 * dev.sojourn.protocols.routing.LinkState}.
 */
package dev.sojourn.protocols.routing;
