package dev.sojourn.protocols.kit;

import dev.sojourn.netmodel.endpoint.StationAgent;
import dev.sojourn.netmodel.endpoint.StationHost;
import org.jspecify.annotations.Nullable;

/**
 * One station's instance of an access protocol. Its inputs are {@link StationAgent.Signal}s and its
 * own timers.
 */
public abstract class StationMachine<S extends Enum<S>> extends Machine<S> implements StationAgent {
  private @Nullable StationHost medium;

  /** Takes the state that it starts in. */
  protected StationMachine(S initial) {
    super(initial);
  }

  /** Returns what the station can sense and do. */
  protected final StationHost medium() {
    return attached(medium);
  }

  @Override
  public final void open(StationHost host) {
    attach(host);
    medium = host;
    enterInitialState();
  }

  @Override
  public final void notice(Signal signal) {
    input(signal);
  }
}
