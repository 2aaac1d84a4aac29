package dev.sojourn.protocols.mptcp;

import dev.sojourn.netmodel.endpoint.Host;
import dev.sojourn.settings.Kind;
import java.util.List;

/** Fills the fastest subflow's window first. */
@Kind(name = "min-rtt", summary = "Takes the ready subflow with the shortest round trip.")
public record MinRtt() implements Scheduler {
  @Override
  public Chooser open(Host host) {
    return subflows -> {
      Subflow best = null;
      for (Subflow each : subflows) {
        if (each.isReady() && (best == null || each.smoothedRttNanos() < best.smoothedRttNanos())) {
          best = each;
        }
      }
      return best == null ? List.of() : List.of(best);
    };
  }
}
