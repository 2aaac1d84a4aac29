/**
 * Plain datagrams, and stacks that run one protocol over another. Start with {@link
 * dev.sojourn.protocols.Datagram}, the simplest protocol, and then read {@link
 * dev.sojourn.protocols.FlowStack}.
 */
package dev.sojourn.protocols;
