/**
 * Reliable delivery by retransmission: stop-and-wait, go-back-N and selective repeat. Start with
 * {@link dev.sojourn.protocols.arq.StopAndWait}.
 */
package dev.sojourn.protocols.arq;
