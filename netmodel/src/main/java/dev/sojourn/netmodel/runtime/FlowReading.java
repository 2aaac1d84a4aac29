package dev.sojourn.netmodel.runtime;

import dev.sojourn.stats.Histogram;
import java.util.ArrayList;
import java.util.List;

/**
 * What one flow, or several, did since measuring began.
 *
 * @param delays of each flow's delivered messages, in nanoseconds; they go on filling
 * @param delayChanges the sum of the absolute differences between successive delays
 * @param delayPairs how many such differences there were
 */
public record FlowReading(
    long sent,
    long dropped,
    List<Histogram> delays,
    double delayChanges,
    long delayPairs,
    long payloadBytes,
    long retransmissions,
    long duplicates,
    long reordered) {
  /** Pools flows, so that every message has the same weight. */
  public static FlowReading total(List<FlowReading> flows) {
    List<Histogram> delays = new ArrayList<>();
    double delayChanges = 0;
    for (FlowReading flow : flows) {
      delays.addAll(flow.delays);
      delayChanges += flow.delayChanges;
    }
    return new FlowReading(
        flows.stream().mapToLong(FlowReading::sent).sum(),
        flows.stream().mapToLong(FlowReading::dropped).sum(),
        delays,
        delayChanges,
        flows.stream().mapToLong(FlowReading::delayPairs).sum(),
        flows.stream().mapToLong(FlowReading::payloadBytes).sum(),
        flows.stream().mapToLong(FlowReading::retransmissions).sum(),
        flows.stream().mapToLong(FlowReading::duplicates).sum(),
        flows.stream().mapToLong(FlowReading::reordered).sum());
  }

  public long delivered() {
    long count = 0;
    for (Histogram each : delays) {
      count += each.count();
    }
    return count;
  }

  /** Returns nanoseconds, or NaN if nothing was delivered. */
  public double meanDelay() {
    double sum = 0;
    for (Histogram each : delays) {
      sum += each.sum();
    }
    return sum / (double) delivered();
  }

  /** Returns nanoseconds, or NaN if nothing was delivered. */
  public double longestDelay() {
    double longest = Double.NaN;
    for (Histogram each : delays) {
      longest = Double.isNaN(longest) || each.max() > longest ? each.max() : longest;
    }
    return longest;
  }

  public long inFlight() {
    return sent - delivered() - dropped;
  }
}
