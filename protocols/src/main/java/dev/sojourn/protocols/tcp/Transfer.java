package dev.sojourn.protocols.tcp;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.netmodel.endpoint.Message;
import dev.sojourn.settings.Size;

/**
 * The sending side of an established connection: what to send when, and what ACKs and timeouts
 * mean.
 */
final class Transfer {
  /** What a transfer needs of the machine that it runs in. */
  interface Wire {
    long now();

    RandomStream random();

    void transmit(Segments.Data segment, boolean isAgain);

    void restartTimeout();

    void ensureTimeout();

    void cancelTimeout();

    void wakeAt(long time);

    void sampled(long rttNanos);
  }

  private enum Phase {
    OPEN,
    FAST_RECOVERY,
    AFTER_TIMEOUT
  }

  /** RFC 5681, 3.2: how many segments duplicates may release outside a recovery. */
  private static final int LIMITED_TRANSMIT = 2;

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
  private Phase phase = Phase.OPEN;
  private long acknowledged;
  private long nextByte;
  private long recoveryEnd = -1;
  private long reducedAt;
  private long windowFullUntil;
  private long freedByEcho;
  private boolean wasWindowLimited;
  private int duplicates;

  /** Without SACK, each duplicate ACK stands for a segment that has left the network. */
  private int presumedArrived;

  private boolean hasSeenPartialAck;

  private boolean owesCwr;

  private long lastSendAt;
  private long lastChanceAt;
  private long nextRtoSampleAfter;

  /** The time of the call being handled, since asking the wire takes four steps through memory. */
  private long now;

  Transfer(Tcp tcp, Wire wire, RetransmissionTimeout rto, int initialWindow) {
    this.tcp = tcp;
    this.wire = wire;
    this.rto = rto;
    Size limit = tcp.receiveWindow();
    mss = tcp.mssBytes();
    headerBytes = tcp.headerBytes();
    usesEcn = tcp.usesEcn();
    marksEverything = tcp.marksEverything();
    receiveWindow = limit == null ? Long.MAX_VALUE : (long) limit.bytes();
    sampler = new DeliverySampler(mss);
    board = new Scoreboard(sampler::delivered);
    window = new Window(this, initialWindow);
    now = wire.now();
    lastSendAt = now;
    lastChanceAt = now;
    controller = tcp.congestion().open(window);
    pacing = new Pacing(tcp.pacing(), wire, window, controller);
  }

  boolean wantsMessage() {
    return buffer.bytes() < mss
        && hasRoomFor(mss)
        && (pacing.allows(now) || pacing.allows(wire.now()));
  }

  boolean hasUnsent() {
    return buffer.bytes() > 0;
  }

  boolean isFinished() {
    return !hasUnsent() && board.size() == 0;
  }

  void add(Message message) {
    now = wire.now();
    noteIfIdle();
    if (board.size() == 0 && now - lastSendAt > rto.nanos() && controller.pacingRate() == 0) {
      // RFC 5681, 4.1: after a pause the old window says little about the path.
      window.setCwnd(Math.min(window.cwnd(), tcp.initialWindow()));
    }
    if (board.size() == 0) {
      controller.onResume();
    }
    buffer.add(message);
    send(false);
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
    while (true) {
      Flight again = phase == Phase.OPEN ? null : board.nextLost();
      int length = (int) Math.min(mss, buffer.bytes());
      if (again == null && (length == mss || (length > 0 && isLoadDry)) && admitsNew(length)) {
        sendNew(length);
        continue;
      }
      again =
          again == null && isLoadDry && phase == Phase.FAST_RECOVERY
              ? board.nextOvertaken()
              : again;
      if (again == null || !admits(again.length)) {
        break;
      }
      sendAgain(again);
    }
    if (!windowAdmits(mss)) {
      windowFullUntil = nextByte;
    }
  }

  /** Returns whether {@link #sendWhatFits} might do more if it knew that the load is dry. */
  boolean awaitsDryLoad() {
    return (hasUnsent() && buffer.bytes() < mss && admitsNew((int) buffer.bytes()))
        || (phase == Phase.FAST_RECOVERY && admits(mss) && board.nextOvertaken() != null);
  }

  void onAck(Segments.Ack ack) {
    now = wire.now();
    if (ack.next() < acknowledged) {
      return;
    }
    noteIfIdle();
    long newBytes = ack.next() - acknowledged;
    int before = board.size();
    long lostBefore = board.lostBytes();
    wasWindowLimited = acknowledged < windowFullUntil;
    acknowledged = ack.next();
    board.acknowledge(acknowledged);
    board.sack(ack.sacks());
    if (newBytes > 0) {
      onProgress(before - board.size());
    } else if (board.size() > 0 && (!tcp.sack() || sampler.hasNews())) {
      duplicates++;
      presumedArrived +=
          !tcp.sack() && phase != Phase.AFTER_TIMEOUT && presumedArrived < board.size() - 1 ? 1 : 0;
    }
    Feedback feedback = sampler.conclude(now, newBytes, board.lostBytes() - lostBefore, ack.ece());
    sampleRtt(feedback);
    controller.onAck(feedback);
    endRecoveryIfDue();
    if (phase == Phase.OPEN && showsLoss()) {
      beginFastRecovery();
    } else if (phase == Phase.OPEN && ack.ece() && acknowledged > reducedAt) {
      reactToMark(newBytes);
    } else if (phase == Phase.FAST_RECOVERY && acknowledged >= reducedAt && board.oldest().isLost) {
      // RFC 5681, 4.3: the last cut was for a mark, and this loss is of the window after it.
      controller.onLoss();
      noteReduction();
    }
    send(false);
  }

