package dev.sojourn.netmodel.runtime;

import dev.sojourn.engine.Event;
import dev.sojourn.engine.RandomStream;
import dev.sojourn.netmodel.endpoint.SendJitter;
import dev.sojourn.settings.Time;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Applies one sender's {@link SendJitter}, in front of its bottleneck. */
final class JitterHold {
  private final FlowEnd sender;
  private final @Nullable Time most;
  private final RandomStream random;

  /** When the last packet held for each link goes on. The bottleneck moves as flows come and go. */
  private final Map<Link, Long> lastReleases = new HashMap<>(2);

  private int largestBytes;

  JitterHold(FlowEnd sender, SendJitter jitter) {
    this.sender = sender;
    this.most = jitter.most();
    this.random = sender.simulation.random("jitter\0" + sender.streamName());
  }

  /** Gives a packet to a link, now or after a hold. */
  void pass(Packet packet, Link link) {
    long now = sender.now();
    long earliest = lastReleases.getOrDefault(link, -1L);
    boolean isBottleneck = link == bottleneck();
    if (!isBottleneck && earliest < now) {
      link.accept(packet);
      return;
    }
    long release = Math.max(earliest, Link.later(now, isBottleneck ? draw(packet, link) : 0));
    lastReleases.put(link, release);
    packet.since = now;
    sender.simulation.schedule(new Release(packet, link), release, Priorities.PROCESSING_ENDS);
  }

  /** Returns the first link of the path with the least bandwidth for each flow that sends on it. */
  private @Nullable Link bottleneck() {
    Link found = null;
    double least = Double.POSITIVE_INFINITY;
    for (Link link : sender.sharedPath()) {
      double share = link.direction.sustainedBitsPerSecond() / link.senders;
      if (share < least && !(link instanceof Tap)) {
        found = link;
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

  private final class Release extends Event {
    private final Packet packet;
    private final Link link;

    Release(Packet packet, Link link) {
      this.packet = packet;
      this.link = link;
    }

    @Override
    protected void happen() {
      if (sender.network.outages.hasCrashedSince(link.direction.from(), packet.since)) {
        link.loseToCrash(packet);
      } else {
        link.accept(packet);
      }
    }

    @Override
    public String toString() {
      return "the send jitter of " + sender;
    }
  }
}
