package dev.sojourn.experiment.record;

import dev.sojourn.engine.Nanos;
import dev.sojourn.engine.Simulation;
import dev.sojourn.netmodel.runtime.host.Connection;
import dev.sojourn.netmodel.runtime.measure.FlowProgress;
import dev.sojourn.netmodel.runtime.packet.AgentId;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Writes a row for each finite flow, and each transfer of a load, that began after the warm-up. */
final class TransferRows {
  static final List<String> COLUMNS =
      List.of(
          "flow",
          "connection",
          "from",
          "to",
          "bytes",
          "start_s",
          "completion_s",
          "slowdown",
          "fate");

  private static final class Transfer {
    final AgentId sender;
    final int to;
    final long bytes;
    final long start;

    Transfer(Connection connection, long bytes, long start) {
      sender = connection.near.id();
      to = connection.near.destination;
      this.bytes = bytes;
      this.start = start;
    }
  }

  private final TableFile table;
  private final List<String> nodes;
  private final Simulation simulation;
  private final long warmup;
  private final Set<Transfer> underWay = new LinkedHashSet<>();

  TransferRows(TableFile table, List<String> nodes, Simulation simulation, long warmup) {
    this.table = table;
    this.nodes = nodes;
    this.simulation = simulation;
    this.warmup = warmup;
  }

  Consumer<Boolean> begin(Connection lane, long bytes, int mostPerMessage) {
    Transfer transfer = new Transfer(lane, bytes, simulation.now());
    underWay.add(transfer);
    return isWhole -> {
      underWay.remove(transfer);
      long nanos = isWhole ? simulation.now() - transfer.start : -1;
      write(
          transfer,
          nanos,
          isWhole ? (double) nanos / lane.idleNanos(bytes, mostPerMessage) : Double.NaN,
          isWhole ? "complete" : "failed");
    };
  }

  void addWhole(Connection flow, long start, double seconds, double slowdown) {
    FlowProgress progress = flow.progress();
    boolean hasDropped = progress.made() > progress.delivered() + progress.outstanding();
    write(
        new Transfer(flow, flow.bytesMade(), start),
        Double.isNaN(seconds) ? -1 : Nanos.seconds(seconds),
        slowdown,
        !Double.isNaN(seconds) ? "complete" : hasDropped ? "failed" : "unfinished");
  }

  private void write(Transfer transfer, long nanos, double slowdown, String fate) {
    if (transfer.start >= warmup) {
      AgentId sender = transfer.sender;
      table
          .row()
          .text(sender.subject())
          .whole(sender.lane())
          .text(nodes.get(sender.node()))
          .text(nodes.get(transfer.to))
          .whole(transfer.bytes)
          .seconds(transfer.start)
          .seconds(nanos)
          .number(slowdown)
          .text(fate)
          .end();
    }
  }

  void finish() {
    underWay.forEach(transfer -> write(transfer, -1, Double.NaN, "unfinished"));
  }
}
