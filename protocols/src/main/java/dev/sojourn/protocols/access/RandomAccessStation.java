package dev.sojourn.protocols.access;

import dev.sojourn.protocols.kit.StationMachine;

/** What ALOHA and CSMA share: try, learn the outcome a round trip after the end, and back off. */
abstract class RandomAccessStation extends StationMachine<RandomAccessStation.State> {
  enum State {
    IDLE,
    DEFERRING,
    SENDING,
    AWAITING_OUTCOME,
    BACKING_OFF
  }

  /** Both are timers, so that the choice after a wait is made by guards. */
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

  /**
   * Draws a wait below so many units, each the time of a packet unless a protocol says otherwise.
   */
  long backOff(int range) {
    return (long) (random().nextDouble() * range * (double) packetNanos());
  }
}
