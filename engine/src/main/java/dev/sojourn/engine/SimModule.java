package dev.sojourn.engine;

import java.util.function.Consumer;

/**
 * A named part of a model, which talks to others through ports and to itself through timers.
 * Modules nest: a compound module creates its children, connects them, and hands out the ports that
 * the outside may use.
 */
public abstract class SimModule {
  private final Simulation simulation;
  private final String path;

  /** Creates a top-level module. Its name is unique there, and has no {@code /}. */
  protected SimModule(Simulation simulation, String name) {
    this(simulation, "", name);
  }

  /** Creates a module inside another. Its name is unique there, and has no {@code /}. */
  protected SimModule(SimModule parent, String name) {
    this(parent.simulation, parent.path + "/", name);
  }

  @SuppressWarnings("this-escape") // start runs as an event, after every constructor has returned
  private SimModule(Simulation simulation, String prefix, String name) {
    if (name.isEmpty() || name.contains("/")) {
      throw new IllegalArgumentException(
          "a module's name is not empty and has no '/', but got '" + name + "'");
    }
    this.simulation = simulation;
    this.path = prefix + name;
    simulation.claimModulePath(path);
    simulation.timer(path + ".start", Integer.MIN_VALUE, this::start).start(0);
  }

  /**
   * Runs once, at the time the module was created, in order of creation and before other events.
   */
  protected void start() {}

  /** Returns the names from the top module down to this one, such as {@code bank/teller}. */
  public final String path() {
    return path;
  }

  /** Returns the time in nanoseconds. */
  protected final long now() {
    return simulation.now();
  }

  /** Creates a timer that is not yet running. */
  protected final Timer timer(String name, Runnable action) {
    return simulation.timer(path + "." + name, action);
  }

  /** Returns this module's own stream of that name. */
  protected final RandomStream random(String name) {
    return simulation.random(path + "/" + name);
  }

  /** Creates a port whose messages go to the handler. */
  protected final <T> InPort<T> input(String name, Consumer<T> handler) {
    return new InPort<>(simulation, path + "." + name, handler);
  }

  /** Creates a port to send from. */
  protected final <T> OutPort<T> output(String name) {
    return new OutPort<>(simulation, path + "." + name);
  }

  @Override
  public String toString() {
    return path;
  }
}
