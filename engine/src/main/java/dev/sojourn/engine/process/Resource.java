package dev.sojourn.engine.process;

import dev.sojourn.engine.Nanos;
import dev.sojourn.engine.SimulationException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** Some units, such as servers, that processes take in the order in which they ask. */
public final class Resource {
  /** Hears how a resource is used. Each time is that at which the unit was asked for. */
  public interface Observer {
    /** Hears nothing. */
    Observer NONE = new Observer() {};

    /** Someone asks for a unit. */
    default void arrive() {}

    /** Someone gets a unit. */
    default void begin(long arrivedAtNanos) {}

    /** Someone stops waiting, without a unit. */
    default void giveUp(long arrivedAtNanos) {}

    /** Someone releases a unit. */
    default void end(long arrivedAtNanos) {}
  }

  private static final long FOR_EVER = -1;

  private final Processes owner;
  private final String name;
  private final Observer observer;
  private final Set<SimProcess> waiting = new LinkedHashSet<>();

  /** For each holder, the times at which it asked for the units that it holds. */
  private final Map<SimProcess, Deque<Long>> holders = new LinkedHashMap<>();

  private int free;

  Resource(Processes owner, String name, int units, Observer observer) {
    if (units < 1) {
      throw new IllegalArgumentException(name + " needs at least one unit, but got " + units);
    }
    this.owner = owner;
    this.name = name;
    this.observer = observer;
    free = units;
  }

  /**
   * Waits for a unit, which the calling process must release before it ends.
   *
   * @throws SimulationException if all who hold one would then wait for each other
   */
  public void acquire() {
    take(FOR_EVER);
  }

  /** Waits for a unit, but no longer than this. Returns whether it got one. */
  public boolean acquire(long patienceNanos) {
    if (patienceNanos < 0) {
      throw new IllegalArgumentException("cannot wait for " + Nanos.format(patienceNanos));
    }
    return take(patienceNanos);
  }

  private boolean take(long patience) {
    SimProcess process = owner.caller("acquire " + name);
    process.waitingSince = owner.now();
    observer.arrive();
    if (free > 0) {
      free--;
      grant(process);
      return true;
    }
    tell(process, "waits for ");
    waiting.add(process);
    if (patience == FOR_EVER) {
      process.awaited = this;
      DeadlockDetector.refuseDeadlockAround(process, owner.now());
    } else {
      process.timer.start(patience);
    }
    process.pause(this);
    if (process.awaited == null) {
      return true;
    }
    process.awaited = null;
    waiting.remove(process);
    observer.giveUp(process.waitingSince);
    tell(process, "gives up on ");
    return false;
  }

  private void grant(SimProcess process) {
    holders.computeIfAbsent(process, unused -> new ArrayDeque<>(1)).add(process.waitingSince);
    process.held.add(this);
    observer.begin(process.waitingSince);
    tell(process, "acquires ");
  }

  /** Gives a unit of the calling process to whoever has waited longest. */
  public void release() {
    if (owner.isClosed()) {
      return;
    }
    SimProcess process = owner.caller("release " + name);
    Deque<Long> askedAt = holders.get(process);
    if (askedAt == null) {
      throw new IllegalStateException("it released " + name + ", which it does not hold");
    }
    observer.end(askedAt.remove());
    if (askedAt.isEmpty()) {
      holders.remove(process);
    }
    process.held.remove(this);
    tell(process, "releases ");
    Iterator<SimProcess> queue = waiting.iterator();
    if (queue.hasNext()) {
      SimProcess next = queue.next();
      queue.remove();
      grant(next);
      next.wake();
    } else {
      free++;
    }
  }

  /** Returns how many processes wait for a unit. */
  public int waiting() {
    return waiting.size();
  }

  /** Returns how many units nobody holds. */
  public int free() {
    return free;
  }

  Set<SimProcess> holders() {
    return holders.keySet();
  }

  private void tell(SimProcess process, String verb) {
    if (owner.isLogged()) {
      owner.tell(process, verb + name);
    }
  }

  @Override
  public String toString() {
    return name;
  }
}
