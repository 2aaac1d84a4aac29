package dev.sojourn.engine.machine;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An input, and optionally a guard, actions and a next state. Without a next state the machine
 * stays where it is, and runs no entry or exit action.
 *
 * @param <S> the machine's states
 * @param <T> the input
 */
public final class Transition<S extends Enum<S>, T> {
  /** The class of the inputs that it takes, or the one constant. */
  final Object trigger;

  private String guardName = "";

  // Each pair has a form with the input and one without. Adapting one would add a call per packet.
  private @Nullable Predicate<? super T> guard;
  private @Nullable BooleanSupplier condition;
  private @Nullable Consumer<? super T> action;
  private @Nullable Runnable plainAction;

  private @Nullable S target;

  Transition(Object trigger) {
    this.trigger = trigger;
  }

  /** Adds a guard on the input, which must change nothing. Diagrams show its name. */
  public Transition<S, T> when(String name, Predicate<? super T> test) {
    nameGuard(name);
    guard = test;
    return this;
  }

  /** Adds a guard on the machine alone, which must change nothing. Diagrams show its name. */
  public Transition<S, T> when(String name, BooleanSupplier test) {
    nameGuard(name);
    condition = test;
    return this;
  }

  /** Adds an action, which runs after any added before. */
  public Transition<S, T> then(Consumer<? super T> step) {
    Consumer<? super T> before = action;
    Runnable plainBefore = plainAction;
    plainAction = null;
    if (before == null && plainBefore == null) {
      action = step;
    } else {
      action =
          (T input) -> {
            run(before, plainBefore, input);
            step.accept(input);
          };
    }
    return this;
  }

  /** Adds an action that does not need the input. */
  public Transition<S, T> then(Runnable step) {
    if (action != null || plainAction != null) {
      return then(unused -> step.run());
    }
    plainAction = step;
    return this;
  }

  /** Sets the next state. */
  public void goTo(S state) {
    target = state;
  }

  private void nameGuard(String name) {
    if (isGuarded()) {
      throw new IllegalStateException(
          "a transition on " + inputName() + " has two guards; join them with &&");
    }
    guardName = name;
  }

  private boolean isGuarded() {
    return guard != null || condition != null;
  }

  static boolean matches(Object trigger, Object input) {
    return trigger == input || (trigger instanceof Class<?> wanted && wanted.isInstance(input));
  }

  /** Returns whether the guard holds. The input must match the trigger. */
  @SuppressWarnings("unchecked") // the input matches the trigger
  boolean holdsFor(Object input) {
    return guard != null ? guard.test((T) input) : condition == null || condition.getAsBoolean();
  }

  boolean holdsWithoutInput() {
    if (guard != null) {
      throw new IllegalStateException(
          "the guard '"
              + guardName
              + "' is asked before there is a "
              + inputName()
              + " to look at; write it as () -> ...");
    }
    return condition == null || condition.getAsBoolean();
  }

  /** Runs the actions. The input must match the trigger. */
  @SuppressWarnings("unchecked") // the input matches the trigger
  void act(Object input) {
    run(action, plainAction, (T) input);
  }

  private static <T> void run(
      @Nullable Consumer<? super T> action, @Nullable Runnable plainAction, T input) {
    if (action != null) {
      action.accept(input);
    } else if (plainAction != null) {
      plainAction.run();
    }
  }

  @Nullable S target() {
    return target;
  }

  String inputName() {
    return trigger instanceof Enum<?> constant
        ? constant.name()
        : ((Class<?>) trigger).getSimpleName();
  }

  String guardName() {
    return guardName;
  }
}
