package dev.sojourn.engine.process;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.SimulationException;
import dev.sojourn.engine.Timer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One process, and what it holds and waits for. */
final class SimProcess {
  /**
   * A process that catches {@link RunOver} this many times and carries on is taken never to end.
   */
  private static final int MOST_UNWINDINGS = 100;

  /**
   * Thrown inside a waiting process to end it. It is an Error, so that users' code that catches
   * Exception lets it through.
   */
  private static final class RunOver extends Error {
    private static final long serialVersionUID = 1;

    RunOver() {
      super("the run is over", null, false, false);
    }
  }

  final Timer timer;
  final boolean isService;
  final List<Resource> held = new ArrayList<>(0);

  /** The resource or mailbox, while it waits at one. */
  @Nullable Object awaited;

  long waitingSince;

  private final Processes owner;
  private final String name;
  private final long number;
  private final Runnable body;
  private ProcessThreads.@Nullable Carrier carrier;
  private @Nullable Throwable failure;
  private boolean hasEnded;
  private int unwindings;

  SimProcess(Processes owner, String name, long number, Runnable body, boolean isService) {
    this.owner = owner;
    this.name = name;
    this.number = number;
    this.body = body;
    this.isService = isService;
    timer = owner.simulation.timer(name, () -> owner.step(this));
  }

  boolean hasBegun() {
    return carrier != null;
  }

  boolean hasEnded() {
    return hasEnded;
  }

  boolean isCalling() {
    return carrier != null && carrier.isCurrent();
  }

  /** Is called by the dispatcher, and returns when the process pauses or ends. */
  void proceed(ProcessThreads threads) {
    if (carrier == null) {
      carrier = threads.take(this::live);
    }
    carrier.resume();
    if (hasEnded) {
      threads.giveBack(carrier);
    }
    if (failure == null || owner.isClosed()) {
      return;
    }
    if (failure instanceof Error error && !(error instanceof StackOverflowError)) {
      throw error;
    }
    throw SimulationException.blaming(this, failure, owner.now());
  }

  private void live() {
    try {
      owner.tell(this, "starts");
      body.run();
      if (!held.isEmpty()) {
        throw new IllegalStateException(
            "it ended while it held " + held.get(0) + "; release that first");
      }
      owner.tell(this, "ends");
    } catch (RuntimeException | Error thrown) {
      failure = thrown;
    } finally {
      hasEnded = true;
    }
  }

  /** Is called by the process, and returns when its timer has gone off. */
  void pause(@Nullable Object waitingAt) {
    awaited = waitingAt;
    requireNonNull(carrier).pause();
    unwindIfClosed();
  }

  /** Ends its wait, with what it waited for. */
  void wake() {
    awaited = null;
    timer.start(0);
  }

  void unwindIfClosed() {
    if (owner.isClosed()) {
      if (++unwindings > MOST_UNWINDINGS) {
        requireNonNull(carrier).abandon(this);
      }
      throw new RunOver();
    }
  }

  @Override
  public String toString() {
    return number == 1 ? name : name + "#" + number;
  }
}
