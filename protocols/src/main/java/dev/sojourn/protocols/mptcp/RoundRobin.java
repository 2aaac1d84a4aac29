package dev.sojourn.protocols.mptcp;

import dev.sojourn.netmodel.endpoint.Host;
import dev.sojourn.settings.Kind;
import java.util.List;

/** Gives the subflows a segment each in turn, and passes over those whose windows are full. */
@Kind(name = "round-robin", summary = "Takes the ready subflows in turn.")
public record RoundRobin() implements Scheduler {
  @Override
  public Chooser open(Host host) {
    return new Chooser() {
      private int lastPath = -1;

      @Override
      public List<Subflow> choose(List<Subflow> subflows) {
        List<Subflow> ready = subflows.stream().filter(Subflow::isReady).toList();
        Subflow next =
            ready.stream().filter(each -> each.path() > lastPath).findFirst().orElse(ready.get(0));
        lastPath = next.path();
        return List.of(next);
      }
    };
  }
}
