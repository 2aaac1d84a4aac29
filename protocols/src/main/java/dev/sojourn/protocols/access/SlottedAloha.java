package dev.sojourn.protocols.access;

import dev.sojourn.netmodel.endpoint.AccessProtocol;
import dev.sojourn.netmodel.endpoint.StationAgent;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Time;

/** Slotted ALOHA: a station sends only at the start of a slot. */
@Kind(
    name = "slotted-aloha",
    summary = "Sends at the start of the next slot, and after a collision waits some slots.")
public record SlottedAloha(
    @Setting(value = "The length of a slot; at least that of the longest packet.", positive = true)
        Time slot,
    @Setting(value = "How it retries.", inline = true) Retries retries)
    implements AccessProtocol {
  @Override
  public StationAgent station() {
    return new Station();
  }

  private final class Station extends RandomAccessStation {
    Station() {
      super(retries);
      in(State.DEFERRING).onEntry(this::awaitSlot);
      in(State.DEFERRING).on(Alarm.TRY).goTo(State.SENDING);
    }

    private void awaitSlot() {
      if (packetNanos() > slot.nanos()) {
        throw new IllegalStateException(
            "a packet takes "
                + new Time(packetNanos())
                + ", longer than the slot of "
                + slot
                + "; lengthen it");
      }
      startNanos(Alarm.TRY, Math.floorMod(-now(), slot.nanos()));
    }

    @Override
    long backOff(int range) {
      return random().nextInt(range) * slot.nanos();
    }
  }
}
