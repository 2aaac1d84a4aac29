package dev.sojourn.faults;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.netmodel.fault.Channel;
import dev.sojourn.netmodel.fault.Fault;
import dev.sojourn.netmodel.fault.Transit;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.Validated;

/** Does one thing to one packet. It is how {@code check} writes down what broke a protocol. */
@Kind(name = "mishap", summary = "Does one thing to one packet, counted from 1.")
public record Mishap(
    @Setting(value = "Which packet, among all that cross.", min = 1) long packet,
    @Setting("What happens to it.") Action does,
    @Setting(value = "How much later it, or its copy, arrives.", byDefault = "0s") Time by)
    implements Fault, Validated {

  /** What can happen to a packet. */
  public enum Action {
    LOSE,
    CORRUPT,
    DUPLICATE,
    /** It is late, and those behind it wait for it. */
    DELAY,
    /** It is late, and those behind it go past. */
    REORDER
  }

  @Override
  public void validate(Findings findings) {
    if (by.nanos() == 0 && (does == Action.DELAY || does == Action.REORDER)) {
      findings.at("by").error("say how late the packet is, as in 'by: 300ms'");
    } else if (by.nanos() > 0 && (does == Action.LOSE || does == Action.CORRUPT)) {
      findings.at("by").error("only a copy or a late packet takes a time; remove this");
    }
  }

  @Override
  public Channel open(RandomStream random) {
    return new Channel() {
      private long number;
      private long blockedUntil;

      @Override
      public void affect(Transit transit) {
        if (++number != packet) {
          transit.delay(Math.max(0, blockedUntil - transit.arrivesAt()));
          return;
        }
        switch (does) {
          case LOSE -> transit.lose();
          case CORRUPT -> transit.corrupt(1);
          case DUPLICATE -> transit.duplicate(by.nanos());
          case DELAY, REORDER -> transit.delay(by.nanos());
        }
        blockedUntil = does == Action.DELAY ? transit.arrivesAt() : 0;
      }
    };
  }
}
