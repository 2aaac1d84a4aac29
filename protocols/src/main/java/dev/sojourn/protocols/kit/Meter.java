package dev.sojourn.protocols.kit;

import dev.sojourn.netmodel.endpoint.Host;
import dev.sojourn.settings.Decimals;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** A protocol's own metric. It gets the same warm-up and intervals as the built-in ones. */
public final class Meter {
  private final Machine<?> owner;
  private final String name;
  private final Host.Measure measure;
  private @Nullable DoubleConsumer sink;

  Meter(Machine<?> owner, String name, Host.Measure measure) {
    this.owner = owner;
    this.name = name;
    this.measure = measure;
  }

  void open(Host host) {
    sink = host.meter(name, measure);
  }

  /** Records a 1. */
  public void increment() {
    record(1);
  }

  /**
   * Adds to a counter, gives a mean one more value, or sets a level. The event log shows it too.
   */
  public void record(double value) {
    Machine.attached(sink).accept(value);
    if (owner.isLogging()) {
      owner.log(name + (measure == Host.Measure.COUNT ? "+=" : "=") + Decimals.format(value, 6));
    }
  }
}
