package dev.sojourn.faults;

import dev.sojourn.engine.Nanos;
import dev.sojourn.engine.RandomStream;
import dev.sojourn.netmodel.fault.Channel;
import dev.sojourn.netmodel.fault.Fault;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Time;
import dev.sojourn.stats.Distribution;

/** Makes some packets arrive twice. The copy takes no time on this link. */
@Kind(name = "duplicate", summary = "Makes some packets arrive twice.")
public record Duplicate(
    @Setting("The chance that a packet is copied.") Probability probability,
    @Setting(value = "How long after it the copy arrives.", byDefault = "0s")
        Distribution<Time> delay)
    implements Fault {
  @Override
  public boolean isMemoryless() {
    return true;
  }

  @Override
  public Channel open(RandomStream random) {
    RandomStream delays = random.branch("delay");
    return packet -> {
      if (Chance.comesUp(probability, random)) {
        packet.duplicate(Nanos.seconds(delay.draw(delays)));
      }
    };
  }
}
