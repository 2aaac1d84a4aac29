package dev.sojourn.experiment.record;

import dev.sojourn.netmodel.runtime.measure.MessageListener;
import dev.sojourn.netmodel.runtime.packet.FlowMessage;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes a row for each message made after the warm-up, once its fate is known. */
final class MessageRows {
  static final List<String> COLUMNS =
      List.of("flow", "connection", "number", "bytes", "made_s", "delivered_s", "fate");

  /** A message that its sender gave up on may still arrive, so so many wait for that. */
  private static final int MOST_DROPS_HELD = 100_000;

  private record Owner(String flow, long lane) {}

  private final TableFile table;
  private final long warmup;
  private final Map<FlowMessage, Owner> underWay = new LinkedHashMap<>();
  private final Map<FlowMessage, Owner> dropped = new LinkedHashMap<>();

  MessageRows(TableFile table, long warmup) {
    this.table = table;
    this.warmup = warmup;
  }

  MessageListener of(String flow) {
    return new MessageListener() {
      @Override
      public void made(FlowMessage message, long lane) {
        if (message.createdAt() >= warmup && !table.isFull()) {
          underWay.put(message, new Owner(flow, lane));
        }
      }

      @Override
      public void delivered(FlowMessage message, long nanos) {
        write(
            message, (message.isDropped ? dropped : underWay).remove(message), nanos, "delivered");
      }

      @Override
      public void dropped(FlowMessage message) {
        Owner owner = underWay.remove(message);
        if (owner != null) {
          dropped.put(message, owner);
        }
        if (dropped.size() > MOST_DROPS_HELD) {
          FlowMessage oldest = dropped.keySet().iterator().next();
          write(oldest, dropped.remove(oldest), -1, "dropped");
        }
      }
    };
  }

  private void write(FlowMessage message, @Nullable Owner owner, long deliveredAt, String fate) {
    if (owner != null) {
      table
          .row()
          .text(owner.flow())
          .whole(owner.lane())
          .whole(message.number())
          .whole(message.bytes())
          .seconds(message.createdAt())
          .seconds(deliveredAt)
          .text(fate)
          .end();
    }
  }

  void finish() {
    dropped.forEach((message, owner) -> write(message, owner, -1, "dropped"));
    underWay.forEach((message, owner) -> write(message, owner, -1, "in_flight"));
  }
}
