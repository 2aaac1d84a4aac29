package dev.sojourn.faults;

import dev.sojourn.netmodel.fault.Breakdown;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Time;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes a link down once. Its sender is not told, and goes on sending into it. */
@Kind(name = "outage", summary = "Takes a link, or all of a node's links, down for a while.")
public record Outage(
    @Setting("When it begins.") Time at,
    @Setting(value = "How long it lasts; for ever if not given.", key = "for", positive = true)
        @Nullable Time length)
    implements Breakdown {
  @Override
  public List<Period> periods() {
    long until =
        length == null || length.nanos() > Long.MAX_VALUE - at.nanos()
            ? Long.MAX_VALUE
            : at.nanos() + length.nanos();
    return List.of(new Period(at.nanos(), until));
  }
}
