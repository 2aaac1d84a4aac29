package dev.sojourn.protocols.mptcp;

import dev.sojourn.netmodel.endpoint.Host;
import dev.sojourn.settings.Kind;

/** Trades throughput for delay: the first copy to arrive counts. */
@Kind(name = "redundant", summary = "Sends every segment on every subflow.")
public record Redundant() implements Scheduler {
  @Override
  public Chooser open(Host host) {
    return subflows -> subflows;
  }
}
