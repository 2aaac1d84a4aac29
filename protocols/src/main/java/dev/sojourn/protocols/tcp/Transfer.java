package dev.sojourn.protocols.tcp;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.netmodel.endpoint.Message;
import java.util.List;

/**
 * The sending side of an established connection: what to send when. {@link Recovery} deals with all
 * but plain ACKs.
 */
final class Transfer {
  /** What a transfer needs of the machine that it runs in. */
  interface Wire {
    long now();

    RandomStream random();

    void send(Segments.Data segment);

    void resend(Segments.Data segment);

    void restartTimeout();

    void ensureTimeout();

    void cancelTimeout();

    void wakeAt(long time);

    void sampled(long rttNanos);
  }

  final Wire wire;
  private final Tcp tcp;
  private final int mss;
  private final long receiveWindow;
  private final int headerBytes;
  private final boolean usesEcn;
  private final boolean marksEverything;
  private final RetransmissionTimeout rto;
  private final SendBuffer buffer = new SendBuffer();
  private final DeliverySampler sampler;
  private final Scoreboard board;
  private final Window window;
  private final CongestionControl.Controller controller;
  private final Pacing pacing;
  private final Recovery recovery;

  /** Is false while the recovery is at work, and afterwards what that says. */
  private boolean isCalm = true;

  private long acknowledged;
  private long nextByte;
  private long windowFullUntil;
  private boolean wasWindowLimited;
  private long lastSendAt;
  private long lastChanceAt;
  private long nextRtoSampleAfter;

  /** The time of the call being handled, since asking the wire takes four steps through memory. */
  private long now;

  Transfer(Tcp tcp, Wire wire, RetransmissionTimeout rto, int initialWindow) {
    this.tcp = tcp;
    this.wire = wire;
    this.rto = rto;
    mss = tcp.mssBytes();
    headerBytes = tcp.headerBytes();
    usesEcn = tcp.usesEcn();
    marksEverything = tcp.marksEverything();
    receiveWindow = tcp.receiveWindowBytes();
    sampler = new DeliverySampler(mss, tcp.congestion().needsDeliveryRate());
    board = new Scoreboard(sampler);
    window = new Window(this, initialWindow, mss);
    now = wire.now();
    lastSendAt = now;
    lastChanceAt = now;
    controller = tcp.congestion().open(window);
    pacing = new Pacing(tcp.pacing(), wire, window, controller);
    recovery = new Recovery(this, tcp, board, window, controller);
  }

  boolean wantsMessage() {
    return hasRoomFor(mss)
        && buffer.bytes() < mss
        && (pacing.allows(now) || pacing.allows(wire.now()));
  }

  boolean hasUnsent() {
    return buffer.bytes() > 0;
  }

  boolean isFinished() {
    return !hasUnsent() && board.size() == 0;
  }

  void add(Message message, long time) {
    now = time;
    noteIfIdle();
    if (board.size() == 0) {
      resume();
    }
    if (isCalm && message.bytes() == mss && !hasUnsent() && admitsNew(mss)) {
      sendNew(mss, List.of(message));
    } else {
      buffer.add(message);
    }
    send(false);
  }

  private void resume() {
    if (now - lastSendAt > rto.nanos() && controller.pacingRate() == 0) {
      // RFC 5681, 4.1: after a pause the old window says little about the path.
      window.setCwnd(Math.min(window.cwnd(), tcp.initialWindow()));
    }
    controller.onResume();
  }

  /**
   * A short segment, or one that may only be late, goes once it is clear that the load has no more.
   */
  void sendWhatFits(boolean isLoadDry) {
    now = wire.now();
    send(isLoadDry);
  }

  private void send(boolean isLoadDry) {
    lastChanceAt = now;
    if (!isCalm || hasUnsent()) {
      sendWaiting(isLoadDry);
    }
    if (!windowAdmits(mss)) {
      windowFullUntil = nextByte;
    }
  }

  private void sendWaiting(boolean isLoadDry) {
    while (true) {
      Flight again = isCalm ? null : recovery.nextLost();
      int length = (int) Math.min(mss, buffer.bytes());
      if (again == null && (length == mss || (length > 0 && isLoadDry)) && admitsNew(length)) {
        sendNew(length, buffer.take(length));
        continue;
      }
      again = again == null && isLoadDry ? recovery.nextOvertaken() : again;
      if (again == null || !admits(again.length)) {
        break;
      }
      sendAgain(again);
    }
  }

  /** Returns whether {@link #sendWhatFits} might do more if it knew that the load is dry. */
  boolean awaitsDryLoad() {
    return (hasUnsent() && buffer.bytes() < mss && admitsNew((int) buffer.bytes()))
        || (isInFastRecovery() && admits(mss) && board.nextOvertaken() != null);
  }

