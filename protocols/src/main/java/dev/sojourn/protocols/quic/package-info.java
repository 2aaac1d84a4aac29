/**
 * QUIC, without cryptography or a wire format. Start with {@link dev.sojourn.protocols.quic.Quic}.
 *
 * <p>Inside, {@code QuicSender} and {@code QuicReceiver} are the two state machines. The sender
 * takes frames from {@code SendStreams} or {@code SendDatagrams}, finds losses with {@code
 * LossDetector}, and leaves the window and pacing to a {@link
 * dev.sojourn.protocols.tcp.CongestionManager}. The receiver notes packets in {@code AckRanges},
 * and hands frames to {@code ReceiveStreams} or {@code ReceiveDatagrams}.
 */
package dev.sojourn.protocols.quic;
