/**
 * A link's bandwidth and propagation delay, each either constant or replayed from a recording.
 * Start with {@link dev.sojourn.netmodel.link.Bandwidth} and {@link
 * dev.sojourn.netmodel.link.Delay}.
 */
package dev.sojourn.netmodel.link;
