/**
 * Plain datagrams, and stacks that run one protocol over another. Start with {@link
 * dev.sojourn.protocols.Datagram}, the simplest protocol, and then read {@link
 * dev.sojourn.protocols.FlowStack}. A stack joins its two layers with a {@code DuplexChannel}.
 */
package dev.sojourn.protocols;
