package tutorial;

import dev.sojourn.protocols.kit.*;

/** In the end, nodes that can reach each other support the same leader. */
public record OneLeader() implements Invariant {
  @Override
  public void check(Snapshot network) {
    if (network.isSettled()) {
      for (Election.Voter one : network.machines(Election.Voter.class)) {
        for (Election.Voter other : network.machines(Election.Voter.class)) {
          String here = network.nodeOf(one);
          String there = network.nodeOf(other);
          network.require(
              one.leader.equals(other.leader) || !network.areConnected(here, there),
              here + " supports " + one.leader + ", and " + there + " " + other.leader);
        }
      }
    }
  }
}
