package dev.sojourn.protocols.quic;

import static java.util.Objects.requireNonNull;

import dev.sojourn.netmodel.endpoint.Message;
import dev.sojourn.protocols.kit.Meter;
import dev.sojourn.protocols.kit.SenderMachine;
import dev.sojourn.protocols.tcp.CongestionManager;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The end that opens the connection and sends: the handshake, what goes next, and the timers. */
final class QuicSender extends SenderMachine<QuicSender.State> {
  enum State {
    HANDSHAKE,
    EARLY_DATA,
    ESTABLISHED,
    CLOSED
  }

  private enum Alarm {
    /** The probe timeout. */
    PROBE,
    /** Ends the wait for a packet that may only be late. */
    LOSS,
    PACE,
    /** Has no delay, so it expires once every message that was ready has been taken. */
    PUSH
  }

  private static final int PROBES = 2;

  /** It has no idle timeout to end the back-off, and never gives up. */
  private static final long MOST_PROBE_TIMEOUT = 60_000_000_000L;

  private final Quic quic;
  private final int headerBytes;
  private final boolean usesEcn;
  private final boolean isL4s;
  private final Meter timeouts = counter("timeouts");
  private final Meter persistentCongestions = counter("persistent_congestions");
  private final RttEstimator rtt = new RttEstimator();
  private final SendQueue queue;

  // Null until data may be sent.
  private @Nullable CongestionManager congestion;
  private @Nullable LossDetector inFlight;

  private boolean isConfirmed;
  private int backOffs;

  /** How many more packets a probe timeout sends, whatever the window is. */
  private int probesDue;

  private long lastSendTime;
  private long lastSendAttemptTime;

  QuicSender(Quic quic) {
    super(quic.zeroRtt() ? State.EARLY_DATA : State.HANDSHAKE);
    this.quic = quic;
    headerBytes = quic.headerBytes();
    usesEcn = quic.usesEcn();
    isL4s = quic.congestion().isL4s();
    queue = quic.datagrams() ? new SendDatagrams(quic.mssBytes()) : new SendStreams(quic);

    State opening = state();
    State[] early = quic.zeroRtt() ? new State[] {State.EARLY_DATA} : new State[0];
    in(opening).onEntry(this::connect);
    in(opening).on(Alarm.PROBE).then(this::connectAgain);
    in(opening).on(Packets.Handshake.class).then(this::confirm).goTo(State.ESTABLISHED);

    in(State.ESTABLISHED).on(Packets.Ack.class).then(this::onAck);
    in(State.ESTABLISHED, early)
        .on(Message.class)
        .when("window open", () -> queue.wantsMessage(maySend()))
        .then(this::onMessage);
    in(State.ESTABLISHED, early)
        .on(Notice.NO_MESSAGE)
        .when("room for a short packet", this::needsPush)
        .then(() -> startNanos(Alarm.PUSH, 0));
    in(State.ESTABLISHED, early).on(Alarm.PACE).then(() -> trySend(false));
    in(State.ESTABLISHED, early).on(Alarm.PUSH).then(() -> trySend(true));
    in(State.ESTABLISHED).on(Alarm.LOSS).then(this::onLossTimer);
    in(State.ESTABLISHED).on(Alarm.PROBE).then(this::onProbeTimeout);
    in(State.ESTABLISHED)
        .on(Notice.END_OF_LOAD)
        .when("all acknowledged", () -> queue.isEmpty() && inFlight().isEmpty())
        .then(this::close)
        .goTo(State.CLOSED);

    // An ACK cannot be decrypted before the handshake's answer has come.
    inAnyState().ignore(Packets.Handshake.class, Packets.Ack.class);
    in(State.CLOSED).ignore(Alarm.PACE, Alarm.PUSH);
  }

  private CongestionManager congestion() {
    return requireNonNull(congestion);
  }

  private LossDetector inFlight() {
    return requireNonNull(inFlight);
  }

  @Override
  public double availableBitsPerSecond() {
    return congestion == null ? 0 : congestion.bitsPerSecond();
  }

  private void connect() {
    send(new Packets.Initial(now()));
    startNanos(Alarm.PROBE, backedOff(rtt.probeTimeout()));
    if (quic.zeroRtt()) {
      openWindow();
    }
  }

  private void connectAgain() {
    timeouts.increment();
    backOffs++;
    resend(new Packets.Initial(now()));
    startNanos(Alarm.PROBE, backedOff(rtt.probeTimeout()));
  }

  private void openWindow() {
    congestion =
        new CongestionManager(
            quic.congestion(), quic.congestionOptions(), machineContext(), rtt::smoothed);
    inFlight = new LossDetector(quic, rtt, congestion, queue, persistentCongestions::increment);
  }

  private void confirm(Packets.Handshake answer) {
    rtt.sample(now() - answer.initialSentAt(), 0);
    if (!quic.zeroRtt()) {
      openWindow();
    }
    inFlight().firstSampleTime = now();
    isConfirmed = true;
    backOffs = 0;
    setLossDetectionTimer();
    lastSendAttemptTime = now();
  }

