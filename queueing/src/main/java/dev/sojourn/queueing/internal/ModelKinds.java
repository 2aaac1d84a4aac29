package dev.sojourn.queueing.internal;

import dev.sojourn.queueing.FluidVegas;
import dev.sojourn.queueing.SlottedQueue;
import dev.sojourn.queueing.Stations;
import dev.sojourn.settings.KindProvider;
import java.util.List;

/** The built-in models. */
public final class ModelKinds implements KindProvider {
  @Override
  public List<Class<? extends Record>> kinds() {
    return List.of(Stations.class, SlottedQueue.class, FluidVegas.class);
  }
}
