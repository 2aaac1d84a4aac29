package dev.sojourn.engine.machine;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that a machine does in one state. */
final class Behaviour<S extends Enum<S>> {
  /** A transition may be declared for several states at once, and is counted in each. */
  static final class Entry<S extends Enum<S>> {
    final Transition<S, ?> transition;
    long fired;

    Entry(Transition<S, ?> transition) {
      this.transition = transition;
    }
  }

  final S state;
  final List<Entry<S>> entries = new ArrayList<>();
  final List<Object> ignored = new ArrayList<>();
  final List<Runnable> entryActions = new ArrayList<>();
  final List<Runnable> exitActions = new ArrayList<>();

  Behaviour(S state) {
    this.state = state;
  }

  @Nullable Entry<S> find(Object input) {
    for (int i = 0; i < entries.size(); i++) {
      Entry<S> entry = entries.get(i);
      if (entry.transition.takes(input)) {
        return entry;
      }
    }
    return null;
  }

  boolean wouldTake(Object trigger) {
    for (int i = 0; i < entries.size(); i++) {
      Transition<S, ?> transition = entries.get(i).transition;
      if (transition.trigger == trigger && transition.holdsWithoutInput()) {
        return true;
      }
    }
    return false;
  }

  boolean mentions(Object trigger) {
    return ignored.contains(trigger)
        || entries.stream().anyMatch(entry -> entry.transition.trigger == trigger);
  }

  boolean requireIgnored(Object input) {
    for (Object trigger : ignored) {
      if (Transition.fits(trigger, input)) {
        return true;
      }
    }
    boolean isGuarded =
        entries.stream().anyMatch(entry -> Transition.fits(entry.transition.trigger, input));
    String name =
        input instanceof Enum<?> constant
            ? constant.name()
            : input.getClass().getSimpleName() + ".class";
    throw new UnhandledInputException(
        (isGuarded ? "no guard holds" : "there is no transition")
            + "; add one, or in("
            + state
            + ").ignore("
            + name
            + ")");
  }

  void enter() {
    entryActions.forEach(Runnable::run);
  }

  void exit() {
    exitActions.forEach(Runnable::run);
  }

  void addArrowsTo(List<Diagram.Arrow> arrows) {
    for (Entry<S> entry : entries) {
      Transition<S, ?> transition = entry.transition;
      S target = transition.target();
      arrows.add(
          new Diagram.Arrow(
              state.name(),
              transition.inputName(),
              transition.guardName(),
              (target != null ? target : state).name(),
              entry.fired));
    }
  }
}
