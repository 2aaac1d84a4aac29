package dev.sojourn.protocols.mptcp;

import dev.sojourn.netmodel.endpoint.Host;
import dev.sojourn.settings.Family;
import java.util.List;

/** The settings of a way to choose the subflow for each segment of new data. */
@Family(name = "scheduler")
public interface Scheduler {
  /** Starts scheduling one connection. */
  Chooser open(Host host);

  /** One connection's scheduler. */
  @FunctionalInterface
  interface Chooser {
    /**
     * Returns the subflows to send the next segment on. It is asked whenever there is data and a
     * subflow is ready. If none of those chosen is ready, nothing is sent until a frame arrives or
     * a subflow's timer expires. Otherwise the rest get their copies once they are ready, unless
     * the data has arrived by then.
     *
     * @param subflows those that are connected and have not timed out, in the order of their paths
     */
    List<Subflow> choose(List<Subflow> subflows);
  }
}
