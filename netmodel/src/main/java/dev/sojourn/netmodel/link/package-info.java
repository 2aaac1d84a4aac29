/**
 * A link's bandwidth and propagation delay, each constant or replayed from a recording; a bandwidth
 * may also follow a Markov chain. Start with {@link dev.sojourn.netmodel.link.Bandwidth} and {@link
 * dev.sojourn.netmodel.link.Delay}.
 */
package dev.sojourn.netmodel.link;
