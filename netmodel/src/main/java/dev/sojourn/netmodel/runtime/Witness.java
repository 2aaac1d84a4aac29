package dev.sojourn.netmodel.runtime;

import dev.sojourn.engine.Timer;
import dev.sojourn.engine.machine.StateMachine;
import dev.sojourn.netmodel.endpoint.Message;
import java.util.List;

/** Sees what one part of a protocol does. It changes nothing. */
public interface Witness {
  void sent(Sighting packet, boolean isAgain);

  /** Sees a copy that a fault has just made. */
  void copied(Sighting original, Sighting copy);

  void arrived(Sighting packet, boolean isCorrupted);

  void lost(Sighting packet, int node, String cause);

  /** Returns whether it wants to be told of packets now, which costs time. */
  boolean wantsPackets();

  /** Returns whether it wants to be told of steps now. */
  boolean wantsSteps();

  /** Returns whether it will never want steps or packets again. */
  default boolean hasEnded() {
    return false;
  }

  /** Sees an input and what came of it, as the event log would. */
  void stepped(
      boolean isTimer, String input, String fromState, String toState, List<String> outputs);

  /** Sees a machine that has started in the part. */
  void started(StateMachine<?> machine);

  /** Is told that the part's machines have stopped for good. */
  void halted();

  /** Sees a fault hold a packet back. */
  default void delayed(Sighting packet) {}

  /** Sees the part hand a message up. */
  default void delivered(Message message) {}

  default void timerMade(Timer timer) {}

  /** Is told that one of the part's timers is about to run. */
  default void timerExpires() {}
}
