/**
 * TCP and its congestion controls. Start with {@link dev.sojourn.protocols.tcp.Tcp}. To add a
 * congestion control, read {@link dev.sojourn.protocols.tcp.CongestionControl} and {@link
 * dev.sojourn.protocols.tcp.Reno}.
 *
 * <p>Inside, {@code TcpSender} and {@code TcpReceiver} are the state machines of the two ends. The
 * receiver keeps out-of-order data in a {@code ReassemblyQueue}. The sender leaves data to {@code
 * DataSender}, which passes an ACK through these in turn:
 *
 * <ol>
 *   <li>{@code Scoreboard} marks each {@code SentSegment} as acknowledged, SACKed or lost.
 *   <li>{@code RateSampler} makes the RTT and rate samples, for {@code RetransmissionTimeout} and
 *       the congestion control.
 *   <li>{@code LossRecovery} starts or ends a recovery.
 *   <li>{@code Pacer} says when the next segment may leave.
 * </ol>
 *
 * <p>{@link dev.sojourn.protocols.tcp.Mechanisms} turns on what deployed TCPs add. Each is one
 * class: {@code Rack}, {@code TailLossProbe}, {@code ProportionalRateReduction}, {@code
 * SpuriousRetransmissions}, {@code HyStart}, {@code HyStartPlusPlus}, {@code DelayedAcks} and
 * {@code AckAggregation}.
 */
package dev.sojourn.protocols.tcp;
