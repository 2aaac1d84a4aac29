package transport;

import dev.sojourn.netmodel.endpoint.Host;
import dev.sojourn.protocols.mptcp.Scheduler;

/** Sends only on the first path that works, and so keeps the others in reserve. */
public record Reserve() implements Scheduler {
  @Override
  public Chooser open(Host host) {
    return subflows -> subflows.subList(0, 1);
  }
}
