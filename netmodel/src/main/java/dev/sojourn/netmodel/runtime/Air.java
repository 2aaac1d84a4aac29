package dev.sojourn.netmodel.runtime;

import dev.sojourn.engine.Simulation;
import dev.sojourn.netmodel.endpoint.AccessProtocol;
import dev.sojourn.netmodel.endpoint.Host;
import dev.sojourn.netmodel.endpoint.StationAgent;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * A shared medium in one replication. Every station is the same delay from every other, and two
 * transmissions that overlap destroy each other.
 */
final class Air {
  /** One signal. It is on the air until the other stations have heard its end. */
  static final class Burst {
    final Station station;
    final long start;
    final long payloadNanos;
    long end;
    boolean hasCollided;

    Burst(Station station, long start, long end, long payloadNanos) {
      this.payloadNanos = payloadNanos;
      this.station = station;
      this.start = start;
      this.end = end;
    }
  }

  final String name;
  final Meters meters;
  final AccessProtocol access;
  private final Simulation simulation;
  private final String title;
  private final long delay;
  private final List<Burst> bursts = new ArrayList<>();
  private final List<Station> awaitingQuiet = new ArrayList<>();
  private final DoubleConsumer attempts;
  private final DoubleConsumer collisions;
  private final DoubleConsumer givenUp;
  private double attemptedNanos;
  private double carriedNanos;
  private long since;

  Air(Simulation simulation, String name, AccessProtocol access, long delay) {
    this.simulation = simulation;
    this.name = name;
    this.title = "the medium " + name;
    this.access = access;
    this.delay = delay;
    meters = new Meters(simulation);
    attempts = meters.open("transmissions", Host.Measure.COUNTER);
    collisions = meters.open("collisions", Host.Measure.COUNTER);
    givenUp = meters.open("access_drops", Host.Measure.COUNTER);
  }

  Burst begin(Station station, long length, long paddedLength) {
    long now = simulation.now();
    Burst burst = new Burst(station, now, Link.later(now, paddedLength), length);
    for (Burst other : bursts) {
      if (other.station != station) {
        other.hasCollided |= other.end > now;
        burst.hasCollided |= other.end > now;
        hearLater(other, burst);
        hearLater(burst, other);
      }
    }
    bursts.add(burst);
    attempts.accept(1);
    attemptedNanos += (double) length;
    return burst;
  }

  private void hearLater(Burst own, Burst foreign) {
    long time = Math.max(simulation.now(), foreign.start + delay);
    if (time < own.end && time < foreign.end + delay) {
      at(time, () -> own.station.hearCollision(own));
    }
  }

  /**
   * Is called when a burst's end has reached the others. Returns whether the addressee got it
   * whole.
   */
  boolean finish(Burst burst, Station addressee) {
    bursts.remove(burst);
    boolean isWhole = !burst.hasCollided && !addressee.wasSendingSince(burst.start + delay);
    if (isWhole) {
      carriedNanos += (double) burst.payloadNanos;
    } else {
      collisions.accept(1);
    }
    wakeThoseInQuiet();
    return isWhole;
  }

  /**
   * A signal is not yet heard in the very instant that it arrives, so stations that start together
   * collide.
   */
  boolean isHeardBy(Station station) {
    long now = simulation.now();
    for (int i = 0; i < bursts.size(); i++) {
      Burst burst = bursts.get(i);
      if (burst.station != station && burst.start + delay < now && now < burst.end + delay) {
        return true;
      }
    }
    return false;
  }

  void awaitQuiet(Station station) {
    awaitingQuiet.add(station);
    if (!isHeardBy(station)) {
      at(simulation.now(), this::wakeThoseInQuiet);
    }
  }

  private void wakeThoseInQuiet() {
    if (awaitingQuiet.isEmpty()) {
      return;
    }
    // All are chosen before any is told, since one that is told may send at once.
    List<Station> woken = new ArrayList<>(awaitingQuiet.size());
    awaitingQuiet.removeIf(station -> !isHeardBy(station) && woken.add(station));
    for (Station station : woken) {
      station.tell(StationAgent.Signal.QUIET);
    }
  }

  void gaveUp() {
    givenUp.accept(1);
  }

  void at(long time, Runnable action) {
    simulation.timer(title, Priorities.MEDIUM, action).startAt(time);
  }

  void reset() {
    meters.reset();
    since = simulation.now();
    attemptedNanos = 0;
    carriedNanos = 0;
  }

  List<Meters.Reading> read() {
    double span = (double) (simulation.now() - since);
    List<Meters.Reading> readings = new ArrayList<>();
    readings.add(
        new Meters.Reading(
            "throughput_ratio", Host.Measure.MEAN, Math.min(1, carriedNanos / span), span));
    readings.add(
        new Meters.Reading("offered_load", Host.Measure.MEAN, attemptedNanos / span, span));
    readings.addAll(meters.read());
    return readings;
  }
}
