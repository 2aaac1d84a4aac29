package dev.sojourn.protocols.tcp;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.netmodel.endpoint.Message;
import java.util.List;

/**
 * The sending side of an established connection. It takes messages, ACKs and timeouts, and sends
 * what cwnd, the receive window and the {@link Pacer} allow.
 *
 * <p>While nothing is lost, reordered or marked, it takes a fast path that bypasses {@link
 * LossRecovery}.
 */
final class DataSender {
  /** The clock, output and timers of the state machine that it runs in. */
  interface Connection {
    long now();

    RandomStream random();

    void send(Segments.Data segment);

    void resend(Segments.Data segment);

    void restartRtoTimer();

    void startRtoTimerIfStopped();

    void cancelRtoTimer();

    void startPacingTimer(long delayNanos);

    void recordRtt(long rttNanos);
  }

  final Connection connection;
  private final Tcp tcp;
  private final int mss;
  private final long receiveWindow;
  private final int headerBytes;
  private final boolean usesEcn;
  private final boolean isAlwaysEct;
  private final RetransmissionTimeout rto;
  private final SendBuffer unsent = new SendBuffer();
  private final RateSampler sampler;
  private final Scoreboard scoreboard;
  private final Window window;
  private final CongestionControl.Controller controller;
  private final Pacer pacer;
  private final LossRecovery recovery;

  /** Caches {@link LossRecovery#isIdle}, and is false while the slow path runs. */
  private boolean isOnFastPath = true;

  /** The oldest unacknowledged byte. */
  private long sndUna;

  /** The next new byte to send. */
  private long sndNxt;

  /** SND.NXT when cwnd was last full. The ACKs of data below this may grow cwnd. */
  private long cwndLimitedUntil;

  private boolean wasCwndLimited;
  private long lastSendTime;
  private long lastSendAttemptTime;
  private long lastRtoSampleTime;

  /** The time of the input being handled, cached because {@link Connection#now} is slower. */
  private long now;

  DataSender(Tcp tcp, Connection connection, RetransmissionTimeout rto, int initialWindow) {
    this.tcp = tcp;
    this.connection = connection;
    this.rto = rto;
    mss = tcp.mssBytes();
    headerBytes = tcp.headerBytes();
    usesEcn = tcp.usesEcn();
    isAlwaysEct = tcp.isAlwaysEct();
    receiveWindow = tcp.receiveWindowBytes();
    sampler = new RateSampler(mss, tcp.congestion().needsDeliveryRate());
    scoreboard = new Scoreboard(sampler);
    window = new Window(this, initialWindow, mss);
    now = connection.now();
    lastSendTime = now;
    lastSendAttemptTime = now;
    controller = tcp.congestion().open(window);
    pacer = new Pacer(tcp.pacing(), connection, window, controller);
    recovery = new LossRecovery(this, tcp, scoreboard, window, controller);
  }

  /** Returns whether a full segment could leave now, if there were the data for one. */
  boolean wantsMessage() {
    return windowsAllowNew(mss)
        && unsent.bytes() < mss
        && (pacer.allows(now) || pacer.allows(connection.now()));
  }

  boolean isAllAcknowledged() {
    return unsent.bytes() == 0 && scoreboard.isEmpty();
  }

  /** Returns whether a {@linkplain #onSendTimer push} might send something. */
  boolean needsPush() {
    return (unsent.bytes() > 0 && unsent.bytes() < mss && maySendNew((int) unsent.bytes()))
        || (isInFastRecovery() && mayRetransmit(mss) && scoreboard.nextHole() != null);
  }

  void onMessage(Message message, long time) {
    now = time;
    checkAppLimited();
    if (scoreboard.isEmpty()) {
      restartAfterIdle();
    }
    if (isOnFastPath && message.bytes() == mss && unsent.bytes() == 0 && maySendNew(mss)) {
      sendNew(mss, List.of(message));
    } else {
      unsent.add(message);
    }
    trySend(false);
  }

  private void restartAfterIdle() {
    if (now - lastSendTime > rto.nanos() && controller.pacingRate() == 0) {
      // RFC 5681, 4.1: after a pause the old window says little about the path.
      window.setCwnd(Math.min(window.cwnd(), tcp.initialWindow()));
    }
    controller.onResume();
  }

  /**
   * Sends what it can. A push means that the load has no more data now, so a short segment may go,
   * and so may the retransmission of a hole that is not yet marked lost.
   */
  void onSendTimer(boolean isPush, long time) {
    now = time;
    trySend(isPush);
  }

  void onAck(Segments.Ack ack, long time) {
    now = time;
    if (ack.next() < sndUna) {
      return;
    }
    checkAppLimited();
    long ackedBytes = ack.next() - sndUna;
    SentSegment last =
        isOnFastPath && !ack.ece() && ack.sacks().isEmpty()
            ? scoreboard.acknowledgeExactly(sndUna, ack.next())
            : null;
    wasCwndLimited = sndUna < cwndLimitedUntil;
    sndUna = ack.next();
    if (last != null) {
      resetRtoTimer();
      applyFeedback(sampler.finishInOrderAck(now, last, ackedBytes));
    } else {
      onAckSlowPath(ack, ackedBytes);
    }
    trySend(false);
  }

