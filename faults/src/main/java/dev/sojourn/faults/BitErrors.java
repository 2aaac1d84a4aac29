package dev.sojourn.faults;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.netmodel.fault.Channel;
import dev.sojourn.netmodel.fault.Fault;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.text.Decimals;
import dev.sojourn.stats.support.BernoulliTrials;
import java.util.Optional;

/** Spoils each bit independently. */
@Kind(name = "bit-errors", summary = "Spoils each bit independently.")
public record BitErrors(@Setting("The chance that a bit is wrong.") Probability probability)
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
    BernoulliTrials bits = new BernoulliTrials(probability.value());
    return packet -> packet.corrupt(bits.successes(8L * packet.bytes(), random));
  }

  @Override
  public Optional<String> implications(int packetBytes) {
    double share = -Math.expm1(8.0 * Math.max(1, packetBytes) * Math.log1p(-probability.value()));
    return Optional.of(
        "loses " + Decimals.format(100 * share, 4) + "% of " + packetBytes + " B packets");
  }
}