  void onAck(Segments.Ack ack, long time) {
    now = time;
    if (ack.next() < acknowledged) {
      return;
    }
    noteIfIdle();
    long newBytes = ack.next() - acknowledged;
    Flight last =
        isCalm && !ack.ece() && ack.sacks().isEmpty()
            ? board.acknowledgeWhole(acknowledged, ack.next())
            : null;
    wasWindowLimited = acknowledged < windowFullUntil;
    acknowledged = ack.next();
    if (last != null) {
      resetTimeout();
      learnFrom(sampler.concludePlain(now, last, newBytes));
    } else {
      takeUnusual(ack, newBytes);
    }
    send(false);
  }

  private void takeUnusual(Segments.Ack ack, long newBytes) {
    isCalm = false;
    int before = board.size();
    long lostBefore = board.lostBytes();
    board.acknowledge(acknowledged);
    board.sack(ack.sacks(), acknowledged);
    if (newBytes > 0) {
      recovery.onProgress(before - board.size());
    } else {
      recovery.onDuplicate(sampler.hasNews());
    }
    learnFrom(sampler.conclude(now, newBytes, board.lostBytes() - lostBefore, ack.ece()));
    recovery.judge(newBytes, ack.ece());
    isCalm = recovery.isCalm();
  }

  private void learnFrom(Feedback feedback) {
    sampleRtt(feedback);
    controller.onAck(feedback);
  }

  void onTimeout() {
    now = wire.now();
    isCalm = false;
    recovery.onTimeout();
    rto.backOff();
    sendAgain(board.oldest());
  }

  void resetTimeout() {
    if (board.size() == 0) {
      wire.cancelTimeout();
    } else {
      wire.restartTimeout();
    }
  }

  void pauseForTimeout() {
    pacing.holdUntil(now + rto.nanos());
  }

  /** RFC 6298's gains assume one sample a round trip. */
  private void sampleRtt(Feedback feedback) {
    if (feedback.rttNanos() < 0) {
      return;
    }
    wire.sampled(feedback.rttNanos());
    if (now - feedback.rttNanos() >= nextRtoSampleAfter) {
      nextRtoSampleAfter = now;
      rto.sample(feedback.rttNanos());
      if (feedback.acknowledged() > 0 && board.size() > 0) {
        wire.restartTimeout();
      }
    }
  }

  /**
   * Room that has gone unused since an earlier instant means that the load, not the path, set the
   * rate.
   */
  private void noteIfIdle() {
    if (sampler.measuresRate && now > lastChanceAt && wantsMessage()) {
      sampler.noteIdle(pipe());
    }
  }

  private boolean admitsNew(int length) {
    return hasRoomFor(length) && pacing.allows(now);
  }

  private boolean hasRoomFor(int length) {
    return windowAdmits(length) && nextByte + length - acknowledged <= receiveWindow;
  }

  private boolean admits(int length) {
    return windowAdmits(length) && pacing.allows(now);
  }

  private boolean windowAdmits(int length) {
    return pipe() + length <= window.wholeBytes();
  }

  private long pipe() {
    return isCalm ? board.pipe() : recovery.pipe();
  }

  private void sendNew(int length, List<Message> completed) {
    boolean isOnlyOne = board.size() == 0;
    Flight flight = board.add(nextByte, length, completed);
    sampler.sent(flight, now, isOnlyOne);
    nextByte += length;
    wire.send(segmentOf(flight, marksEverything || usesEcn, !isCalm && recovery.takeCwr()));
    if (isOnlyOne) {
      wire.ensureTimeout();
    }
    noteSent(length);
  }

  void sendAgain(Flight flight) {
    sampler.sent(flight, now, false);
    board.markResent(flight);
    // RFC 3168 does not let a retransmission be marked, but DCTCP's queues would drop it if not.
    wire.resend(segmentOf(flight, marksEverything, false));
    wire.ensureTimeout();
    noteSent(flight.length);
    if (tcp.sack() && flight == board.oldest()) {
      // RFC 6298, 5: the timer may not send it yet again within one timeout.
      wire.restartTimeout();
    }
  }

  private Segments.Data segmentOf(Flight flight, boolean isEcnCapable, boolean cwr) {
    return new Segments.Data(
        flight.start,
        flight.end(),
        flight.completed,
        isEcnCapable,
        cwr,
        flight.length + headerBytes);
  }

  private void noteSent(int length) {
    lastSendAt = now;
    pacing.sent(now, length, mss);
  }

  double cwndBytes() {
    return window.cwnd() * mss;
  }

  boolean wasWindowLimited() {
    return wasWindowLimited;
  }

  boolean isInFastRecovery() {
    return !isCalm && recovery.isFast();
  }

  double segmentsToCut() {
    return (double) (nextByte - acknowledged + recovery.freedByEcho()) / mss;
  }

  long acknowledged() {
    return acknowledged;
  }

  long nextByte() {
    return nextByte;
  }

  double pipeSegments() {
    return (double) pipe() / mss;
  }

  long smoothedRtt() {
    return rto.smoothedRtt();
  }
}
