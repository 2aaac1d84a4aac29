package forwarders;

import dev.sojourn.netmodel.forward.*;
import java.util.List;

/** Sends each packet along any of the shortest paths, chosen at random. */
public record Spray() implements Forwarding {
  @Override
  public Forwarder open(ForwarderHost node) {
    var random = node.random();
    return packet -> {
      List<Port> ports = node.nextHops(packet);
      if (ports.isEmpty()) {
        packet.forward(); // which counts it as having no route
      } else {
        packet.forward(ports.get(random.nextInt(ports.size())));
      }
    };
  }
}
