package dev.sojourn.experiment.run;

import dev.sojourn.experiment.results.Metric;
import dev.sojourn.netmodel.runtime.FlowReading;
import dev.sojourn.netmodel.runtime.LinkReading;
import dev.sojourn.netmodel.runtime.Meters;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What one replication measured. A row holds the values of {@link Metric#OF_FLOWS} or {@link
 * Metric#OF_LINKS} in order, with NaN for what has no value.
 */
final class Observations {
  final long fingerprint;
  final double[] total = new double[Metric.OF_FLOWS.size()];
  final double[][] flows;
  final double[][] links;
  final List<List<Meters.Reading>> ownOfFlows = new ArrayList<>();
  final List<Set<RunningFlow.Trouble>> troubles = new ArrayList<>();
  final Map<String, List<Meters.Reading>> protocols = new LinkedHashMap<>();
  final Map<String, List<Meters.Reading>> media = new LinkedHashMap<>();
  boolean hasRoutingFailedToSettle;

  Observations(int flowCount, int directionCount, long fingerprint) {
    this.fingerprint = fingerprint;
    flows = new double[flowCount][Metric.OF_FLOWS.size()];
    links = new double[directionCount][Metric.OF_LINKS.size()];
  }

  void setFlow(int index, FlowReading reading, double seconds, double completion) {
    fill(flows[index], reading, seconds, completion);
  }

  void setTotal(FlowReading reading, double seconds, double completion) {
    fill(total, reading, seconds, completion);
  }

  private static void fill(double[] row, FlowReading flow, double seconds, double completion) {
    Row values = new Row(Metric.OF_FLOWS, row);
    double ended = (double) (flow.delivered() + flow.dropped());
    values.put(Metric.SENT, (double) flow.sent());
    values.put(Metric.DELIVERED, (double) flow.delivered());
    values.put(Metric.DROPPED, (double) flow.dropped());
    values.put(Metric.IN_FLIGHT, (double) flow.inFlight());
    values.put(Metric.LOSS_RATIO, (double) flow.dropped() / ended);
    values.put(Metric.DELAY, flow.delays().mean() / 1e9);
    values.put(Metric.DELAY_P50, flow.delays().quantile(0.5) / 1e9);
    values.put(Metric.DELAY_P99, flow.delays().quantile(0.99) / 1e9);
    values.put(Metric.DELAY_MAX, flow.delays().max() / 1e9);
    values.put(Metric.JITTER, flow.delayChanges() / (double) flow.delayPairs() / 1e9);
    values.put(Metric.GOODPUT, 8.0 * (double) flow.payloadBytes() / seconds);
    values.put(Metric.RETRANSMISSIONS, (double) flow.retransmissions());
    values.put(Metric.DUPLICATES, (double) flow.duplicates());
    values.put(Metric.REORDERED, (double) flow.reordered());
    values.put(Metric.COMPLETION, completion);
  }

  void setLink(int direction, LinkReading link) {
    Row values = new Row(Metric.OF_LINKS, links[direction]);
    values.put(Metric.PACKETS, (double) link.packets());
    values.put(Metric.UTILIZATION, link.utilization());
    values.put(Metric.QUEUE_LENGTH, link.queueLength());
    values.put(Metric.QUEUE_MAX, (double) link.queueMax());
    values.put(Metric.WAITING, link.waitingSeconds());
    values.put(Metric.QUEUE_DROPS, (double) link.queueDrops());
    values.put(Metric.MARKS, (double) link.marks());
    values.put(Metric.FAULT_DROPS, (double) link.faultDrops());
    values.put(Metric.LOSS_BURST, link.lossBurst());
    values.put(Metric.BIT_ERRORS, (double) link.bitErrors());
  }

  private static final class Row {
    private final List<Metric> metrics;
    private final double[] values;

    Row(List<Metric> metrics, double[] values) {
      this.metrics = metrics;
      this.values = values;
    }

    void put(Metric metric, double value) {
      values[metrics.indexOf(metric)] = value;
    }
  }
}
