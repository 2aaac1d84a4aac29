package dev.sojourn.netmodel.runtime.host;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.engine.Simulation;
import dev.sojourn.netmodel.endpoint.SendJitter;
import dev.sojourn.netmodel.runtime.link.Link;
import dev.sojourn.netmodel.runtime.medium.MediumExit;
import dev.sojourn.netmodel.runtime.packet.Hop;
import dev.sojourn.netmodel.runtime.packet.Packet;
import dev.sojourn.netmodel.runtime.packet.PacketSink;
import dev.sojourn.netmodel.runtime.packet.Route;
import dev.sojourn.netmodel.runtime.packet.TieOrder;
import dev.sojourn.settings.Time;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Applies one sender's {@link SendJitter}, in front of its bottleneck. */
final class JitterHold {
  private final FlowEnd sender;
  private final Simulation simulation;
  private final @Nullable Time most;
  private final RandomStream random;
  private final PacketSink afterHold = this::release;

  /** By direction, when its last held packet goes on. The bottleneck moves as flows come and go. */
  private final Map<Integer, Long> lastReleases = new HashMap<>(2);

  private int largestBytes;

  JitterHold(FlowEnd sender, SendJitter jitter) {
    this.sender = sender;
    this.simulation = sender.topology.simulation();
    this.most = jitter.most();
    this.random = simulation.random("jitter\0" + sender.streamName());
  }

  /** Returns whether it holds a packet back from the link that the packet is about to join. */
  boolean holds(Packet packet) {
    Link link = Link.of(packet);
    long now = simulation.now();
    long earliest = lastReleases.getOrDefault(link.index, -1L);
    boolean isBottleneck =
        link.index
            == bottleneck(packet.route.named >= 0 ? packet.route : sender.routes.countedOn());
    if (!isBottleneck && earliest < now) {
      return false;
    }
    long release = Math.max(earliest, Link.later(now, isBottleneck ? draw(packet, link) : 0));
    lastReleases.put(link.index, release);
    packet.since = now;
    packet.sendTo(afterHold, simulation, release, TieOrder.PROCESSING_ENDS);
    return true;
  }

  /** Returns the first direction of the path with the least bandwidth for each flow on it. */
  private static int bottleneck(Route path) {
    int found = -1;
    double least = Double.POSITIVE_INFINITY;
    for (Hop hop : path.hops) {
      Link link = (Link) hop;
      double share = link.direction.sustainedBitsPerSecond() / link.senders;
      if (share < least && !(link instanceof MediumExit)) {
        found = link.index;
        least = share;
      }
    }
    return found;
  }

  private long draw(Packet packet, Link link) {
    largestBytes = Math.max(largestBytes, packet.bytes);
    double longest =
        most != null
            ? (double) most.nanos()
            : 8e9 * largestBytes / link.direction.sustainedBitsPerSecond();
    return (long) (random.nextDouble() * longest);
  }

  private void release(Packet packet) {
    Link link = Link.of(packet);
    if (sender.topology.node(link.direction.from()).hasCrashedSince(packet.since)) {
      link.loseToCrash(packet);
    } else {
      link.receive(packet);
    }
  }
}
