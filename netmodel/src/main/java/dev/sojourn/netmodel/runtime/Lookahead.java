package dev.sojourn.netmodel.runtime;

import dev.sojourn.netmodel.layout.Direction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;

/**
 * Saves the event of a hop whose outcome is already settled. If all of a drop-tail link's packets
 * come from one link before it, nothing can get between them, so it can take each one as soon as
 * that link has sent it off. If they come from several, nothing new can arrive within the least of
 * their delays, so it can take that much at a time from its {@link Inlet}. It goes no further than
 * the time up to which the network is being run, so whoever reads the meters then sees no
 * difference.
 */
final class Lookahead {
  /** The notice of a link that is fed by one other alone. */
  static final long SOLE_FEEDER = Long.MAX_VALUE;

  private static final int UNUSED = -1;
  private static final int SEVERAL = -2;

  /** The first time that links may not reach yet. */
  long end;

  /** Whether an end of a flow is running ahead just now. */
  boolean isEndAhead;

  /** By direction, how long before they arrive it knows the order of its packets. */
  private long[] notices = {};

  /**
   * By flow, the sender and then the receiver: whether it alone sends on its first link, a FIFO.
   */
  private final BitSet lonelyEnds = new BitSet();

  /**
   * Finds those links. It finds none if any flow has a choice of paths, which is not drawn yet.
   *
   * @param sureDelay what a packet takes at least, or 0 if anything may befall it at the far end
   */
  void survey(
      List<Connection.Ends> flows,
      Paths paths,
      int directions,
      IntPredicate isFifo,
      IntToLongFunction sureDelay) {
    List<int[]> routes = new ArrayList<>();
    for (Connection.Ends flow : flows) {
      Optional<int[]> out = paths.onlyWay(flow.from(), flow.to());
      Optional<int[]> back = out.flatMap(unused -> paths.onlyWay(flow.to(), flow.from()));
      if (back.isEmpty()) {
        return;
      }
      routes.add(out.orElseThrow());
      routes.add(back.get());
    }
    findNotices(routes, directions, sureDelay);
    int[] users = new int[directions];
    for (int[] route : routes) {
      for (int link : route) {
        users[link]++;
      }
    }
    for (int end = 0; end < routes.size(); end++) {
      int[] route = routes.get(end);
      lonelyEnds.set(end, route.length > 0 && users[route[0]] == 1 && isFifo.test(route[0]));
    }
  }

  private void findNotices(List<int[]> routes, int directions, IntToLongFunction sureDelay) {
    int[] feeders = new int[directions];
    Arrays.fill(feeders, UNUSED);
    notices = new long[directions];
    for (int[] route : routes) {
      for (int hop = 0; hop < route.length; hop++) {
        int link = route[hop];
        int feeder = hop == 0 ? SEVERAL : route[hop - 1];
        long notice = hop == 0 ? 0 : sureDelay.applyAsLong(feeder);
        boolean isFirstUse = feeders[link] == UNUSED;
        notices[link] = isFirstUse ? notice : Math.min(notices[link], notice);
        feeders[link] = isFirstUse || feeders[link] == feeder ? feeder : SEVERAL;
      }
    }
    for (int link = 0; link < directions; link++) {
      if (feeders[link] >= 0) {
        notices[link] = SOLE_FEEDER;
      }
    }
  }

  long noticeAt(Direction direction) {
    return notices.length == 0 ? 0 : notices[direction.index()];
  }

  /** Takes a flow by its place in the survey. */
  boolean hasLinkToItself(int flow, boolean isSender) {
    return lonelyEnds.get(2 * flow + (isSender ? 0 : 1));
  }

  /** Without a delay, its packets could arrive within the instant, and so in another order. */
  void admit(Link link) {
    long notice = noticeAt(link.direction);
    if (link instanceof FifoLink fifo && notice > 0 && link.direction.delay().mean().nanos() > 0) {
      fifo.expectsAfter = -1;
      fifo.takesAtOnce = notice == SOLE_FEEDER;
    }
  }
}
