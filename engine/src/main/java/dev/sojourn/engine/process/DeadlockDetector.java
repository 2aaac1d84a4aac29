package dev.sojourn.engine.process;

import dev.sojourn.engine.SimulationException;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Finds processes that can never go on, and says who waits for what. */
final class DeadlockDetector {
  private static final int MOST_NAMED = 8;

  private DeadlockDetector() {}

  /**
   * Throws if this process is deadlocked. Only a holder can release a resource, so a process is
   * stuck if all the holders that it waits for are stuck too. This is found at once, even while
   * other events still run.
   */
  static void refuseDeadlockAround(SimProcess process, long now) {
    if (process.held.isEmpty()) {
      return;
    }
    Set<SimProcess> deadlocked = new LinkedHashSet<>(List.of(process));
    Deque<SimProcess> open = new ArrayDeque<>(deadlocked);
    for (SimProcess next; (next = open.poll()) != null; ) {
      if (!(next.awaited instanceof Resource resource) || next.timer.isRunning()) {
        return;
      }
      for (SimProcess holder : resource.holders()) {
        if (holder.awaited == null) {
          return;
        } else if (deadlocked.add(holder)) {
          open.add(holder);
        }
      }
    }
    throw of(deadlocked, now);
  }

  static SimulationException of(Collection<SimProcess> stuck, long time) {
    // List the processes that hold a resource first: they cause the deadlock, and the rest only
    // wait.
    List<String> waits =
        stuck.stream()
            .sorted(Comparator.comparing(process -> process.held.isEmpty()))
            .map(process -> process + " waits for " + awaited(process, true))
            .limit(MOST_NAMED)
            .toList();
    return new SimulationException(
        time,
        "there is a deadlock: " + String.join("; ", waits) + more(stuck.size() - waits.size()));
  }

  static String commonestWait(Collection<SimProcess> all) {
    Map<String, Long> counts =
        all.stream()
            .collect(
                Collectors.groupingBy(
                    process -> awaited(process, false), TreeMap::new, Collectors.counting()));
    Map.Entry<String, Long> most = Collections.max(counts.entrySet(), Map.Entry.comparingByValue());
    return most.getValue() + " of them wait for " + most.getKey();
  }

  private static String awaited(SimProcess process, boolean withHolders) {
    if (!(process.awaited instanceof Resource resource)) {
      return process.awaited == null ? "time to pass" : "a message in " + process.awaited;
    }
    Set<SimProcess> holders = resource.holders();
    return withHolders
        ? resource
            + ", held by "
            + holders.stream()
                .limit(MOST_NAMED)
                .map(SimProcess::toString)
                .collect(Collectors.joining(" and "))
            + more(holders.size() - MOST_NAMED)
        : resource.toString();
  }

  private static String more(int count) {
    return count > 0 ? " (and " + count + " more)" : "";
  }
}
