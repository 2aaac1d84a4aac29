package dev.sojourn.protocols.access;

import dev.sojourn.protocols.kit.StationMachine;

/**
 * What ALOHA and CSMA share. A station transmits, learns one round trip later whether it succeeded,
 * and backs off if not. A subclass decides when to leave DEFERRING.
 */
abstract class RandomAccessStation extends StationMachine<RandomAccessStation.State> {
  enum State {
    IDLE,
    DEFERRING,
    SENDING,
    AWAITING_OUTCOME,
    BACKING_OFF
  }

  /** TRY is a timer even when there is no wait, so that guards can choose the next state. */
  enum Alarm {
    TRY,
    BACKED_OFF
  }

  private final Retries retries;
  private int failures;

  RandomAccessStation(Retries retries) {
    super(State.IDLE);
    this.retries = retries;
    in(State.IDLE).on(Signal.PACKET).then(() -> failures = 0).goTo(State.DEFERRING);
    in(State.BACKING_OFF).on(Alarm.BACKED_OFF).goTo(State.DEFERRING);
    in(State.SENDING).onEntry(() -> medium().transmit(0)).ignore(Signal.COLLISION);
    in(State.SENDING)
        .on(Signal.ENDED)
        .then(() -> medium().awaitOutcome())
        .goTo(State.AWAITING_OUTCOME);
    in(State.AWAITING_OUTCOME).on(Signal.SUCCEEDED).then(() -> medium().release()).goTo(State.IDLE);
    in(State.AWAITING_OUTCOME)
        .on(Signal.FAILED)
        .when("last attempt", this::isLastAttempt)
        .then(() -> medium().release())
        .goTo(State.IDLE);
    in(State.AWAITING_OUTCOME).on(Signal.FAILED).goTo(State.BACKING_OFF);
    in(State.BACKING_OFF)
        .onEntry(() -> startNanos(Alarm.BACKED_OFF, backOff(retries.range(++failures))));
  }

  final boolean isLastAttempt() {
    return failures + 1 >= retries.attempts();
  }

  final long packetNanos() {
    return medium().nanosFor(8L * medium().packetBytes());
  }

  /** Draws a back-off in nanoseconds, uniformly from 0 to {@code range} packet times. */
  long backOff(int range) {
    return (long) (random().nextDouble() * range * (double) packetNanos());
  }
}
