package dev.sojourn.faults.internal;

import dev.sojourn.faults.GilbertElliott;
import dev.sojourn.faults.Loss;
import dev.sojourn.faults.Outage;
import dev.sojourn.settings.KindProvider;
import java.util.List;

/** The built-in faults. */
public final class FaultKinds implements KindProvider {
  @Override
  public List<Class<? extends Record>> kinds() {
    return List.of(Loss.class, GilbertElliott.class, Outage.class);
  }
}