  private void onMessage(Message message) {
    checkAppLimited();
    queue.add(message);
    trySend(false);
  }

  private void onAck(Packets.Ack ack) {
    checkAppLimited();
    Packets.Limits limits = ack.limits();
    if (limits != null) {
      queue.onLimits(limits);
    }
    if (inFlight().onAck(ack, now())) {
      backOffs = 0;
      probesDue = 0;
      setLossDetectionTimer();
    }
    trySend(false);
  }

  private void onLossTimer() {
    inFlight().onLossTimer(now());
    setLossDetectionTimer();
    trySend(false);
  }

  /** RFC 9002, 6.2.4. It declares nothing lost, and leaves the window alone. */
  private void onProbeTimeout() {
    timeouts.increment();
    backOffs++;
    probesDue = PROBES;
    trySend(false);
  }

  /** If room to send has gone unused since an earlier instant, the load is limiting the rate. */
  private void checkAppLimited() {
    if (queue.isEmpty() && now() > lastSendAttemptTime && maySend()) {
      congestion().onAppLimited();
    }
  }

  private boolean maySend() {
    return probesDue > 0 || (congestion().hasRoom() && congestion().nanosUntilSend() == 0);
  }

  /** A push means that the load has no more data now, so a short packet may go. */
  private void trySend(boolean isPush) {
    lastSendAttemptTime = now();
    while (maySend()) {
      if (queue.hasLost()) {
        transmit(queue.takeLost(), true);
      } else if (queue.hasFullPacket() || (isPush && queue.hasNewData())) {
        transmit(queue.takeNewData(), false);
      } else if (isPush && probesDue > 0) {
        probeWithOldData();
      } else {
        askIfBlocked();
        return;
      }
    }
    if (congestion().hasRoom() && !isRunning(Alarm.PACE)) {
      startNanos(Alarm.PACE, congestion().nanosUntilSend());
    }
  }

  private boolean needsPush() {
    return maySend() && (queue.hasNewData() || probesDue > 0) && !isRunning(Alarm.PUSH);
  }

  private void askIfBlocked() {
    if (inFlight().isEmpty()) {
      // RFC 9000, 4.1: the ACK that raised a limit may have been lost, so this asks for another.
      Packets.Blocked blocked = queue.blocked();
      if (blocked != null) {
        transmit(List.of(blocked), false);
      }
    }
  }

  private void probeWithOldData() {
    List<Packets.Content> data =
        inFlight().oldestFrames(PROBES - probesDue).stream()
            .filter(Packets.StreamData.class::isInstance)
            .toList();
    transmit(data.isEmpty() ? List.of(new Packets.Ping()) : data, !data.isEmpty());
  }

  private void transmit(List<Packets.Content> frames, boolean isRetransmission) {
    int payload = 0;
    for (int i = 0, count = frames.size(); i < count; i++) {
      payload += frames.get(i).length();
    }
    int bytes = headerBytes + payload + Packets.FRAME_HEADER_BYTES * (frames.size() - 1);
    Packets.Packet packet =
        new Packets.Packet(
            inFlight().onSent(frames, payload),
            frames,
            inFlight().largestAcked(),
            bytes,
            usesEcn,
            isL4s);
    if (frames.get(0) instanceof Packets.DatagramPart part) {
      sendDatagram(packet, part);
    } else if (isRetransmission) {
      resend(packet);
    } else {
      send(packet);
    }
    probesDue = Math.max(0, probesDue - 1);
    lastSendTime = now();
    if (isConfirmed && inFlight().lossTime() == LossDetector.NEVER) {
      startNanos(Alarm.PROBE, probeTimeout());
    }
  }

  private void sendDatagram(Packets.Packet packet, Packets.DatagramPart part) {
    if (part.part() + 1 < part.parts()) {
      sendCarrying(packet, List.of(part.message()));
    } else {
      sendLastCarrying(packet, List.of(part.message()));
    }
  }

  /** RFC 9002, A.8. */
  private void setLossDetectionTimer() {
    if (inFlight().lossTime() != LossDetector.NEVER) {
      cancel(Alarm.PROBE);
      startNanos(Alarm.LOSS, inFlight().lossTime() - now());
      return;
    }
    cancel(Alarm.LOSS);
    if (inFlight().isEmpty()) {
      cancel(Alarm.PROBE);
    } else {
      startNanos(Alarm.PROBE, Math.max(0, lastSendTime + probeTimeout() - now()));
    }
  }

  private long probeTimeout() {
    return backedOff(rtt.probeTimeout() + quic.maxAckDelay().nanos());
  }

  private long backedOff(long timeout) {
    return backOffs == 0
        ? timeout
        : Math.max(
            timeout,
            (long) Math.min((double) MOST_PROBE_TIMEOUT, Math.scalb((double) timeout, backOffs)));
  }

  private void close() {
    congestion().close();
    send(new Packets.Close(headerBytes));
  }
}
