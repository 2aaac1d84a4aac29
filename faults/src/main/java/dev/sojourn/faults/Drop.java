package dev.sojourn.faults;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.netmodel.fault.Channel;
import dev.sojourn.netmodel.fault.Fault;
import dev.sojourn.netmodel.fault.Transit;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Validated;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Loses chosen packets, counted from 1 among all that cross in its direction. */
@Kind(name = "drop", summary = "Loses chosen packets, counted from 1.")
public record Drop(
    @Setting("Which, as in [3, 7].") List<Long> packets,
    @Setting(value = "Also every packet whose number is a multiple of this.", min = 1)
        @Nullable Long every)
    implements Fault, Validated {
  /** Copies its lists, so that it cannot change. */
  public Drop {
    packets = List.copyOf(packets);
  }

  @Override
  public void validate(Findings findings) {
    if (packets.isEmpty() && every == null) {
      findings.error("give packets, as in [3, 7], or every");
    } else if (packets.stream().anyMatch(number -> number < 1)) {
      findings.at("packets").error("packets are counted from 1");
    }
  }

  @Override
  public boolean mayDuplicate() {
    return false;
  }

  @Override
  public Channel open(RandomStream random) {
    Set<Long> chosen = Set.copyOf(packets);
    return new Channel() {
      private long number;

      @Override
      public void affect(Transit packet) {
        if (chosen.contains(++number) || (every != null && number % every == 0)) {
          packet.lose();
        }
      }
    };
  }
}
