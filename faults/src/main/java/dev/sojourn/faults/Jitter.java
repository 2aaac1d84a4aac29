package dev.sojourn.faults;

import dev.sojourn.engine.Nanos;
import dev.sojourn.engine.RandomStream;
import dev.sojourn.netmodel.fault.Channel;
import dev.sojourn.netmodel.fault.Fault;
import dev.sojourn.netmodel.fault.Transit;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.text.Decimals;
import dev.sojourn.stats.Distribution;
import java.util.Optional;

/** Delays every packet by a varying time, on top of the link's own delay. */
@Kind(name = "jitter", summary = "Delays every packet by a varying further time.")
public record Jitter(
    @Setting("The further delay.") Distribution<Time> delay,
    @Setting(
            value = "Whether a packet also waits for the one before it; if not, it may overtake.",
            byDefault = "true")
        boolean keepOrder)
    implements Fault {
  @Override
  public boolean isMemoryless() {
    return !keepOrder;
  }

  @Override
  public boolean mayDuplicate() {
    return false;
  }

  @Override
  public Channel open(RandomStream random) {
    return new Channel() {
      private long lastArrival;

      @Override
      public void affect(Transit packet) {
        packet.delay(Nanos.seconds(delay.draw(random)));
        if (keepOrder) {
          packet.delay(Math.max(0, lastArrival - packet.arrivesAt()));
          lastArrival = packet.arrivesAt();
        }
      }
    };
  }

  @Override
  public Optional<String> implications(int packetBytes) {
    return Optional.of(
        "adds "
            + Decimals.format(1e3 * delay.expectation(), 4)
            + " ms on average, and "
            + (keepOrder
                ? "more to a packet that must wait to keep the order"
                : "lets packets overtake each other"));
  }
}
