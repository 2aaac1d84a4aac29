package dev.sojourn.netmodel.runtime.medium;

import dev.sojourn.engine.Simulation;
import java.util.ArrayList;
import java.util.List;

/**
 * A medium on which every station hears every other after the same delay, and two signals that
 * overlap destroy each other.
 */
public final class SharedMedium implements Medium {
  private final Simulation simulation;
  private final String name;
  private final long delay;

  /** Each stays until the other stations have heard its end. */
  private final List<Transmission> signals = new ArrayList<>();

  private final List<Listener> awaitingQuiet = new ArrayList<>();

  public SharedMedium(Simulation simulation, String name, long delay) {
    this.simulation = simulation;
    this.name = name;
    this.delay = delay;
  }

  @Override
  public void begin(Transmission signal) {
    for (int i = 0; i < signals.size(); i++) {
      Transmission other = signals.get(i);
      if (other.sender != signal.sender) {
        other.hasCollided |= other.end > signal.start;
        signal.hasCollided |= other.end > signal.start;
        hearLater(other, signal);
        hearLater(signal, other);
      }
    }
    signals.add(signal);
  }

  private void hearLater(Transmission own, Transmission foreign) {
    long time = Math.max(simulation.now(), foreign.start + delay);
    if (time < own.end && time < foreign.end + delay) {
      MediumEvent.schedule(simulation, name, time, () -> own.sender.hearCollision(own));
    }
  }

  @Override
  public boolean finish(Transmission signal, Listener addressee) {
    signals.remove(signal);
    boolean isWhole = !signal.hasCollided && !addressee.wasSendingSince(signal.start + delay);
    announceQuiet();
    return isWhole;
  }

  /**
   * A signal is not yet heard at the instant it arrives, so stations that start together collide.
   */
  @Override
  public boolean isBusyAt(Listener station) {
    long now = simulation.now();
    for (int i = 0; i < signals.size(); i++) {
      Transmission signal = signals.get(i);
      if (signal.sender != station && signal.start + delay < now && now < signal.end + delay) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void awaitQuiet(Listener station) {
    awaitingQuiet.add(station);
    if (!isBusyAt(station)) {
      MediumEvent.schedule(simulation, name, simulation.now(), this::announceQuiet);
    }
  }

  private void announceQuiet() {
    if (awaitingQuiet.isEmpty()) {
      return;
    }
    // All are chosen before any is told, since one that is told may send at once.
    List<Listener> chosen = new ArrayList<>(awaitingQuiet.size());
    int kept = 0;
    for (int i = 0; i < awaitingQuiet.size(); i++) {
      Listener station = awaitingQuiet.get(i);
      if (isBusyAt(station)) {
        awaitingQuiet.set(kept++, station);
      } else {
        chosen.add(station);
      }
    }
    awaitingQuiet.subList(kept, awaitingQuiet.size()).clear();
    for (int i = 0; i < chosen.size(); i++) {
      chosen.get(i).hearQuiet();
    }
  }
}
