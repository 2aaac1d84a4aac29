package dev.sojourn.protocols.routing;

import static java.util.Objects.requireNonNull;

import dev.sojourn.protocols.routing.LinkStateRouter.Advertisement;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The advertisements that one neighbour has yet to acknowledge, at most one from each origin. An
 * origin is given by its {@linkplain NodeIndex id}.
 */
final class RetransmissionList {
  private @Nullable Advertisement[] byOrigin = {};

  /** For each origin, the value of {@link #additions} when it joined the list. */
  private long[] positions = {};

  private long additions;
  private int size;

  boolean isEmpty() {
    return size == 0;
  }

  /** Adds an advertisement at the end, or in the place of an older one from the same origin. */
  void put(int origin, Advertisement advertisement) {
    if (origin >= byOrigin.length) {
      byOrigin = Arrays.copyOf(byOrigin, origin + origin / 2 + 1);
      positions = Arrays.copyOf(positions, byOrigin.length);
    }
    if (byOrigin[origin] == null) {
      positions[origin] = additions++;
      size++;
    }
    byOrigin[origin] = advertisement;
  }

  /** Removes an origin's advertisement unless it is newer than this, and returns whether it did. */
  boolean acknowledge(int origin, long version) {
    Advertisement sent = origin >= 0 && origin < byOrigin.length ? byOrigin[origin] : null;
    if (sent == null || sent.version() > version) {
      return false;
    }
    byOrigin[origin] = null;
    size--;
    return true;
  }

  void clear() {
    Arrays.fill(byOrigin, null);
    size = 0;
  }

  List<Advertisement> inOrder() {
    return IntStream.range(0, byOrigin.length)
        .filter(origin -> byOrigin[origin] != null)
        .boxed()
        .sorted(Comparator.comparingLong(origin -> positions[origin]))
        .map(origin -> requireNonNull(byOrigin[origin]))
        .toList();
  }
}