  void onTimeout() {
    now = wire.now();
    // A timeout while repairing the last one says nothing new about the path.
    if (phase != Phase.AFTER_TIMEOUT) {
      controller.onTimeout();
    }
    window.collapse();
    rto.backOff();
    phase = Phase.AFTER_TIMEOUT;
    recoveryEnd = nextByte;
    duplicates = 0;
    presumedArrived = 0;
    noteReduction();
    board.loseAll();
    sendAgain(board.oldest());
  }

  private void onProgress(int segments) {
    duplicates = 0;

    boolean isPartial = !tcp.sack() && phase == Phase.FAST_RECOVERY && acknowledged < recoveryEnd;
    presumedArrived = isPartial ? Math.max(0, presumedArrived - (segments - 1)) : 0;
    if (board.size() == 0) {
      wire.cancelTimeout();
    } else if (!isPartial || !hasSeenPartialAck) {
      // RFC 6582 restarts for the first partial ACK only, so that many losses end in a timeout.
      wire.restartTimeout();
    }
    if (isPartial) {
      hasSeenPartialAck = true;
      board.loseOldest();
      sendAgain(board.oldest());
    }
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

  private void endRecoveryIfDue() {
    if (phase == Phase.OPEN || acknowledged < recoveryEnd) {
      return;
    }
    if (phase == Phase.FAST_RECOVERY && !tcp.sack()) {
      // RFC 6582, 3.2 step 3: no burst when the last hole is filled.
      window.setCwnd(Math.min(window.cwnd(), Math.max(outstandingSegments(), 1) + 1));
    }
    phase = Phase.OPEN;
    controller.onRecovered();
  }

  /**
   * Without SACK, duplicates that needless retransmissions caused must not start another recovery.
   */
  private boolean showsLoss() {
    boolean hasEnoughDuplicates = duplicates >= Scoreboard.DUPLICATE_THRESHOLD;
    return board.size() > 0
        && (tcp.sack()
            ? hasEnoughDuplicates || board.oldest().isLost
            : hasEnoughDuplicates && acknowledged > recoveryEnd);
  }

  private void beginFastRecovery() {
    board.loseOldest();
    if (acknowledged >= reducedAt) {
      controller.onLoss();
      noteReduction();
    }
    phase = Phase.FAST_RECOVERY;
    recoveryEnd = nextByte;
    hasSeenPartialAck = false;
    if (!board.oldest().isResent) {
      sendAgain(board.oldest());
      wire.restartTimeout();
    }
  }

  /**
   * RFC 3168, 6.1.2: below two segments the window goes to one, and below that the sender waits a
   * timeout.
   */
  private void reactToMark(long newBytes) {
    double before = window.cwnd();
    freedByEcho = newBytes;
    controller.onMark();
    freedByEcho = 0;
    noteReduction();
    if (before < 3 && !tcp.congestion().needsEveryMark() && window.cwnd() == window.ssthresh()) {
      window.setCwnd(1);
      if (before < 2) {
        pacing.holdUntil(now + rto.nanos());
      }
    }
  }

  private void noteReduction() {
    reducedAt = nextByte;
    owesCwr = usesEcn;
  }

  /**
   * Room that has gone unused since an earlier instant means that the load, not the path, set the
   * rate.
   */
  private void noteIfIdle() {
    if (now > lastChanceAt && wantsMessage()) {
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
    return (double) (pipe() + length) <= window.cwnd() * mss;
  }

  private long pipe() {
    int credit =
        phase == Phase.OPEN ? Math.min(LIMITED_TRANSMIT, presumedArrived) : presumedArrived;
    return Math.max(0, board.pipe() - (long) credit * mss);
  }

  private void sendNew(int length) {
    Flight flight = board.add(nextByte, length, buffer.take(length));
    sampler.sent(flight, now, board.size() == 1);
    nextByte += length;
    transmit(flight, false, owesCwr);
    owesCwr = false;
  }

  private void sendAgain(Flight flight) {
    sampler.sent(flight, now, false);
    board.markResent(flight);
    transmit(flight, true, false);
    if (tcp.sack() && flight == board.oldest()) {
      // RFC 6298, 5: the timer may not send it yet again within one timeout.
      wire.restartTimeout();
    }
  }

  /** RFC 3168 does not let a retransmission be marked, but DCTCP's queues would drop it if not. */
  private void transmit(Flight flight, boolean isAgain, boolean cwr) {
    wire.transmit(
        new Segments.Data(
            flight.start,
            flight.end(),
            flight.completed,
            marksEverything || (usesEcn && !isAgain),
            cwr,
            flight.length + headerBytes),
        isAgain);
    wire.ensureTimeout();
    lastSendAt = now;
    pacing.sent(now, flight.length, mss);
  }

  double cwndBytes() {
    return window.cwnd() * mss;
  }

  boolean wasWindowLimited() {
    return wasWindowLimited;
  }

  boolean isInFastRecovery() {
    return phase == Phase.FAST_RECOVERY;
  }

  /** The ACK that echoes a mark has just freed some, which a duplicate ACK would not have. */
  double segmentsToCut() {
    return (double) (nextByte - acknowledged + freedByEcho) / mss;
  }

  private double outstandingSegments() {
    return (double) (nextByte - acknowledged) / mss;
  }

  double pipeSegments() {
    return (double) pipe() / mss;
  }

  long smoothedRtt() {
    return rto.smoothedRtt();
  }
}
