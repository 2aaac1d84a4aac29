/**
 * Multipath TCP. Start with {@link dev.sojourn.protocols.mptcp.Mptcp}. To add a scheduler, read
 * {@link dev.sojourn.protocols.mptcp.Scheduler} and {@link dev.sojourn.protocols.mptcp.MinRtt}.
 *
 * <p>Inside, each subflow is an ordinary TCP connection, whose messages are {@code Mapping}s of the
 * flow's bytes. {@code MptcpSender} deals those out to its {@code SendingSubflow}s, and {@code
 * MptcpReceiver} puts them back in order. {@code CoupledControl} slows the growth of their windows.
 */
package dev.sojourn.protocols.mptcp;
