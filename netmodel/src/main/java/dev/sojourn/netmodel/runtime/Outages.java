package dev.sojourn.netmodel.runtime;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.engine.Simulation;
import dev.sojourn.netmodel.fault.Breakdown;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Which links and nodes are down, and all that follows when one fails or is repaired. */
public final class Outages {
  /** Something that runs on a node, and loses its state with it. */
  interface Resident {
    void crash(int node);

    void restart(int node);
  }

  private static final class Mortal {
    final Set<Resident> residents = new LinkedHashSet<>();
    int outages;
    long crashedAt = -1;
  }

  private final Network network;
  private final Simulation simulation;
  private final long reactionNanos;
  private final boolean[] isDown;
  private final Map<Integer, Mortal> mortals = new HashMap<>();

  Outages(Network network, Network.Changes changes) {
    this.network = network;
    this.simulation = network.simulation;
    this.reactionNanos = changes.reactionNanos();
    this.isDown = new boolean[network.layout.directions().size()];
    changes.crashingNodes().forEach(node -> mortals.put(node, new Mortal()));
  }

  /**
   * Takes some directions down together, and with them a node unless that is -1. The key tells its
   * stream from others'.
   */
  public void add(Breakdown breakdown, List<Integer> directions, int node, String key) {
    directions.forEach(network::link);
    RandomStream random = simulation.random("breakdown\0" + key);
    schedule(breakdown, null, random, change -> change(directions, node, change));
  }

  private void schedule(
      Breakdown breakdown,
      Breakdown.@Nullable Period previous,
      RandomStream random,
      IntConsumer change) {
    breakdown
        .after(previous, random)
        .ifPresent(
            period -> {
              at(period.from(), () -> change.accept(1));
              at(
                  period.until(),
                  () -> {
                    change.accept(-1);
                    schedule(breakdown, period, random, change);
                  });
            });
  }

  private void at(long time, Runnable action) {
    simulation.timer("an outage", Priorities.OUTAGE, action).startAt(time);
  }

  private void change(List<Integer> directions, int node, int change) {
    directions.forEach(direction -> changeLink(direction, change));
    Mortal mortal = mortals.get(node);
    if (mortal == null) {
      return;
    }
    mortal.outages += change;
    if (change > 0 && mortal.outages == 1) {
      mortal.crashedAt = simulation.now();
      log(node, network.nameOf(node), "crash", true);
      directions.stream()
          .map(network::link)
          .filter(link -> link.direction.from() == node)
          .forEach(Link::flush);
      List.copyOf(mortal.residents).forEach(resident -> resident.crash(node));
    } else if (mortal.outages == 0) {
      log(node, network.nameOf(node), "restart", false);
      List.copyOf(mortal.residents).forEach(resident -> resident.restart(node));
    }
  }

  private void changeLink(int index, int change) {
    Link link = network.link(index);
    boolean isNowDown = network.farEndOf(link).changeOutages(change);
    if (isNowDown != isDown[index]) {
      network.topologyWillChange();
      isDown[index] = isNowDown;
      if (reactionNanos == 0) {
        network.paths.setDown(index, isNowDown);
      } else {
        at(
            Link.later(simulation.now(), reactionNanos),
            () -> network.paths.setDown(index, isNowDown));
      }
      log(link.direction.from(), link.direction.name(), isNowDown ? "outage" : "repair", isNowDown);
    }
  }

  private void log(int node, String subject, String what, boolean isNowDown) {
    if (network.onlooker != null) {
      network.onlooker.outage(subject, isNowDown);
    }
    if (network.log != null) {
      network.log.record(simulation.now(), network.nameOf(node), subject, what, "", "", List.of());
    }
  }

  boolean isDown(int direction) {
    return isDown[direction];
  }

  boolean mayCrash(int node) {
    return mortals.containsKey(node);
  }

  boolean isCrashed(int node) {
    Mortal mortal = mortals.get(node);
    return mortal != null && mortal.outages > 0;
  }

  /** A crash comes first among the events of its instant. */
  boolean hasCrashedSince(int node, long time) {
    Mortal mortal = mortals.isEmpty() ? null : mortals.get(node);
    return mortal != null && mortal.crashedAt > time;
  }

  void house(int node, Resident resident) {
    Optional.ofNullable(mortals.get(node)).ifPresent(mortal -> mortal.residents.add(resident));
  }

  void evict(int node, Resident resident) {
    Optional.ofNullable(mortals.get(node)).ifPresent(mortal -> mortal.residents.remove(resident));
  }
}
