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

    /** Starts the timer of a tail loss probe, or with 0 stops it. */
    void setProbeTimer(long delayNanos);

    /** Starts RACK's reordering timer, or with 0 stops it. */
    void setReorderTimer(long delayNanos);

    void startPacingTimer(long delayNanos);

    void recordRtt(long rttNanos);
  }

  final Connection connection;
  private final Tcp tcp;
  private final TcpConfig config;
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

  /** The bytes that the reordering timer marked lost, which the next ACK reports. */
  private long lostByTimer;

  private long lastSendTime;
  private long lastSendAttemptTime;
  private long lastRtoSampleTime;
  private long minRtt;
  private long probeScheduledAt = -1;

  /** Whether a tail loss probe is due, which the next new segment will be, whatever cwnd is. */
  private boolean isProbeDue;

  /** The time of the input being handled, cached because {@link Connection#now} is slower. */
  private long now;

  DataSender(
      Tcp tcp,
      TcpConfig config,
      Connection connection,
      RetransmissionTimeout rto,
      int initialWindow) {
    this.tcp = tcp;
    this.config = config;
    this.connection = connection;
    this.rto = rto;
    mss = tcp.mssBytes();
    headerBytes = tcp.headerBytes();
    usesEcn = tcp.usesEcn();
    isAlwaysEct = tcp.isAlwaysEct();
    receiveWindow = tcp.receiveWindowBytes();
    sampler = new RateSampler(mss, tcp.congestion().needsDeliveryRate());
    scoreboard = new Scoreboard(sampler, config.rack);
    window = new Window(this, config, initialWindow, mss, tcp.pacing());
    now = connection.now();
    minRtt = rto.srtt() > 0 ? rto.srtt() : Long.MAX_VALUE;
    lastSendTime = now;
    lastSendAttemptTime = now;
    controller = tcp.congestion().open(window);
    pacer = new Pacer(tcp.pacing(), config.bursts, connection, window, controller);
    recovery = new LossRecovery(this, tcp, config, scoreboard, window, controller);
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
    return isProbeDue
        || (unsent.bytes() > 0 && unsent.bytes() < mss && maySendNew((int) unsent.bytes()))
        || (isInFastRecovery() && mayRetransmit(mss) && recovery.nextHole() != null);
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
    if (isPush && isProbeDue) {
      // RFC 8985, 7.3: with no new data, the probe is the last segment again.
      isProbeDue = false;
      recovery.probe.onSent(sndNxt, true);
      retransmit(scoreboard.newest());
    }
  }

  /** Returns false if no probe may be sent, since one is out or a recovery is under way. */
  boolean onProbeTimer(long time) {
    now = time;
    if (scoreboard.isEmpty() || !recovery.mayProbe()) {
      return false;
    }
    isProbeDue = true;
    isOnFastPath = false;
    connection.restartRtoTimer();
    trySend(false);
    return true;
  }

  void onReorderTimer(long time) {
    now = time;
    long priorLostBytes = scoreboard.totalLostBytes();
    recovery.onReorderTimer(now);
    lostByTimer += scoreboard.totalLostBytes() - priorLostBytes;
    isOnFastPath = recovery.isIdle();
    trySend(false);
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
      if (!config.timestamps) {
        resetRtoTimer();
      }
      applyFeedback(sampler.finishInOrderAck(now, last, ackedBytes), ack);
    } else {
      onAckSlowPath(ack, ackedBytes);
    }
    if (config.tlp && ackedBytes > 0) {
      scheduleProbe();
    }
    trySend(false);
  }

  private void onAckSlowPath(Segments.Ack ack, long ackedBytes) {
    isOnFastPath = false;
    int priorSegments = scoreboard.size();
    long priorLostBytes = scoreboard.totalLostBytes();
    isProbeDue = false;
    if (scoreboard.rack != null) {
      scoreboard.rack.beginAck(now, ack.tsEcr(), minRtt);
    }
    scoreboard.acknowledge(sndUna);
    scoreboard.sack(ack.sacks());
    if (ackedBytes > 0) {
      recovery.onNewAck(priorSegments - scoreboard.size());
    } else {
      recovery.onDuplicateAck(sampler.newlyDelivered() > 0);
    }
    recovery.beforeFeedback(ack, ackedBytes, now);
    long lostBytes = scoreboard.totalLostBytes() - priorLostBytes;
    long deliveredBytes = sampler.newlyDelivered();
    applyFeedback(sampler.finishAck(now, ackedBytes, lostBytes + lostByTimer, ack.ece()), ack);
    lostByTimer = 0;
    recovery.afterAck(ackedBytes, deliveredBytes, lostBytes, ack.ece());
    isOnFastPath = recovery.isIdle();
  }

  private void applyFeedback(Feedback feedback, Segments.Ack ack) {
    if (feedback.rttNanos() >= 0 && feedback.rttNanos() < minRtt) {
      minRtt = feedback.rttNanos();
    }
    if (config.timestamps) {
      sampleEveryRtt(feedback, ack);
    } else {
      sampleRtt(feedback);
    }
    controller.onAck(feedback);
  }

  /** RFC 7323, 4.1: an ACK of new data measures the round trip, even for a retransmission. */
  private void sampleEveryRtt(Feedback feedback, Segments.Ack ack) {
    long rtt = feedback.acknowledged() > 0 ? now - ack.tsEcr() : feedback.rttNanos();
    if (rtt >= 0) {
      connection.recordRtt(rtt);
      rto.sample(rtt);
    }
    if (feedback.acknowledged() > 0) {
      resetRtoTimer();
    }
  }

  private void scheduleProbe() {
    probeScheduledAt = now;
    boolean isWanted = !scoreboard.isEmpty() && (isOnFastPath || recovery.mayProbe());
    connection.setProbeTimer(
        isWanted ? TailLossProbe.timeout(rto.srtt(), scoreboard.size(), tcp.minRto().nanos()) : 0);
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
    isProbeDue = false;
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
    return isOnFastPath
        ? scoreboard.pipe() + length <= window.cwndBytes()
        : isProbeDue || recovery.pipe() + length <= recovery.cwndBytes();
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
    if (isProbeDue) {
      isProbeDue = false;
      recovery.probe.onSent(sndNxt, false);
    } else if (config.tlp && (now != probeScheduledAt || scoreboard.size() <= 2)) {
      scheduleProbe();
    }
    onSent(length);
  }

  void retransmit(SentSegment segment) {
    sampler.onSent(segment, now, false);
    scoreboard.markRetransmitted(segment);
    recovery.onRetransmitted(now);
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
        segment.start,
        segment.end(),
        segment.completed,
        isEct,
        cwr,
        segment.length + headerBytes,
        pacer.endsBurst(now, segment.length, mss),
        config.timestamps ? now : Segments.NO_TIMESTAMP);
  }

  private void onSent(int length) {
    if (!isOnFastPath) {
      recovery.onSent(length);
    }
    lastSendTime = now;
    pacer.onSent(now, length, mss);
  }

  double cwndBytes() {
    return isOnFastPath ? window.cwnd() * mss : recovery.reportedCwndBytes();
  }

  /** Returns whether cwnd was full while the data of the latest ACK was outstanding. */
  boolean wasCwndLimited() {
    return wasCwndLimited;
  }

  /** Once segments have been reordered, a SACK is as good a sign as a cumulative ACK. */
  boolean growsOnSack() {
    return config.wholeSegments && scoreboard.rack != null && scoreboard.rack.hasSeenReordering();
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
