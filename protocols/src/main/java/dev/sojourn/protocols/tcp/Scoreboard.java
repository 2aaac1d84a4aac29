package dev.sojourn.protocols.tcp;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The outstanding segments, which of them are SACKed or lost, and which to retransmit next (RFC
 * 6675). Its cursors only move forward, so an ACK costs no more in a large window than in a small
 * one.
 */
final class Scoreboard {
  /** How many duplicate ACKs, or SACKed segments above it, show that a segment is lost. */
  static final int DUP_THRESH = 3;

  private final RateSampler sampler;

  /** Null if losses are detected by counting SACKed segments. */
  final @Nullable Rack rack;

  // Segments are numbered from 0 in the order of their first sending. The ring holds [first, next).
  private @Nullable SentSegment[] ring = new SentSegment[16];
  private long first;
  private long next;

  /** Every segment below this number is SACKed, marked lost or, under RACK, retransmitted. */
  private long lossCursor;

  /** Every segment below this number is SACKed or has been retransmitted. */
  private long retransmitCursor;

  // The numbers of the DUP_THRESH highest SACKed segments.
  private long highestSacked = -1;
  private long secondHighestSacked = -1;
  private long thirdHighestSacked = -1;

  /** The blocks of the last ACK that had any. */
  private List<Segments.Range> lastBlocks = List.of();

  /** The end of the highest segment that was ever retransmitted. */
  private long retransmittedUntil;

  private long pipe;
  private long totalLostBytes;

  /** How many outstanding segments are marked lost and not SACKed. */
  private int lostSegments;

  /** How many have a retransmission that is thought to be in the network. */
  private int retransmissionsOut;

  Scoreboard(RateSampler sampler, boolean usesRack) {
    rack = usesRack ? new Rack(this) : null;
    this.sampler = sampler;
  }

  /** Returns the number of outstanding segments. */
  int size() {
    return (int) (next - first);
  }

  boolean isEmpty() {
    return first == next;
  }

  SentSegment oldest() {
    return at(first);
  }

  SentSegment newest() {
    return at(next - 1);
  }

  boolean hasLost() {
    return lostSegments > 0;
  }

  boolean hasRetransmissionsOut() {
    return retransmissionsOut > 0;
  }

  boolean hasEverRetransmittedAbove(long position) {
    return retransmittedUntil > position;
  }

  boolean hasSacked() {
    return highestSacked >= first;
  }

  boolean hasDupThreshSacked() {
    return thirdHighestSacked >= first;
  }

  /** Returns the bytes thought to be in the network. */
  long pipe() {
    return pipe;
  }

  /** Returns all the bytes ever marked lost. */
  long totalLostBytes() {
    return totalLostBytes;
  }

  /** Returns whether no outstanding segment is lost, retransmitted or SACKed. */
  boolean isClean() {
    return lossCursor <= first
        && highestSacked < first
        && retransmittedUntil <= (isEmpty() ? Long.MAX_VALUE : oldest().start);
  }

  void add(SentSegment segment) {
    if (size() == ring.length) {
      grow();
    }
    ring[slotOf(next++)] = segment;
    pipe += segment.length;
  }

  private void grow() {
    @Nullable SentSegment[] larger = new SentSegment[2 * ring.length];
    for (long i = first; i < next; i++) {
      larger[(int) i & (larger.length - 1)] = at(i);
    }
    ring = larger;
  }

  /**
   * The fast path of {@link #acknowledge}, for a {@linkplain #isClean clean} scoreboard. Removes
   * the segments that hold exactly the bytes [from, upTo), and returns the last of them. If there
   * are no such segments, it changes nothing and returns null.
   */
  @Nullable SentSegment acknowledgeExactly(long from, long upTo) {
    long last = first;
    if (last == next || at(last).start != from) {
      return null;
    }
    while (at(last).end() != upTo) {
      if (++last == next || at(last).start > upTo) {
        return null;
      }
    }
    while (first < last) {
      removeOldest();
    }
    pipe -= upTo - from;
    return removeOldest();
  }

  /** Removes the segments that a cumulative ACK covers. */
  void acknowledge(long upTo) {
    while (first < next && oldest().end() <= upTo) {
      SentSegment segment = removeOldest();
      if (!segment.isSacked()) {
        onDelivered(segment, true);
      } else if (segment.sackedRun > 1 && at(first + segment.sackedRun - 2).end() <= upTo) {
        // The rest of the run is not read, since it has long left the processor's cache.
        for (int left = segment.sackedRun - 1; left > 0; left--) {
          ring[slotOf(first++)] = null;
        }
      }
    }
  }

  private void onDelivered(SentSegment segment, boolean isCumulative) {
    pipe -= segment.bytesInPipe();
    lostSegments -= segment.isLost ? 1 : 0;
    retransmissionsOut -= segment.isRetransmitted ? 1 : 0;
    sampler.onDelivered(segment, segment.wasEverRetransmitted);
    if (rack != null) {
      rack.onDelivered(segment, isCumulative);
    }
  }

  private SentSegment removeOldest() {
    SentSegment segment = oldest();
    ring[slotOf(first++)] = null;
    return segment;
  }

  /** Applies SACK blocks, and marks as lost each segment with DUP_THRESH SACKed ones above it. */
  void sack(List<Segments.Range> blocks) {
    int count = blocks.size();
    if (count == 0 || isEmpty()) {
      return;
    }
    for (int i = 0; i < count; i++) {
      Segments.Range block = blocks.get(i);
      if (!isRepeated(block)) {
        sack(block);
      }
    }
    lastBlocks = blocks;
    if (rack == null) {
      markLostBelow(thirdHighestSacked);
    }
  }

