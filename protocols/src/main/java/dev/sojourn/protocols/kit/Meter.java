package dev.sojourn.protocols.kit;

import dev.sojourn.netmodel.endpoint.Host;
import dev.sojourn.settings.text.Decimals;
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

  /**
   * Leaves a level without a value until the next is recorded. That time does not count in its
   * mean.
   */
  public void clear() {
    if (measure != Host.Measure.LEVEL) {
      throw new IllegalStateException("only a level can be cleared, and '" + name + "' is none");
    }
    sink().accept(Double.NaN);
  }

  /** Records a 1. */
  public void increment() {
    record(1);
  }

  /**
   * Adds to a counter, gives a mean one more value, or sets a level. The event log shows it too.
   */
  public void record(double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalStateException("the metric '" + name + "' was given " + value);
    }
    sink().accept(value);
    if (owner.isLogging()) {
      logValue(value);
    }
  }

  private DoubleConsumer sink() {
    if (sink == null) {
      throw Machine.notAttached();
    }
    return sink;
  }

  private void logValue(double value) {
    owner.log(name + (measure == Host.Measure.COUNTER ? "+=" : "=") + Decimals.format(value, 6));
  }
}
