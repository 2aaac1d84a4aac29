package dev.sojourn.formats.exchange;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One direction of a captured TCP connection. Offsets count payload from the first that is known,
 * and times are those at the capture.
 */
final class ByteStream {
  /** A sequence number further off than any window belongs to something else. */
  private static final int FURTHEST = 1 << 30;

  /** RFC 9293, 3.7.1: every path carries this much in a segment. */
  private static final int LEAST_MSS = 536;

  private static final int ETHERNET_MSS = 1460;

  /** What options may take from the MSS. */
  private static final int MOST_OPTIONS = 40;

  private static final int MOST_UNACKNOWLEDGED = 256;

  private static final class Written {
    final Step step;
    long endOffset;

    Written(Step step, long endOffset) {
      this.step = step;
      this.endOffset = endOffset;
    }
  }

  boolean hasOrigin;
  boolean hasSent;
  boolean hasFin;

  /** The offset after the highest byte sent. */
  long sent;

  /** How much of the other direction its latest new data acknowledged. */
  long hadReceived;

  long lastDataTime;

  /** Whether its latest new data filled no segment, which shows that the sender had no more. */
  boolean ranEmpty;

  /** Its latest step, and whether further data may be added to that. */
  @Nullable Step latest;

  boolean isLatestOpen;

  private int nextSequence;
  private long acknowledged;
  private long allAcknowledgedTime;
  private int mss = -1;
  private int largest;
  private final Deque<Written> recent = new ArrayDeque<>(2);

  // One segment at a time is timed, and never one that was sent again (Karn).
  private long timedOffset = -1;
  private long timedSince;
  private long leastRoundTrip = -1;

  void beginAt(int sequence) {
    hasOrigin = true;
    nextSequence = sequence;
  }

  void limitSegmentsTo(int bytes) {
    mss = bytes <= 0 ? mss : mss < 0 ? bytes : Math.min(mss, bytes);
  }

  /** Returns a negative offset for a number that is before the origin, or far from the stream. */
  long offsetOf(int sequence) {
    int ahead = sequence - nextSequence;
    return !hasOrigin || ahead > FURTHEST || ahead < -FURTHEST ? -1 : sent + ahead;
  }

  boolean isShort(int payload) {
    int full = mss > 0 ? mss : Math.max(LEAST_MSS, Math.min(largest, ETHERNET_MSS));
    return payload < full - MOST_OPTIONS;
  }

  /** Returns since when all that it sent has been acknowledged, or the latest time if it is not. */
  long idleSince() {
    return acknowledged >= sent ? allAcknowledgedTime : Long.MAX_VALUE;
  }

  void begin(Step step) {
    latest = step;
    isLatestOpen = true;
    recent.add(new Written(step, sent));
    if (recent.size() > MOST_UNACKNOWLEDGED) {
      recent.remove();
    }
  }

  /** Adds new data to the latest step. Its payload is 0 if only an ACK showed it. */
  void extendTo(long offset, long time, int payload) {
    Written last = recent.getLast();
    last.step.bytes += offset - sent;
    last.step.end = time;
    last.endOffset = offset;
    nextSequence += (int) (offset - sent);
    sent = offset;
    lastDataTime = time;
    ranEmpty = payload > 0 && isShort(payload);
    largest = Math.max(largest, payload);
    if (timedOffset < 0 && payload > 0) {
      timedOffset = offset;
      timedSince = time;
    }
  }

  /** Notes old data that comes late or again, for which all after it had to wait. */
  void fill(long from, long to, long time) {
    timedOffset = -1;
    if (to <= acknowledged) {
      return;
    }
    for (Iterator<Written> back = recent.descendingIterator(); back.hasNext(); ) {
      Written written = back.next();
      if (written.endOffset <= from) {
        break;
      }
      written.step.end = time;
    }
  }

  /**
   * Takes the round trip from the capture to the sender, to tell which end the capture is nearer.
   */
  void acknowledge(long offset, long time, long roundTripToSender) {
    if (offset <= acknowledged) {
      return;
    }
    if (timedOffset >= 0 && offset >= timedOffset) {
      sampleRoundTrip(time - timedSince);
      timedOffset = -1;
    }
    for (Written written : roundTrip() > roundTripToSender ? recent : List.<Written>of()) {
      if (written.endOffset > offset) {
        break;
      }
      // Near the sender, only the ACK shows how long a large transfer's tail was queued. For a
      // small one, a delayed ACK would mislead more.
      if (written.endOffset > acknowledged && written.step.bytes > CapturedConnection.BURST_BYTES) {
        written.step.end = Math.max(written.step.end, time - roundTrip());
      }
    }
    acknowledged = Math.min(offset, sent);
    allAcknowledgedTime = time;
    while (recent.size() > 2
        && requireNonNull(Iterables.get(recent, 1)).endOffset <= acknowledged) {
      recent.remove();
    }
  }

  void sampleRoundTrip(long nanos) {
    leastRoundTrip = leastRoundTrip < 0 ? nanos : Math.min(leastRoundTrip, nanos);
  }

  /** Returns the least time from the capture to this stream's receiver and back, or 0. */
  long roundTrip() {
    return Math.max(0, leastRoundTrip);
  }

  /**
   * Cuts the latest step at an offset inside it, which had arrived by a time. The rest goes to a
   * step that the supplier begins.
   */
  void cutLatestAt(long offset, long time, Supplier<Step> begin) {
    Written last = recent.peekLast();
    if (last == null || !isLatestOpen || offset >= sent || offset <= sent - last.step.bytes) {
      return;
    }
    Step rest = begin.get();
    rest.bytes = sent - offset;
    rest.start = last.step.start;
    rest.end = last.step.end;
    last.step.bytes -= rest.bytes;
    last.step.end = Math.min(last.step.end, Math.max(last.step.start, time));
    last.endOffset = offset;
  }

  /**
   * Returns the last step that lies below an offset, or a small one across it, and adds no more to
   * it.
   */
  @Nullable Step lastWithin(long offset) {
    for (Iterator<Written> back = recent.descendingIterator(); back.hasNext(); ) {
      Written written = back.next();
      long bytes = written.step.bytes;
      if (written.endOffset <= offset
          || (bytes <= CapturedConnection.BURST_BYTES && written.endOffset - bytes < offset)) {
        isLatestOpen &= written.step != latest;
        return written.step;
      }
    }
    return null;
  }
}
