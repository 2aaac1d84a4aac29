package dev.sojourn.protocols.tcp;

import dev.sojourn.netmodel.endpoint.Message;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The segments in flight, which have arrived or are lost, and what to send again (RFC 6675). Its
 * marks only move forward, so an ACK costs no more for a large window than for a small one.
 */
final class Scoreboard {
  static final int DUPLICATE_THRESHOLD = 3;

  private final DeliverySampler sampler;
  private final Consumer<Segments.Range> onSacked = this::markSacked;
  private final Ranges sacked = new Ranges();

  // Segments are counted from the start of the connection; the ring holds those from first to next.
  private Flight[] ring = new Flight[16];
  private long first;
  private long next;
  private long judgedUpTo;
  private long resentUpTo;
  private final long[] highestSacked = {-1, -1, -1};
  private long pipe;
  private long lostBytes;

  Scoreboard(DeliverySampler sampler) {
    this.sampler = sampler;
  }

  int size() {
    return (int) (next - first);
  }

  Flight oldest() {
    return at(first);
  }

  long pipe() {
    return pipe;
  }

  /** Returns all the bytes ever taken to be lost. */
  long lostBytes() {
    return lostBytes;
  }

  /** Returns whether no segment in flight is lost, sent again or selectively acknowledged. */
  boolean isClean() {
    return judgedUpTo <= first && highestSacked[DUPLICATE_THRESHOLD - 1] < first;
  }

  Flight add(long start, int length, List<Message> completed) {
    Flight flight = at(next);
    if (flight == null || size() == ring.length) {
      flight = makeRoom();
    }
    flight.renew(start, length, completed);
    next++;
    pipe += length;
    return flight;
  }

  private Flight makeRoom() {
    if (size() == ring.length) {
      Flight[] larger = new Flight[2 * ring.length];
      for (long i = first; i < next; i++) {
        larger[(int) i & (larger.length - 1)] = at(i);
      }
      ring = larger;
    }
    ring[(int) next & (ring.length - 1)] = new Flight();
    return at(next);
  }

  /**
   * Takes whole segments off a {@linkplain #isClean clean} board, and returns the last. It does
   * nothing, and returns null, if the bytes are any others.
   */
  @Nullable Flight acknowledgeWhole(long from, long upTo) {
    long last = first;
    if (last == next || at(last).start != from) {
      return null;
    }
    while (at(last).end() != upTo) {
      if (++last == next || at(last).start > upTo) {
        return null;
      }
    }
    first = last + 1;
    pipe -= upTo - from;
    return at(last);
  }

  void acknowledge(long upTo) {
    while (first < next && oldest().end() <= upTo) {
      Flight flight = at(first++);
      pipe -= flight.inPipe();
      if (!flight.isSacked) {
        sampler.delivered(flight);
      }
    }
  }

  /** Notes blocks, and takes for lost whatever has three segments that arrived after it. */
  void sack(List<Segments.Range> blocks, long acknowledged) {
    sacked.forgetUpTo(acknowledged);
    if (blocks.isEmpty()) {
      return;
    }
    for (int i = 0; i < blocks.size() && first < next; i++) {
      long start = Math.max(blocks.get(i).start(), oldest().start);
      if (start < blocks.get(i).end()) {
        sacked.add(start, blocks.get(i).end(), onSacked);
      }
    }
    loseUpTo(highestSacked[0]);
  }

  void loseOldest() {
    loseUpTo(first + 1);
  }

  /**
   * After a timeout. What was selectively acknowledged stays so, since the receiver never discards
   * it.
   */
  void loseAll() {
    for (long i = first; i < next; i++) {
      pipe -= at(i).inPipe();
      at(i).isResent = false;
      pipe += at(i).inPipe();
    }
    loseUpTo(next);
    resentUpTo = first;
  }

  /** Returns the first lost segment not yet sent again: NextSeg's rule 1. */
  @Nullable Flight nextLost() {
    return nextHoleBefore(judgedUpTo);
  }

  /** Returns the first segment not sent again that a later one has overtaken: NextSeg's rule 3. */
  @Nullable Flight nextOvertaken() {
    return nextHoleBefore(highestSacked[DUPLICATE_THRESHOLD - 1]);
  }

  void markResent(Flight flight) {
    pipe -= flight.inPipe();
    flight.isResent = true;
    flight.wasEverResent = true;
    pipe += flight.inPipe();
  }

  private @Nullable Flight nextHoleBefore(long limit) {
    for (resentUpTo = Math.max(resentUpTo, first); resentUpTo < limit; resentUpTo++) {
      Flight flight = at(resentUpTo);
      if (!flight.isSacked && !flight.isResent) {
        return flight;
      }
    }
    return null;
  }

  private void loseUpTo(long limit) {
    for (judgedUpTo = Math.max(judgedUpTo, first); judgedUpTo < limit; judgedUpTo++) {
      Flight flight = at(judgedUpTo);
      if (!flight.isSacked) {
        pipe -= flight.length;
        lostBytes += flight.length;
        flight.isLost = true;
      }
    }
  }

  private void markSacked(Segments.Range range) {
    for (long i = indexOf(range.start()); i < next && at(i).end() <= range.end(); i++) {
      Flight flight = at(i);
      pipe -= flight.inPipe();
      flight.isSacked = true;
      sampler.delivered(flight);
      if (i > highestSacked[0]) {
        int place = 0;
        for (; place + 1 < highestSacked.length && highestSacked[place + 1] < i; place++) {
          highestSacked[place] = highestSacked[place + 1];
        }
        highestSacked[place] = i;
      }
    }
  }

  private long indexOf(long start) {
    // Segments are mostly of one size.
    long guess = first + (start - oldest().start) / oldest().length;
    if (guess < next && at(guess).start == start) {
      return guess;
    }
    long low = first;
    for (long high = next; low < high; ) {
      long middle = (low + high) >>> 1;
      if (at(middle).start < start) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private Flight at(long index) {
    return ring[(int) index & (ring.length - 1)];
  }
}
