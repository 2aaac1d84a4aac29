package dev.sojourn.formats.exchange;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** What has lately arrived for one client address, from which its next request may have come. */
final class CapturedClient {
  /** A browser finds links early in a response. Later data is more likely a download of its own. */
  private static final long YOUNG_RESPONSE_NANOS = 2_000_000_000;

  /** A response that ended this recently is a better guess than one that is still coming. */
  private static final long JUST_ENDED_NANOS = 50_000_000;

  private static final int ENDS_KEPT = 16;

  private record Arrival(Step step, long time, ByteStream stream) {}

  /** From the capture to the client and back, as its latest handshake showed. */
  long roundTrip;

  private final Deque<Arrival> ends = new ArrayDeque<>(2);
  private @Nullable Arrival latestPart;

  void received(ByteStream stream, long time, long responseBegan, boolean mayBeEnd) {
    Arrival arrival = new Arrival(requireNonNull(stream.latest), time, stream);
    ends.removeIf(end -> end.step() == arrival.step());
    latestPart = latestPart != null && latestPart.step() == arrival.step() ? null : latestPart;
    if (mayBeEnd) {
      ends.add(arrival);
      if (ends.size() > ENDS_KEPT) {
        ends.remove();
      }
    } else if (time - responseBegan < YOUNG_RESPONSE_NANOS) {
      latestPart = arrival;
    }
  }

  /** Returns the last response, or part of one, that can have led to a packet seen at a time. */
  @Nullable Step causeOf(long time) {
    long seenBy = time - roundTrip;
    Arrival best = null;
    for (Arrival end : ends) {
      best = end.time() <= seenBy ? end : best;
    }
    if (latestPart != null
        && latestPart.time() <= seenBy
        && (best == null || latestPart.time() > best.time() + JUST_ENDED_NANOS)) {
      best = latestPart;
    }
    if (best == null) {
      return null;
    }
    best.stream().isLatestOpen &= best.stream().latest != best.step();
    return best.step();
  }
}
