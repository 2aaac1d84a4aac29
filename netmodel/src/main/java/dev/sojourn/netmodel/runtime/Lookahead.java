package dev.sojourn.netmodel.runtime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * Saves the event of a hop whose outcome is already settled. If all of a drop-tail link's packets
 * come from one link before it, nothing can get between them, so it can take each one as soon as
 * that link has sent it off. It goes no further than the time up to which the network is being run,
 * so whoever reads the meters then sees no difference.
 */
final class Lookahead {
  private static final int UNUSED = -1;
  private static final int SEVERAL = -2;

  /** Each link of a chain is a call within a call. */
  private static final int LONGEST_CHAIN = 16;

  /** The first time that links may not reach yet. */
  long end;

  /** Whether an end of a flow is running ahead just now. */
  boolean isEndAhead;

  private final BitSet soleFed = new BitSet();
  private final BitSet soleFeeders = new BitSet();

  /**
   * By flow, the sender and then the receiver: whether it alone sends on its first link, a FIFO.
   */
  private final BitSet lonelyEnds = new BitSet();

  private List<FifoLink> holding = new ArrayList<>();

  /** Finds those links. It finds none if any flow has a choice of paths, which is not drawn yet. */
  void survey(List<Connection.Ends> flows, Paths paths, int directions, IntPredicate isFifo) {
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
    int[] feeders = new int[directions];
    int[] users = new int[directions];
    Arrays.fill(feeders, UNUSED);
    for (int[] route : routes) {
      for (int hop = 0; hop < route.length; hop++) {
        users[route[hop]]++;
        int feeder = hop == 0 ? SEVERAL : route[hop - 1];
        feeders[route[hop]] =
            feeders[route[hop]] == UNUSED || feeders[route[hop]] == feeder ? feeder : SEVERAL;
      }
    }
    for (int[] route : routes) {
      for (int hop = 0, chain = 0; hop < route.length; hop++) {
        chain = feeders[route[hop]] == SEVERAL ? 0 : (chain + 1) % LONGEST_CHAIN;
        soleFed.set(route[hop], chain > 0);
        if (chain > 0) {
          soleFeeders.set(route[hop - 1]);
        }
      }
    }
    for (int end = 0; end < routes.size(); end++) {
      int[] route = routes.get(end);
      lonelyEnds.set(end, route.length > 0 && users[route[0]] == 1 && isFifo.test(route[0]));
    }
  }

  /** Takes a flow by its place in the survey. */
  boolean hasLinkToItself(int flow, boolean isSender) {
    return lonelyEnds.get(2 * flow + (isSender ? 0 : 1));
  }

  /** Without a delay, its packets could arrive within the instant, and so in another order. */
  void admit(Link link) {
    link.leadsAhead = soleFeeders.get(link.direction.index());
    if (link instanceof FifoLink
        && soleFed.get(link.direction.index())
        && link.direction.delay().mean().nanos() > 0) {
      link.lookahead = this;
    }
  }

  /** Notes a link that has begun to hold packets which are due after the end. */
  void note(FifoLink link) {
    holding.add(link);
  }

  void moveTo(long newEnd) {
    end = newEnd;
    List<FifoLink> due = holding;
    holding = new ArrayList<>();
    due.forEach(link -> link.takeHeld(this));
  }
}
