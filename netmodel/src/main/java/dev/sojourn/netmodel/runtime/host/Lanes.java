package dev.sojourn.netmodel.runtime.host;

import dev.sojourn.netmodel.runtime.measure.BacklogLimit;
import dev.sojourn.netmodel.runtime.measure.FlowMeter;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Stream;

/** The further connections that one flow's load has opened. */
final class Lanes implements BacklogLimit.Backlog {
  /** A connection takes the memory of about so many packets. */
  private static final int WEIGHT = 20;

  private final Connection flow;
  private final Set<Connection> open = new LinkedHashSet<>();
  private long everOpened;
  private long fingerprintOfClosed;

  Lanes(Connection flow) {
    this.flow = flow;
  }

  Transfers open(Connection.Ends ends) {
    Connection lane =
        new Connection(
            flow.topology,
            ends,
            flow.protocol,
            new FlowMeter(flow.meter),
            flow.own(),
            ++everOpened,
            -1);
    open.add(lane);
    if (open.size() % (BacklogLimit.BLOCK / WEIGHT) == 0) {
      flow.topology.environment.backlogLimit().noteLong(this);
    }
    return new Transfers(lane, () -> forget(lane));
  }

  private void forget(Connection lane) {
    if (open.remove(lane)) {
      fingerprintOfClosed += lane.fingerprint();
    }
  }

  Stream<Connection> open() {
    return open.stream();
  }

  long fingerprint() {
    return fingerprintOfClosed + open().mapToLong(Connection::fingerprint).sum();
  }

  @Override
  public String title() {
    return "the number of open connections of " + flow.ends.flow();
  }

  @Override
  public int length() {
    return open.size();
  }

  @Override
  public int weight() {
    return WEIGHT;
  }
}
