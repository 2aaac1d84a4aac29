package forwarders;

import dev.sojourn.netmodel.endpoint.*;
import dev.sojourn.netmodel.forward.*;
import java.util.Comparator;
import java.util.function.DoubleConsumer;

/** Takes the shortest queue, writes its length on the packet, and trims if even that is long. */
public record TrimLong(int limit) implements Forwarding {
  record QueueLength(int packets, int bytes) implements Frame {}

  @Override
  public Forwarder open(ForwarderHost node) {
    DoubleConsumer lengths = node.meter("queue_seen", Host.Measure.MEAN);
    return packet -> {
      var best = node.nextHops(packet).stream().min(Comparator.comparing(Port::queuedPackets));
      int length = best.map(Port::queuedPackets).orElse(0);
      lengths.accept(length);
      if (length > limit) {
        packet.trim(64);
      }
      packet.stamp(new QueueLength(length, 4));
      best.ifPresentOrElse(packet::forward, packet::forward);
    };
  }
}
