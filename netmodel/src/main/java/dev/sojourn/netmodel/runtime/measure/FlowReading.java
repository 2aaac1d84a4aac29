package dev.sojourn.netmodel.runtime.measure;

import java.util.List;

/**
 * What one flow, or several, did since measuring began.
 *
 * @param delays of the delivered messages
 * @param delayChanges the sum of the absolute differences between successive delays
 * @param delayPairs how many such differences there were
 */
public record FlowReading(
    long sent,
    long dropped,
    PooledDelays delays,
    double delayChanges,
    long delayPairs,
    long payloadBytes,
    long retransmissions,
    long duplicates,
    long reordered,
    long noRouteDrops) {
  /** Pools flows, so that every message has the same weight. */
  public static FlowReading total(List<FlowReading> flows) {
    double delayChanges = 0;
    for (FlowReading flow : flows) {
      delayChanges += flow.delayChanges;
    }
    return new FlowReading(
        flows.stream().mapToLong(FlowReading::sent).sum(),
        flows.stream().mapToLong(FlowReading::dropped).sum(),
        PooledDelays.of(flows.stream().map(FlowReading::delays).toList()),
        delayChanges,
        flows.stream().mapToLong(FlowReading::delayPairs).sum(),
        flows.stream().mapToLong(FlowReading::payloadBytes).sum(),
        flows.stream().mapToLong(FlowReading::retransmissions).sum(),
        flows.stream().mapToLong(FlowReading::duplicates).sum(),
        flows.stream().mapToLong(FlowReading::reordered).sum(),
        flows.stream().mapToLong(FlowReading::noRouteDrops).sum());
  }

  public long delivered() {
    return delays.count();
  }

  public long inFlight() {
    return sent - delivered() - dropped;
  }
}