  @SuppressWarnings("ReferenceEquality") // the receiver repeats a block as the same object
  private boolean isRepeated(Segments.Range block) {
    for (int i = 0, count = lastBlocks.size(); i < count; i++) {
      if (lastBlocks.get(i) == block) {
        return true;
      }
    }
    return false;
  }

  /** A block mostly extends an earlier one, so this jumps over the runs that are SACKed already. */
  private void sack(Segments.Range block) {
    long from = numberAt(block.start());
    long number = from;
    while (number < next && at(number).end() <= block.end()) {
      SentSegment segment = at(number);
      if (!segment.isSacked()) {
        markSacked(segment, number);
      }
      number += segment.sackedRun;
    }
    if (number > from) {
      at(from).sackedRun = (int) (number - from);
    }
  }

  private void markSacked(SentSegment segment, long number) {
    onDelivered(segment, false);
    segment.sackedRun = 1;
    thirdHighestSacked = Math.max(thirdHighestSacked, Math.min(secondHighestSacked, number));
    secondHighestSacked = Math.max(secondHighestSacked, Math.min(highestSacked, number));
    highestSacked = Math.max(highestSacked, number);
  }

  void markOldestLost() {
    markLostBelow(first + 1);
  }

  /** For a timeout. SACKed segments stay so, since the receiver never discards them. */
  void markAllLost() {
    for (long i = first; i < next; i += Math.max(1, at(i).sackedRun)) {
      setRetransmitted(at(i), false);
    }
    lossCursor = first;
    markLostBelow(next);
    retransmitCursor = first;
  }

  private void markLostBelow(long limit) {
    for (lossCursor = Math.max(lossCursor, first); lossCursor < limit; lossCursor++) {
      SentSegment segment = at(lossCursor);
      if (!segment.isSacked() && !segment.isLost) {
        pipe -= segment.length;
        totalLostBytes += segment.length;
        sampler.onLost(segment);
        segment.isLost = true;
        lostSegments++;
      }
    }
  }

  /**
   * Returns the oldest segment whose only sending is thought to be in the network, if there is one.
   */
  @Nullable SentSegment firstUnjudged() {
    for (lossCursor = Math.max(lossCursor, first);
        lossCursor < next;
        lossCursor += Math.max(1, at(lossCursor).sackedRun)) {
      SentSegment segment = at(lossCursor);
      if (!segment.isSacked() && !segment.isLost && !segment.isRetransmitted) {
        return segment;
      }
    }
    return null;
  }

  boolean isRetransmissionOut(SentSegment segment) {
    return !isEmpty()
        && segment.start >= oldest().start
        && segment.isRetransmitted
        && !segment.isSacked();
  }

  /** Takes every sending of a segment for lost. */
  void markLost(SentSegment segment) {
    long number = numberAt(segment.start);
    setRetransmitted(segment, false);
    pipe -= segment.bytesInPipe();
    totalLostBytes += segment.length;
    sampler.onLost(segment);
    lostSegments += segment.isLost ? 0 : 1;
    segment.isLost = true;
    retransmitCursor = Math.min(retransmitCursor, number);
    lossCursor = Math.max(lossCursor, number + 1);
  }

  /** Takes back every mark of loss, when a recovery turns out to be needless. */
  void unmarkLost() {
    for (long i = first; i < lossCursor; i += Math.max(1, at(i).sackedRun)) {
      SentSegment segment = at(i);
      pipe -= segment.bytesInPipe();
      segment.isLost = false;
      pipe += segment.bytesInPipe();
    }
    lostSegments = 0;
    lossCursor = first;
  }

  void markRetransmitted(SentSegment segment) {
    retransmittedUntil = Math.max(retransmittedUntil, segment.end());
    setRetransmitted(segment, true);
    segment.wasEverRetransmitted = true;
    if (rack != null) {
      rack.onRetransmitted(segment);
    }
  }

  private void setRetransmitted(SentSegment segment, boolean value) {
    pipe -= segment.bytesInPipe();
    if (!segment.isSacked() && segment.isRetransmitted != value) {
      retransmissionsOut += value ? 1 : -1;
    }
    segment.isRetransmitted = value;
    pipe += segment.bytesInPipe();
  }

  /** Returns the first lost segment that has not been retransmitted: NextSeg's rule 1. */
  @Nullable SentSegment nextLost() {
    return nextHoleBelow(lossCursor);
  }

  /** Returns the first segment below a SACKed one that has not been retransmitted: rule 3. */
  @Nullable SentSegment nextHole() {
    return nextHoleBelow(highestSacked);
  }

  private @Nullable SentSegment nextHoleBelow(long limit) {
    retransmitCursor = Math.max(retransmitCursor, first);
    while (retransmitCursor < limit) {
      SentSegment segment = at(retransmitCursor);
      if (!segment.isSacked() && !segment.isRetransmitted) {
        return segment;
      }
      retransmitCursor += Math.max(1, segment.sackedRun);
    }
    return null;
  }

  /** Returns the number of the first outstanding segment that starts at or after a byte. */
  private long numberAt(long position) {
    // Segments are mostly of one size, so a division mostly finds it.
    SentSegment newest = at(next - 1);
    long guess = next - 1 - (newest.start - position) / newest.length;
    return guess >= first && guess < next && at(guess).start == position ? guess : search(position);
  }

  private long search(long position) {
    long low = first;
    for (long high = next; low < high; ) {
      long middle = (low + high) >>> 1;
      if (at(middle).start < position) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private SentSegment at(long number) {
    return requireNonNull(ring[slotOf(number)]);
  }

  private int slotOf(long number) {
    return (int) number & (ring.length - 1);
  }
}
