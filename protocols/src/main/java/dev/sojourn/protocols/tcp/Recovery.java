package dev.sojourn.protocols.tcp;

import org.jspecify.annotations.Nullable;

/** What duplicates, SACK blocks, marks and timeouts mean, and what they do to the window. */
final class Recovery {
  private enum Phase {
    OPEN,
    FAST,
    AFTER_TIMEOUT
  }

  /** RFC 5681, 3.2: how many segments duplicates may release outside a recovery. */
  private static final int LIMITED_TRANSMIT = 2;

  private final Transfer transfer;
  private final Tcp tcp;
  private final int mss;
  private final Scoreboard board;
  private final Window window;
  private final CongestionControl.Controller controller;

  private Phase phase = Phase.OPEN;
  private long end = -1;
  private long reducedAt;
  private long freedByEcho;
  private int duplicates;

  /** Without SACK, each duplicate ACK stands for a segment that has left the network. */
  private int presumedArrived;

  private boolean hasSeenPartialAck;
  private boolean owesCwr;

  Recovery(
      Transfer transfer,
      Tcp tcp,
      Scoreboard board,
      Window window,
      CongestionControl.Controller controller) {
    this.transfer = transfer;
    this.tcp = tcp;
    this.mss = tcp.mssBytes();
    this.board = board;
    this.window = window;
    this.controller = controller;
  }

  /** Returns whether it has no say in what is sent, nor in a new ACK without blocks or an echo. */
  boolean isCalm() {
    return phase == Phase.OPEN
        && duplicates == 0
        && presumedArrived == 0
        && !owesCwr
        && board.isClean();
  }

  boolean isFast() {
    return phase == Phase.FAST;
  }

  long pipe() {
    int credit =
        phase == Phase.OPEN ? Math.min(LIMITED_TRANSMIT, presumedArrived) : presumedArrived;
    return Math.max(0, board.pipe() - (long) credit * mss);
  }

  /** The ACK that echoes a mark has just freed some, which a duplicate ACK would not have. */
  long freedByEcho() {
    return freedByEcho;
  }

  @Nullable Flight nextLost() {
    return phase == Phase.OPEN ? null : board.nextLost();
  }

  @Nullable Flight nextOvertaken() {
    return phase == Phase.FAST ? board.nextOvertaken() : null;
  }

  /** Returns whether the new segment being sent must say that the window was reduced. */
  boolean takeCwr() {
    boolean owed = owesCwr;
    owesCwr = false;
    return owed;
  }

  /** Takes an ACK that acknowledged nothing more, and whether its blocks told anything new. */
  void onDuplicate(boolean hasNews) {
    if (board.size() > 0 && (!tcp.sack() || hasNews)) {
      duplicates++;
      presumedArrived +=
          !tcp.sack() && phase != Phase.AFTER_TIMEOUT && presumedArrived < board.size() - 1 ? 1 : 0;
    }
  }

  void onProgress(int segments) {
    duplicates = 0;
    boolean isPartial = !tcp.sack() && phase == Phase.FAST && transfer.acknowledged() < end;
    presumedArrived = isPartial ? Math.max(0, presumedArrived - (segments - 1)) : 0;
    // RFC 6582 restarts for the first partial ACK only, so that many losses end in a timeout.
    if (!isPartial || !hasSeenPartialAck) {
      transfer.resetTimeout();
    }
    if (isPartial) {
      hasSeenPartialAck = true;
      board.loseOldest();
      transfer.sendAgain(board.oldest());
    }
  }

  /** Ends or begins a recovery, once the congestion control has seen an ACK. */
  void judge(long newBytes, boolean echoesMark) {
    long acknowledged = transfer.acknowledged();
    if (phase != Phase.OPEN && acknowledged >= end) {
      finish();
    }
    if (phase == Phase.OPEN && showsLoss()) {
      beginFast();
    } else if (phase == Phase.OPEN && echoesMark && acknowledged > reducedAt) {
      reactToMark(newBytes);
    } else if (phase == Phase.FAST && acknowledged >= reducedAt && board.oldest().isLost) {
      // RFC 5681, 4.3: the last cut was for a mark, and this loss is of the window after it.
      controller.onLoss();
      noteReduction();
    }
  }

  void onTimeout() {
    // A timeout while repairing the last one says nothing new about the path.
    if (phase != Phase.AFTER_TIMEOUT) {
      controller.onTimeout();
    }
    window.collapse();
    phase = Phase.AFTER_TIMEOUT;
    end = transfer.nextByte();
    duplicates = 0;
    presumedArrived = 0;
    noteReduction();
    board.loseAll();
  }

  private void finish() {
    if (phase == Phase.FAST && !tcp.sack()) {
      // RFC 6582, 3.2 step 3: no burst when the last hole is filled.
      double outstanding = (double) (transfer.nextByte() - transfer.acknowledged()) / mss;
      window.setCwnd(Math.min(window.cwnd(), Math.max(outstanding, 1) + 1));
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
            : hasEnoughDuplicates && transfer.acknowledged() > end);
  }

  private void beginFast() {
    board.loseOldest();
    if (transfer.acknowledged() >= reducedAt) {
      controller.onLoss();
      noteReduction();
    }
    phase = Phase.FAST;
    end = transfer.nextByte();
    hasSeenPartialAck = false;
    if (!board.oldest().isResent) {
      transfer.sendAgain(board.oldest());
      transfer.resetTimeout();
    }
  }

  /**
   * RFC 3168, 6.1.2 and RFC 9438, 4.6: marks may take a small window down to one segment. If it is
   * there already, the sender waits a timeout.
   */
  private void reactToMark(long newBytes) {
    double before = window.cwnd();
    freedByEcho = newBytes;
    controller.onMark();
    freedByEcho = 0;
    noteReduction();
    if (before < 3 && !tcp.congestion().needsEveryMark() && window.cwnd() == window.ssthresh()) {
      window.reduceBelowFloor();
      if (before <= 1) {
        transfer.pauseForTimeout();
      }
    }
  }

  private void noteReduction() {
    reducedAt = transfer.nextByte();
    owesCwr = tcp.usesEcn();
  }
}
