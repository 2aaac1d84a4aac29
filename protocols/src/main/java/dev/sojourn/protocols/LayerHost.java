package dev.sojourn.protocols;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.engine.Timer;
import dev.sojourn.engine.machine.StateMachine;
import dev.sojourn.netmodel.endpoint.Host;
import dev.sojourn.netmodel.endpoint.Journal;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** A layer's view of the host that the whole stack runs on. */
abstract class LayerHost implements Host {
  private final Host outer;
  private final String prefix;

  /** The prefix keeps this layer's metrics and log lines apart from the others'. */
  LayerHost(Host outer, String prefix) {
    this.outer = outer;
    this.prefix = prefix;
  }

  @Override
  public final long now() {
    return outer.now();
  }

  @Override
  public final Timer timer(String name, Runnable action) {
    return outer.timer(prefix + name, action);
  }

  @Override
  public final RandomStream random() {
    return outer.random();
  }

  @Override
  public final DoubleConsumer meter(String name, Measure measure) {
    return outer.meter(prefix + name, measure);
  }

  @Override
  public final @Nullable Journal journal() {
    Journal journal = outer.journal();
    if (journal == null) {
      return null;
    }
    // wantsDetail stays true: when a timer expires, the other layer may log its step first.
    return new Journal() {
      @Override
      public void record(String input, String from, String to, List<String> outputs) {
        journal.record(prefix.isEmpty() ? input : "(lower) " + input, from, to, outputs);
      }

      @Override
      public boolean isOpen() {
        return journal.isOpen();
      }

      @Override
      public boolean hasEnded() {
        return journal.hasEnded();
      }
    };
  }

  @Override
  public final void enrol(StateMachine<?> machine) {
    outer.enrol(machine);
  }
}
