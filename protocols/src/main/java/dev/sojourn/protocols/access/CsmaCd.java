package dev.sojourn.protocols.access;

import dev.sojourn.netmodel.endpoint.AccessProtocol;
import dev.sojourn.netmodel.endpoint.StationAgent;
import dev.sojourn.protocols.kit.StationMachine;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Time;
import org.jspecify.annotations.Nullable;

/**
 * Classic Ethernet. A station detects a collision only while it sends, so a packet is padded to one
 * slot. With a slot shorter than the round trip, a packet can be destroyed without its sender
 * noticing.
 */
@Kind(
    name = "csma-cd",
    summary =
        "Listens before and while it sends, with binary exponential back-off, as Ethernet did.")
public record CsmaCd(
    @Setting(
            value =
                "The shortest frame and the unit of back-off; by default 512 bits or the round"
                    + " trip, whichever is longer.",
            positive = true)
        @Nullable Time slot,
    @Setting(value = "How it retries.", inline = true) Retries retries)
    implements AccessProtocol {
  private static final int SLOT_BITS = 512;
  private static final int GAP_BITS = 96;
  private static final int JAM_BITS = 32;

  private enum State {
    IDLE,
    DEFERRING,
    SENDING,
    JAMMING,
    BACKING_OFF
  }

  private enum Alarm {
    SENSE,
    GAP_OVER,
    BACKED_OFF
  }

  @Override
  public StationAgent station() {
    return new Station();
  }

  private final class Station extends StationMachine<State> {
    private int failures;
    private long interframeGapEnd;

    Station() {
      super(State.IDLE);
      in(State.IDLE).on(Signal.PACKET).then(() -> failures = 0).goTo(State.DEFERRING);
      in(State.DEFERRING)
          .onEntry(() -> startNanos(Alarm.SENSE, Math.max(0, interframeGapEnd - now())));
      in(State.DEFERRING)
          .on(Alarm.SENSE)
          .when("quiet", () -> !medium().hearsCarrier())
          .goTo(State.SENDING);
      in(State.DEFERRING).on(Alarm.SENSE).then(() -> medium().awaitQuiet());
      in(State.DEFERRING)
          .on(Signal.QUIET)
          .then(() -> startNanos(Alarm.GAP_OVER, medium().nanosFor(GAP_BITS)));
      in(State.DEFERRING).on(Alarm.GAP_OVER).goTo(State.SENDING);
      in(State.SENDING).onEntry(() -> medium().transmit(slotNanos()));
      in(State.SENDING, State.JAMMING)
          .onExit(() -> interframeGapEnd = now() + medium().nanosFor(GAP_BITS));
      in(State.SENDING).on(Signal.ENDED).then(() -> medium().release()).goTo(State.IDLE);
      in(State.SENDING)
          .on(Signal.COLLISION)
          .then(() -> medium().jam(JAM_BITS))
          .then(() -> failures++)
          .goTo(State.JAMMING);
      in(State.JAMMING)
          .on(Signal.ENDED)
          .when("last attempt", () -> failures >= retries.attempts())
          .then(() -> medium().release())
          .goTo(State.IDLE);
      in(State.JAMMING).on(Signal.ENDED).then(this::backOff).goTo(State.BACKING_OFF);
      in(State.BACKING_OFF).on(Alarm.BACKED_OFF).goTo(State.DEFERRING);
    }

    private void backOff() {
      startNanos(Alarm.BACKED_OFF, random().nextInt(retries.range(failures)) * slotNanos());
    }

    private long slotNanos() {
      return slot != null
          ? slot.nanos()
          : Math.max(medium().nanosFor(SLOT_BITS), 2 * medium().propagationNanos() + 1);
    }
  }
}
