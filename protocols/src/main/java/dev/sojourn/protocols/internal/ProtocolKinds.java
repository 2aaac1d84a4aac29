package dev.sojourn.protocols.internal;

import dev.sojourn.protocols.Datagram;
import dev.sojourn.settings.KindProvider;
import java.util.List;

/** The built-in protocols. */
public final class ProtocolKinds implements KindProvider {
  @Override
  public List<Class<? extends Record>> kinds() {
    return List.of(Datagram.class);
  }
}