  private void onAckSlowPath(Segments.Ack ack, long ackedBytes) {
    isOnFastPath = false;
    int priorSegments = scoreboard.size();
    long priorLostBytes = scoreboard.totalLostBytes();
    scoreboard.acknowledge(sndUna);
    scoreboard.sack(ack.sacks());
    if (ackedBytes > 0) {
      recovery.onNewAck(priorSegments - scoreboard.size());
    } else {
      recovery.onDuplicateAck(sampler.hasNewDelivery());
    }
    long lostBytes = scoreboard.totalLostBytes() - priorLostBytes;
    applyFeedback(sampler.finishAck(now, ackedBytes, lostBytes, ack.ece()));
    recovery.afterAck(ackedBytes, ack.ece());
    isOnFastPath = recovery.isIdle();
  }

  private void applyFeedback(Feedback feedback) {
    sampleRtt(feedback);
    controller.onAck(feedback);
  }

  /** The RTO takes only one sample each round trip, as the gains of RFC 6298 assume. */
  private void sampleRtt(Feedback feedback) {
    if (feedback.rttNanos() < 0) {
      return;
    }
    connection.recordRtt(feedback.rttNanos());
    if (now - feedback.rttNanos() >= lastRtoSampleTime) {
      lastRtoSampleTime = now;
      rto.sample(feedback.rttNanos());
      if (feedback.acknowledged() > 0 && !scoreboard.isEmpty()) {
        connection.restartRtoTimer();
      }
    }
  }

  void onTimeout(long time) {
    now = time;
    isOnFastPath = false;
    recovery.onTimeout();
    rto.backOff();
    retransmit(scoreboard.oldest());
  }

  /** Restarts the retransmission timer, or stops it if nothing is outstanding. */
  void resetRtoTimer() {
    if (scoreboard.isEmpty()) {
      connection.cancelRtoTimer();
    } else {
      connection.restartRtoTimer();
    }
  }

  void pauseForRto() {
    pacer.holdUntil(now + rto.nanos(), now);
  }

  /** If room to send has gone unused since an earlier instant, the load is limiting the rate. */
  private void checkAppLimited() {
    if (sampler.measuresRate && now > lastSendAttemptTime && wantsMessage()) {
      sampler.onAppLimited(pipe());
    }
  }

  private void trySend(boolean isPush) {
    lastSendAttemptTime = now;
    if ((!isOnFastPath || unsent.bytes() > 0) && pacer.allows(now)) {
      sendPending(isPush);
    }
    if (!cwndAllows(mss)) {
      cwndLimitedUntil = sndNxt;
    }
  }

  /** Sends in the order of RFC 6675's NextSeg: lost segments, new data, and then other holes. */
  private void sendPending(boolean isPush) {
    do {
      SentSegment hole = isOnFastPath ? null : recovery.nextLost();
      int length = (int) Math.min(mss, unsent.bytes());
      if (hole == null && (length == mss || (length > 0 && isPush)) && windowsAllowNew(length)) {
        sendNew(length, unsent.take(length));
        continue;
      }
      hole = hole == null && isPush ? recovery.nextHole() : hole;
      if (hole == null || !cwndAllows(hole.length)) {
        return;
      }
      retransmit(hole);
    } while (pacer.allows(now));
  }

  private boolean maySendNew(int length) {
    return windowsAllowNew(length) && pacer.allows(now);
  }

  private boolean mayRetransmit(int length) {
    return cwndAllows(length) && pacer.allows(now);
  }

  private boolean windowsAllowNew(int length) {
    return cwndAllows(length) && sndNxt + length - sndUna <= receiveWindow;
  }

  private boolean cwndAllows(int length) {
    return pipe() + length <= window.cwndBytes();
  }

  /** Returns the bytes thought to be in the network. */
  long pipe() {
    return isOnFastPath ? scoreboard.pipe() : recovery.pipe();
  }

  private void sendNew(int length, List<Message> completed) {
    boolean isOnlyOutstanding = scoreboard.isEmpty();
    SentSegment segment = new SentSegment(sndNxt, length, completed);
    sampler.onSent(segment, now, isOnlyOutstanding);
    scoreboard.add(segment);
    sndNxt += length;
    connection.send(frameOf(segment, isAlwaysEct || usesEcn, !isOnFastPath && recovery.takeCwr()));
    if (isOnlyOutstanding) {
      connection.startRtoTimerIfStopped();
    }
    onSent(length);
  }

  void retransmit(SentSegment segment) {
    sampler.onSent(segment, now, false);
    scoreboard.markRetransmitted(segment);
    // RFC 3168 forbids ECT on a retransmission, but DCTCP's queues would drop one without it.
    connection.resend(frameOf(segment, isAlwaysEct, false));
    connection.startRtoTimerIfStopped();
    onSent(segment.length);
    if (tcp.sack() && segment == scoreboard.oldest()) {
      // RFC 6298, 5: the timer must not retransmit it again within one RTO.
      connection.restartRtoTimer();
    }
  }

  private Segments.Data frameOf(SentSegment segment, boolean isEct, boolean cwr) {
    return new Segments.Data(
        segment.start, segment.end(), segment.completed, isEct, cwr, segment.length + headerBytes);
  }

  private void onSent(int length) {
    lastSendTime = now;
    pacer.onSent(now, length, mss);
  }

  double cwndBytes() {
    return window.cwnd() * mss;
  }

  /** Returns whether cwnd was full while the data of the latest ACK was outstanding. */
  boolean wasCwndLimited() {
    return wasCwndLimited;
  }

  boolean isInFastRecovery() {
    return !isOnFastPath && recovery.isInFastRecovery();
  }

  /** Returns the bytes sent and not cumulatively acknowledged. */
  long flightSize() {
    return sndNxt - sndUna + recovery.bytesAckedByEce();
  }

  long sndUna() {
    return sndUna;
  }

  long sndNxt() {
    return sndNxt;
  }

  long srtt() {
    return rto.srtt();
  }
}
