package dev.sojourn.netmodel.runtime;

import dev.sojourn.engine.Nanos;
import dev.sojourn.netmodel.endpoint.Host;
import java.util.List;

/**
 * Times how long routes take to settle after the start, and after each failure or repair. A spell
 * has a time only if it ends with working routes between all connected nodes, and none between
 * others.
 */
final class Convergence {
  private final Network network;
  private final ForwardingTables tables;
  private long spellStart;
  private double startupSeconds = Double.NaN;
  private double longestSeconds = Double.NEGATIVE_INFINITY;
  private boolean hasFailed;

  Convergence(Network network, ForwardingTables tables) {
    this.network = network;
    this.tables = tables;
  }

  /** Is called just before the topology changes, and at the end of the run. */
  void endSpell() {
    long now = network.simulation.now();
    if (now == spellStart) {
      return;
    }
    boolean isRight = new RouteAudit(network).find(any -> true).isEmpty();
    hasFailed |= !isRight;
    double seconds =
        isRight ? Nanos.toSeconds(Math.max(0, tables.lastChangeAt() - spellStart)) : Double.NaN;
    if (spellStart == 0) {
      startupSeconds = seconds;
    } else {
      longestSeconds = Math.max(longestSeconds, seconds);
    }
    spellStart = now;
  }

  boolean hasFailed() {
    return hasFailed;
  }

  List<Meters.Reading> read() {
    return List.of(
        new Meters.Reading("startup_convergence_s", Host.Measure.MEAN, startupSeconds),
        new Meters.Reading(
            "convergence_s", Host.Measure.MEAN, longestSeconds < 0 ? Double.NaN : longestSeconds));
  }
}
