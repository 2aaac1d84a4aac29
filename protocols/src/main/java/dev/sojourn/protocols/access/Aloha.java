package dev.sojourn.protocols.access;

import dev.sojourn.netmodel.endpoint.AccessProtocol;
import dev.sojourn.netmodel.endpoint.StationAgent;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;

/** Pure ALOHA: a station sends whenever it has a packet. */
@Kind(name = "aloha", summary = "Sends at once, and after a collision waits a random time.")
public record Aloha(@Setting(value = "How it retries.", inline = true) Retries retries)
    implements AccessProtocol {
  @Override
  public StationAgent station() {
    return new Station(retries);
  }

  private static final class Station extends RandomAccessStation {
    Station(Retries retries) {
      super(retries);
      in(State.DEFERRING).onEntry(() -> startNanos(Alarm.TRY, 0));
      in(State.DEFERRING).on(Alarm.TRY).goTo(State.SENDING);
    }
  }
}
