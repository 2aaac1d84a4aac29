package dev.sojourn.engine;

import org.jspecify.annotations.Nullable;

/**
 * Where a module sends messages. Each arrives as an event of its own, in the order sent, so a
 * handler never runs inside another.
 */
public final class OutPort<T> {
  private final Simulation simulation;
  private final String path;
  private @Nullable InPort<? super T> target;
  private long delayNanos;

  OutPort(Simulation simulation, String path) {
    this.simulation = simulation;
    this.path = path;
  }

  /** Connects this port, once, with no delay. */
  public void connect(InPort<? super T> input) {
    connect(input, 0);
  }

  /** Connects this port, once, through a fixed delay. */
  public void connect(InPort<? super T> input, long delayNanos) {
    if (target != null) {
      throw new IllegalStateException(path + " is already connected to " + target);
    }
    if (!input.belongsTo(simulation)) {
      throw new IllegalArgumentException(path + " and " + input + " are in different simulations");
    }
    if (delayNanos < 0) {
      throw new IllegalArgumentException(
          path + " cannot have the negative delay " + Nanos.format(delayNanos));
    }
    this.target = input;
    this.delayNanos = delayNanos;
  }

  /**
   * Sends a message, which should be immutable.
   *
   * @throws SimulationException if the port is not connected
   */
  public void send(T message) {
    if (target == null) {
      throw new SimulationException(
          simulation.now(), path + " sent " + message + " but is not connected");
    }
    target.receiveAfter(delayNanos, message);
  }

  @Override
  public String toString() {
    return path;
  }
}
