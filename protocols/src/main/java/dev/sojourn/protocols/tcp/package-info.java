/**
 * TCP and its congestion controls. Start with {@link dev.sojourn.protocols.tcp.Tcp}; to add a
 * congestion control, read {@link dev.sojourn.protocols.tcp.CongestionControl} and {@link
 * dev.sojourn.protocols.tcp.Reno}.
 */
package dev.sojourn.protocols.tcp;
