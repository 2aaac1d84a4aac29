package dev.sojourn.engine.machine;

import java.util.List;

/** Declares what a machine does in some states. */
public final class InState<S extends Enum<S>> {
  private final List<StateTable<S>> states;

  InState(List<StateTable<S>> states) {
    this.states = states;
  }

  /** Declares a transition for inputs of a type. */
  public <T> Transition<S, T> on(Class<T> type) {
    return add(new Transition<>(type));
  }

  /** Declares a transition for one constant, such as a timer's name. */
  public <T extends Enum<T>> Transition<S, T> on(T constant) {
    return add(new Transition<>(constant));
  }

  /** Ignores inputs of these types when no transition takes them. */
  public InState<S> ignore(Class<?>... types) {
    states.forEach(state -> state.ignore(types));
    return this;
  }

  /** Ignores these constants when no transition takes them. */
  public InState<S> ignore(Enum<?>... constants) {
    states.forEach(state -> state.ignore(constants));
    return this;
  }

  /**
   * Runs an action whenever a transition goes to the state, and at the start if it is the first.
   */
  public InState<S> onEntry(Runnable action) {
    states.forEach(state -> state.onEntry(action));
    return this;
  }

  /**
   * Runs an action before that of any transition with a {@code goTo}, even one back to the same
   * state.
   */
  public InState<S> onExit(Runnable action) {
    states.forEach(state -> state.onExit(action));
    return this;
  }

  private <T> Transition<S, T> add(Transition<S, T> transition) {
    states.forEach(state -> state.add(transition));
    return transition;
  }
}
