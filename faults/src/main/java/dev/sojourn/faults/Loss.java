package dev.sojourn.faults;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.netmodel.fault.Channel;
import dev.sojourn.netmodel.fault.Fault;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Setting;

/** Loses each packet independently. */
@Kind(name = "loss", summary = "Loses each packet independently.")
public record Loss(@Setting("The chance that a packet is lost.") Probability probability)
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
    return packet -> {
      if (Chance.comesUp(probability, random)) {
        packet.lose();
      }
    };
  }
}
