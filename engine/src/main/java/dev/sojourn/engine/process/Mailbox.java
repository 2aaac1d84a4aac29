package dev.sojourn.engine.process;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.Nanos;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Messages that wait for a process, in order. Anyone may send, and sending never waits. */
public final class Mailbox<T> {
  private final Processes owner;
  private final String name;
  private final Deque<T> messages = new ArrayDeque<>();
  private final Set<SimProcess> waiting = new LinkedHashSet<>();

  /** Messages already given to a process that has not woken yet. */
  private final Map<SimProcess, T> handed = new HashMap<>();

  Mailbox(Processes owner, String name) {
    this.owner = owner;
    this.name = name;
  }

  /** Gives a message to whoever has waited longest, or else keeps it. */
  public void send(T message) {
    requireNonNull(message, "a message cannot be null");
    Iterator<SimProcess> queue = waiting.iterator();
    if (queue.hasNext() && !owner.isClosed()) {
      SimProcess receiver = queue.next();
      queue.remove();
      handed.put(receiver, message);
      receiver.wake();
    } else {
      messages.add(message);
    }
  }

  /** Sends a message that arrives after a delay. */
  public void sendAfter(long delayNanos, T message) {
    owner.simulation.timer(name, () -> send(message)).start(delayNanos);
  }

  /** Waits for a message. */
  public T receive() {
    SimProcess process = owner.caller("receive from " + name);
    return take(process).orElseThrow();
  }

  /**
   * Waits for a message, but no longer than this. One that comes just as the time runs out is
   * received if its event was scheduled first.
   */
  public Optional<T> receive(long timeoutNanos) {
    SimProcess process = owner.caller("receive from " + name);
    if (timeoutNanos < 0) {
      throw new IllegalArgumentException("cannot wait for " + Nanos.format(timeoutNanos));
    }
    if (messages.isEmpty()) {
      process.timer.start(timeoutNanos);
    }
    return take(process);
  }

  private Optional<T> take(SimProcess process) {
    T message = messages.poll();
    if (message == null) {
      if (owner.isLogged()) {
        owner.tell(process, "waits at " + name);
      }
      waiting.add(process);
      process.pause(this);
      process.awaited = null;
      waiting.remove(process);
      message = handed.remove(process);
    }
    if (owner.isLogged()) {
      owner.tell(
          process,
          message == null ? "times out at " + name : "receives " + message + " from " + name);
    }
    return Optional.ofNullable(message);
  }

  /** Returns how many messages wait. */
  public int size() {
    return messages.size();
  }

  @Override
  public String toString() {
    return name;
  }
}
