package dev.sojourn.protocols.tcp;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Detects losses by time (RFC 8985, section 6): a segment is lost if one sent after it has been
 * delivered, and a round trip and the reordering window have passed. Times are nanoseconds.
 */
final class Rack {
  /** For how many recoveries a widened reordering window lasts. */
  private static final int REO_WND_PERSIST = 16;

  /** One sending of a segment other than its first. */
  private record Retransmission(SentSegment segment, long sentTime) {}

  private final Scoreboard scoreboard;

  /** In the order of sending. First sendings are in that order on the scoreboard itself. */
  private final Deque<Retransmission> retransmissions = new ArrayDeque<>(0);

  // Of the most recently sent segment that has been delivered.
  private long xmitTime = -1;
  private long endSeq;
  private long rtt;

  /** The highest byte that was known to be delivered before the ACK being handled, and with it. */
  private long fack;

  private long nextFack;
  private boolean hasSeenReordering;
  private int reoWndMult = 1;
  private int reoWndPersist;
  private long dsackRound = -1;

  // Of the ACK being handled.
  private long now;
  private long tsEcr;
  private long minRtt;

  Rack(Scoreboard scoreboard) {
    this.scoreboard = scoreboard;
  }

  void onRetransmitted(SentSegment segment) {
    retransmissions.add(new Retransmission(segment, segment.sentTime));
  }

  /** Takes the time that the ACK echoes, which is negative without timestamps. */
  void beginAck(long time, long echoed, long leastRtt) {
    now = time;
    tsEcr = echoed;
    minRtt = leastRtt;
    fack = nextFack;
  }

  /** Steps 2 and 3. The ACK of a retransmitted segment may be for an earlier sending of it. */
  void onDelivered(SentSegment segment, boolean isCumulative) {
    nextFack = Math.max(nextFack, segment.end());
    hasSeenReordering |= segment.end() < fack && !segment.wasEverRetransmitted;
    if (segment.wasEverRetransmitted
        && (now - segment.sentTime < minRtt
            || (isCumulative && tsEcr >= 0 && tsEcr < segment.sentTime))) {
      return;
    }
    if (!wasSentBeforeDelivered(segment)) {
      xmitTime = segment.sentTime;
      endSeq = segment.end();
      rtt = now - segment.sentTime;
    } else if (now - segment.sentTime > rtt && xmitTime + rtt < now) {
      // It was overtaken. Its longer round trip gives its neighbours more time too.
      rtt = now - segment.sentTime;
    }
  }

  /** Step 4: each round trip with a needless retransmission widens the reordering window. */
  void onDsack(long sndUna, long sndNxt) {
    hasSeenReordering = true;
    if (sndUna >= dsackRound) {
      dsackRound = sndNxt;
      reoWndMult++;
      reoWndPersist = REO_WND_PERSIST;
    }
  }

  void noteReordering() {
    hasSeenReordering = true;
  }

  boolean hasSeenReordering() {
    return hasSeenReordering;
  }

  void onRecovered() {
    if (--reoWndPersist <= 0) {
      reoWndMult = 1;
    }
  }

  /** Step 5. Returns how long it is until more segments may be found lost, or 0 if none may. */
  long detectLosses(long time, long srtt, boolean isInRecovery) {
    boolean trustsOrder = !hasSeenReordering && (isInRecovery || scoreboard.hasDupThreshSacked());
    long reoWnd = trustsOrder ? 0 : Math.min(reoWndMult * (minRtt / 4), srtt);
    long lostIfSentBy = time - rtt - reoWnd;
    long wait = 0;
    for (SentSegment first;
        (first = scoreboard.firstUnjudged()) != null && wasSentBeforeDelivered(first); ) {
      if (first.sentTime > lostIfSentBy) {
        wait = first.sentTime - lostIfSentBy;
        break;
      }
      scoreboard.markLost(first);
    }
    while (!retransmissions.isEmpty()) {
      SentSegment segment = retransmissions.element().segment();
      if (segment.sentTime == retransmissions.element().sentTime()
          && scoreboard.isRetransmissionOut(segment)) {
        if (!wasSentBeforeDelivered(segment)) {
          break;
        }
        if (segment.sentTime > lostIfSentBy) {
          return Math.max(wait, segment.sentTime - lostIfSentBy);
        }
        scoreboard.markLost(segment);
      }
      retransmissions.remove();
    }
    return wait;
  }

  private boolean wasSentBeforeDelivered(SentSegment segment) {
    return segment.sentTime < xmitTime || (segment.sentTime == xmitTime && segment.end() < endSeq);
  }
}
