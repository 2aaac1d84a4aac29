package dev.sojourn.protocols.tcp;

import dev.sojourn.netmodel.endpoint.Message;
import dev.sojourn.protocols.kit.MachineContext;
import dev.sojourn.protocols.support.SendBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The sending side of an established connection. It takes messages, ACKs and timeouts, and sends
 * what cwnd, the receive window and the {@link Pacer} allow.
 *
 * <p>While nothing is lost, reordered or marked, it takes a fast path that bypasses {@link
 * LossRecovery}.
 */
final class DataSender implements SenderState {
  /** The output and timers of the state machine that it runs in. */
  interface Connection {

    void send(Segments.Data segment);

    void resend(Segments.Data segment);

    /** Is told that ACKs, and not the timer, have begun the repair of a loss. */
    void countFastRetransmit();

    void restartRtoTimer();

    void startRtoTimerIfStopped();

    void cancelRtoTimer();

    /** Starts the timer of a tail loss probe, or with 0 stops it. */
    void setProbeTimer(long delayNanos);

    /** Starts RACK's reordering timer, or with 0 stops it. */
    void setReorderTimer(long delayNanos);

    void startPacingTimer(long delayNanos);
  }

  final Connection connection;
  private final MachineContext context;
  private final WindowMeters meters;
  final RecoveryTimers timers;
  private final Tcp tcp;
  private final TcpConfig config;
  private final int mss;
  private final long receiveWindow;
  private final int headerBytes;
  private final boolean usesEcn;
  private final boolean isAlwaysEct;
  private final boolean isL4s;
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

  /** The most marked bytes that accurate ECN has reported. */
  private long markedBytes;

  /** Whether a tail loss probe is due, which the next new segment will be, whatever cwnd is. */
  private boolean isProbeDue;

  /** The time of the input being handled, cached because {@link MachineContext#now} is slower. */
  private long now;

  DataSender(
      Tcp tcp,
      TcpConfig config,
      Connection connection,
      MachineContext context,
      WindowMeters meters,
      RetransmissionTimeout rto,
      int initialWindow) {
    this.context = context;
    this.meters = meters;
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
    isL4s = tcp.congestion().isL4s();
    timers =
        new RecoveryTimers(
            connection, scoreboard, rto, meters, config.timestamps, tcp.minRto().nanos());
    window = new Window(this, context, config.windowRules(tcp), initialWindow);
    now = context.now();

    lastSendTime = now;
    lastSendAttemptTime = now;
    controller = tcp.congestion().open(window);
    sampler.tellLossesTo(controller);
    pacer = new Pacer(tcp.pacing(), config.bursts, connection, window, controller);
    recovery = new LossRecovery(this, tcp, config, scoreboard, window, controller);
  }

  /** Returns whether a full segment could leave now, if there were the data for one. */
  boolean wantsMessage() {
    return windowsAllowNew(mss)
        && unsent.bytes() < mss
        && (pacer.allows(now) || pacer.allows(context.now()));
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
        isOnFastPath && !ack.ece() && ack.sacks().isEmpty() && ack.report() == null
            ? scoreboard.acknowledgeExactly(sndUna, ack.next())
            : null;
    wasCwndLimited = sndUna < cwndLimitedUntil;
    sndUna = ack.next();
    if (last != null) {
      if (!config.timestamps) {
        timers.resetRto();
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
      scoreboard.rack.beginAck(now, ack.tsEcr(), timers.minRtt());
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
    Segments.Report report = ack.report();
    long marked = ack.ece() ? ackedBytes : newlyMarked(report);
    long arrivedAt = report != null ? report.arrivedAt() : -1;
    if (report != null && !report.hops().isEmpty()) {
      controller.onTelemetry(report.hops());
    }
    applyFeedback(
        sampler.finishAck(
            now, ackedBytes, lostBytes + lostByTimer, marked, sampler.rttByKarn(now), arrivedAt),
        ack);
    lostByTimer = 0;
    recovery.afterAck(ackedBytes, deliveredBytes, lostBytes, marked >= 0);
    isOnFastPath = recovery.isIdle();
  }

  /** RFC 9768, 3.2.3: the count survives lost ACKs. Returns -1 if it has not grown. */
  private long newlyMarked(Segments.@Nullable Report report) {
    if (report == null || report.markedBytes() <= markedBytes) {
      return -1;
    }
    long growth = report.markedBytes() - markedBytes;
    markedBytes += growth;
    return growth;
  }

  private void applyFeedback(Feedback feedback, Segments.Ack ack) {
    timers.onAck(feedback.rttNanos(), feedback.acknowledged() > 0, ack.tsEcr(), now);
    controller.onAck(feedback);
  }

  private void scheduleProbe() {
    timers.scheduleProbe(isOnFastPath || recovery.mayProbe(), now);
  }

  void onTimeout(long time) {
    now = time;
    isOnFastPath = false;
    isProbeDue = false;
    recovery.onTimeout();
    rto.backOff();
    retransmit(scoreboard.oldest());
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

  @Override
  public long pipe() {
    return isOnFastPath ? scoreboard.pipe() : recovery.pipe();
  }

  private void sendNew(int length, List<Message> completed) {
    boolean isOnlyOutstanding = scoreboard.isEmpty();
    SentSegment segment = new SentSegment(sndNxt, length, completed);
    sampler.onSent(segment, now, scoreboard.pipe(), isOnlyOutstanding);
    scoreboard.add(segment);
    sndNxt += length;
    connection.send(frameOf(segment, isAlwaysEct || usesEcn, !isOnFastPath && recovery.takeCwr()));
    if (isOnlyOutstanding) {
      connection.startRtoTimerIfStopped();
    }
    if (isProbeDue) {
      isProbeDue = false;
      recovery.probe.onSent(sndNxt, false);
    } else if (config.tlp && timers.isProbeOutdated(now)) {
      scheduleProbe();
    }
    onSent(length);
  }

  void retransmit(SentSegment segment) {
    sampler.onSent(segment, now, scoreboard.pipe(), false);
    scoreboard.markRetransmitted(segment);
    recovery.onRetransmitted(segment, now);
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
        config.timestamps ? now : Segments.NO_TIMESTAMP,
        isL4s);
  }

  private void onSent(int length) {
    if (!isOnFastPath) {
      recovery.onSent(length);
    }
    lastSendTime = now;
    pacer.onSent(now, length, mss);
  }

  void recordWindow() {
    meters.record(isOnFastPath ? window.cwnd() * mss : recovery.reportedCwndBytes(), window);
  }

  void close() {
    meters.close(window);
  }

  double bitsPerSecond() {
    return window.bitsPerSecond(controller.pacingRate());
  }

  @Override
  public boolean wasCwndLimited() {
    return wasCwndLimited;
  }

  /** Once segments have been reordered, a SACK is as good a sign as a cumulative ACK. */
  @Override
  public boolean growsOnSack() {
    return config.wholeSegments && scoreboard.rack != null && scoreboard.rack.hasSeenReordering();
  }

  @Override
  public boolean isInFastRecovery() {
    return !isOnFastPath && recovery.isInFastRecovery();
  }

  /** Returns the bytes sent and not cumulatively acknowledged. */
  @Override
  public long flightSize() {
    return sndNxt - sndUna + recovery.bytesAckedByEce();
  }

  long sndUna() {
    return sndUna;
  }

  long sndNxt() {
    return sndNxt;
  }

  @Override
  public long srtt() {
    return rto.srtt();
  }
}
