package dev.sojourn.protocols.access;

import dev.sojourn.netmodel.endpoint.AccessProtocol;
import dev.sojourn.netmodel.endpoint.StationAgent;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;

/** Carrier sense: a station listens first. It cannot notice a collision while it sends. */
@Kind(name = "csma", summary = "Listens before it sends.")
public record Csma(
    @Setting(
            value =
                "Whether it waits for a busy medium to fall quiet; if not, that is a failed"
                    + " attempt.",
            byDefault = "false")
        boolean persistent,
    @Setting(value = "How it retries.", inline = true) Retries retries)
    implements AccessProtocol {
  @Override
  public StationAgent station() {
    return new Station();
  }

  private final class Station extends RandomAccessStation {
    Station() {
      super(retries);
      in(State.DEFERRING).onEntry(() -> startNanos(Alarm.TRY, 0));
      in(State.DEFERRING)
          .on(Alarm.TRY)
          .when("quiet", () -> !medium().hearsCarrier())
          .goTo(State.SENDING);
      if (persistent) {
        in(State.DEFERRING).on(Alarm.TRY).then(() -> medium().awaitQuiet());
        in(State.DEFERRING).on(Signal.QUIET).goTo(State.SENDING);
      } else {
        in(State.DEFERRING)
            .on(Alarm.TRY)
            .when("last attempt", this::isLastAttempt)
            .then(() -> medium().release())
            .goTo(State.IDLE);
        in(State.DEFERRING).on(Alarm.TRY).goTo(State.BACKING_OFF);
      }
    }
  }
}
