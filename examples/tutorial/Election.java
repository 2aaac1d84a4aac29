package tutorial;

import dev.sojourn.netmodel.endpoint.*;
import dev.sojourn.protocols.kit.*;

/** Every node floods the greatest name that it has heard, until all agree on a leader. */
public record Election() implements NodeProtocol {
  record Vote(String leader, int bytes) implements Frame {}

  enum Role {
    CANDIDATE,
    FOLLOWER
  }

  @Override
  public NodeAgent node() {
    return new Voter();
  }

  static class Voter extends NodeMachine<Role> {
    final Meter candidates = level("candidates");
    String leader;

    Voter() {
      super(Role.CANDIDATE);
      in(Role.CANDIDATE).onEntry(() -> support(name())).onEntry(() -> candidates.record(1));
      in(Role.CANDIDATE).onExit(() -> candidates.record(0));
      inAnyState()
          .on(Vote.class)
          .when("greater", vote -> vote.leader().compareTo(leader) > 0)
          .then(vote -> support(vote.leader()))
          .goTo(Role.FOLLOWER);
      inAnyState().ignore(Vote.class);
    }

    void support(String name) {
      leader = name;
      flood(new Vote(name, 32));
    }
  }
}
