package dev.sojourn.experiment.record;

import dev.sojourn.engine.machine.Diagram;
import dev.sojourn.engine.machine.StateMachine;
import dev.sojourn.experiment.document.PlainJson;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** How often each transition fired, summed over all instances of each machine. */
public final class MachineTally {
  private static final int SEEN_BEFORE_TRUSTED = 10_000;

  private static final class CachedCounts {
    long[] counts = {};
    int seen;
  }

  private final Set<StateMachine<?>> running = new LinkedHashSet<>();
  private final Map<Diagram, long[]> fired = new LinkedHashMap<>();

  /**
   * Building a diagram is slow, so a class whose diagram has been the same many times is assumed to
   * keep it.
   */
  private final Map<Class<?>, CachedCounts> cachedByClass = new HashMap<>();

  public MachineTally() {}

  public void start(StateMachine<?> machine) {
    running.add(machine);
  }

  /** Counts a machine that has stopped, and lets go of it. */
  public void stop(StateMachine<?> machine) {
    if (running.remove(machine)) {
      CachedCounts cached =
          cachedByClass.computeIfAbsent(machine.getClass(), unused -> new CachedCounts());
      long[] firings = machine.firings();
      if (cached.seen >= SEEN_BEFORE_TRUSTED && firings.length == cached.counts.length) {
        Arrays.setAll(cached.counts, i -> cached.counts[i] + firings[i]);
        return;
      }
      long[] counts = add(machine.diagram());
      cached.seen = counts == cached.counts ? cached.seen + 1 : 0;
      cached.counts = counts;
    }
  }

  /** Returns the sums of all diagrams of its shape. */
  public long[] add(Diagram diagram) {
    long[] counts =
        fired.computeIfAbsent(
            withCounts(diagram, new long[diagram.arrows().size()]),
            blank -> new long[blank.arrows().size()]);
    Arrays.setAll(counts, i -> counts[i] + diagram.arrows().get(i).fired());
    return counts;
  }

  /** Returns the sums so far. Machines that are still running are counted, and then let go. */
  public List<Diagram> diagrams() {
    List.copyOf(running).forEach(this::stop);
    return fired.entrySet().stream()
        .map(entry -> withCounts(entry.getKey(), entry.getValue()))
        .toList();
  }

  private static Diagram withCounts(Diagram diagram, long[] counts) {
    List<Diagram.Arrow> arrows = new ArrayList<>();
    diagram
        .arrows()
        .forEach(
            arrow ->
                arrows.add(
                    new Diagram.Arrow(
                        arrow.from(),
                        arrow.input(),
                        arrow.guard(),
                        arrow.to(),
                        counts[arrows.size()])));
    return new Diagram(diagram.name(), diagram.states(), diagram.initial(), arrows);
  }

  static Map<String, Object> toMap(Diagram diagram) {
    return PlainJson.map(
        "name", diagram.name(),
        "states", diagram.states(),
        "initial", diagram.initial(),
        "arrows",
            diagram.arrows().stream()
                .map(arrow -> List.of(arrow.from(), arrow.label(), arrow.to(), arrow.fired()))
                .toList());
  }
}
