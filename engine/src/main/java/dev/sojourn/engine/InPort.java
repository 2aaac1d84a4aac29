package dev.sojourn.engine;

import java.util.function.Consumer;

/** Where a module receives messages. Any number of outputs may lead to it. */
public final class InPort<T> {
  private final Simulation simulation;
  private final String path;
  private final Consumer<T> handler;

  InPort(Simulation simulation, String path, Consumer<T> handler) {
    this.simulation = simulation;
    this.path = path;
    this.handler = handler;
  }

  boolean belongsTo(Simulation other) {
    return simulation == other;
  }

  void receiveAfter(long delayNanos, T message) {
    simulation.timer(path, () -> handler.accept(message)).start(delayNanos);
  }

  @Override
  public String toString() {
    return path;
  }
}
