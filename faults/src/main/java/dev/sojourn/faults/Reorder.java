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

/** Holds some packets back, so that later ones overtake them. */
@Kind(name = "reorder", summary = "Holds some packets back, so that later ones overtake them.")
public record Reorder(
    @Setting("The chance that a packet is held back.") Probability probability,
    @Setting(value = "For how long.", positive = true) Distribution<Time> delay)
    implements Fault {
  @Override
  public boolean isMemoryless() {
    return true;
  }

  @Override
  public boolean mayDuplicate() {
    return false;
  }

  @Override
  public Channel open(RandomStream random) {
    RandomStream delays = random.branch("delay");
    return packet -> {
      if (Chance.comesUp(probability, random)) {
        packet.delay(Nanos.seconds(delay.draw(delays)));
      }
    };
  }
}
