/**
 * Base classes for writing a protocol as state machines, with timers and metrics. Start with {@link
 * dev.sojourn.protocols.kit.SenderMachine} and {@link dev.sojourn.protocols.kit.ReceiverMachine}.
 */
package dev.sojourn.protocols.kit;
