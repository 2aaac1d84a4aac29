package dev.sojourn.faults;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.netmodel.fault.Channel;
import dev.sojourn.netmodel.fault.Fault;
import dev.sojourn.netmodel.fault.Transit;
import dev.sojourn.settings.Kind;

/**
 * Shuffles what would happen at one instant. Packets may come a nanosecond late, though in order;
 * at a node, its protocols' timers also take a random rank.
 */
@Kind(name = "ties", summary = "Shuffles the order of events that fall in the same nanosecond.")
public record Ties() implements Fault {
  @Override
  public Channel open(RandomStream random) {
    return new Channel() {
      private long last;

      @Override
      public void affect(Transit packet) {
        packet.delay(Math.max(last - packet.arrivesAt(), random.nextLong() & 1));
        last = packet.arrivesAt();
      }
    };
  }
}
