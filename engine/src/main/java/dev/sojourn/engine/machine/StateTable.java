package dev.sojourn.engine.machine;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The transitions, the ignored inputs, and the entry and exit actions of one state. */
final class StateTable<S extends Enum<S>> {
  /**
   * A transition in this state. One that is declared for several states has an entry, and a count,
   * in each.
   */
  static final class Entry<S extends Enum<S>> {
    final Transition<S, ?> transition;
    long fired;
    @Nullable Entry<S> next;

    /** The next entry with the same trigger. */
    @Nullable Entry<S> nextAlike;

    /** A cached class of input for which this is the first matching entry. */
    @Nullable Class<?> comesFirstFor;

    Entry(Transition<S, ?> transition) {
      this.transition = transition;
    }
  }

  private static final Object[] NOTHING = {};

  final S state;

  // A run may have a million machines and most ignore nothing, so they share one empty array.
  private Object[] ignored = NOTHING;
  private @Nullable Runnable onEntry;
  private @Nullable Runnable onExit;

  private @Nullable Entry<S> first;
  private @Nullable Entry<S> last;

  // Caches the first matching entry for the last two kinds of input. Most machines see few kinds.
  private @Nullable Object latestKind;
  private @Nullable Entry<S> latestStart;
  private @Nullable Object otherKind;
  private @Nullable Entry<S> otherStart;

  // Caches the last class of input whose first matching entry has no guard, and so needs no search.
  private @Nullable Class<?> sureClass;
  private @Nullable Entry<S> sure;

  // Caches the first entry for the trigger that openTo was last called with.
  private @Nullable Object askedTrigger;
  private @Nullable Entry<S> askedStart;

  StateTable(S state) {
    this.state = state;
  }

  void add(Transition<S, ?> transition) {
    Entry<S> entry = new Entry<>(transition);
    askedTrigger = null;
    Entry<S> alike = firstFor(transition.trigger);
    while (alike != null && alike.nextAlike != null) {
      alike = alike.nextAlike;
    }
    if (alike != null) {
      alike.nextAlike = entry;
    }
    if (last == null) {
      first = entry;
    } else {
      last.next = entry;
    }
    last = entry;
  }

  void ignore(Object[] triggers) {
    int known = ignored.length;
    ignored = Arrays.copyOf(ignored, known + triggers.length);
    System.arraycopy(triggers, 0, ignored, known, triggers.length);
  }

  void onEntry(Runnable action) {
    onEntry = inTurn(onEntry, action);
  }

  void onExit(Runnable action) {
    onExit = inTurn(onExit, action);
  }

  private static Runnable inTurn(@Nullable Runnable first, Runnable then) {
    return first == null
        ? then
        : () -> {
          first.run();
          then.run();
        };
  }

  /**
   * Returns the entry that takes an input, or null. If {@code open} is given, its guard is known to
   * hold and is not tested again.
   */
  @Nullable Entry<S> find(Object input, @Nullable Entry<S> open) {
    if (open != null) {
      return input.getClass() == open.comesFirstFor ? open : search(input, open);
    }
    return input.getClass() == sureClass ? sure : search(input, null);
  }

  private @Nullable Entry<S> search(Object input, @Nullable Entry<S> open) {
    Object kind = input instanceof Enum<?> ? input : input.getClass();
    Entry<S> entry =
        kind == latestKind ? latestStart : kind == otherKind ? otherStart : learn(kind, input);
    if (entry != null && kind != input) {
      if (entry == open) {
        entry.comesFirstFor = input.getClass();
      } else if (!entry.transition.isGuarded()) {
        sureClass = input.getClass();
        sure = entry;
      }
    }
    while (entry != null && entry != open && !entry.transition.holdsFor(input)) {
      entry = fitting(entry.next, input);
    }
    return entry;
  }

  private @Nullable Entry<S> learn(Object kind, Object input) {
    otherKind = latestKind;
    otherStart = latestStart;
    latestKind = kind;
    latestStart = fitting(first, input);
    return latestStart;
  }

  private @Nullable Entry<S> fitting(@Nullable Entry<S> from, Object input) {
    Entry<S> entry = from;
    while (entry != null && !Transition.fits(entry.transition.trigger, input)) {
      entry = entry.next;
    }
    return entry;
  }

  /** Returns the first entry for exactly this type or constant whose guard holds. */
  @Nullable Entry<S> openTo(Object trigger) {
    if (trigger != askedTrigger) {
      askedTrigger = trigger;
      askedStart = firstFor(trigger);
    }
    Entry<S> entry = askedStart;
    while (entry != null && !entry.transition.holdsWithoutInput()) {
      entry = entry.nextAlike;
    }
    return entry;
  }

  private @Nullable Entry<S> firstFor(Object trigger) {
    Entry<S> entry = first;
    while (entry != null && entry.transition.trigger != trigger) {
      entry = entry.next;
    }
    return entry;
  }

  boolean mentions(Object trigger) {
    return firstFor(trigger) != null || Arrays.asList(ignored).contains(trigger);
  }

  boolean requireIgnored(Object input) {
    for (Object trigger : ignored) {
      if (Transition.fits(trigger, input)) {
        return true;
      }
    }
    String name =
        input instanceof Enum<?> constant
            ? constant.name()
            : input.getClass().getSimpleName() + ".class";
    throw new UnhandledInputException(
        (fitting(first, input) != null ? "no guard holds" : "there is no transition")
            + "; add one, or in("
            + state
            + ").ignore("
            + name
            + ")");
  }

  void enter() {
    if (onEntry != null) {
      onEntry.run();
    }
  }

  void exit() {
    if (onExit != null) {
      onExit.run();
    }
  }

  void forEachEntry(Consumer<Entry<S>> action) {
    for (Entry<S> entry = first; entry != null; entry = entry.next) {
      action.accept(entry);
    }
  }

  void addArrowsTo(List<Diagram.Arrow> arrows) {
    forEachEntry(
        entry -> {
          Transition<S, ?> transition = entry.transition;
          S target = transition.target();
          arrows.add(
              new Diagram.Arrow(
                  state.name(),
                  transition.inputName(),
                  transition.guardName(),
                  (target != null ? target : state).name(),
                  entry.fired));
        });
  }
}
