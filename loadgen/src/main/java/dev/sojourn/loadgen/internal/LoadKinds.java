package dev.sojourn.loadgen.internal;

import dev.sojourn.loadgen.BurstGapLoad;
import dev.sojourn.loadgen.CbrLoad;
import dev.sojourn.loadgen.PoissonLoad;
import dev.sojourn.loadgen.SaturateLoad;
import dev.sojourn.loadgen.TraceLoad;
import dev.sojourn.settings.KindProvider;
import java.util.List;

/** The built-in loads. */
public final class LoadKinds implements KindProvider {
  @Override
  public List<Class<? extends Record>> kinds() {
    return List.of(
        CbrLoad.class, PoissonLoad.class, BurstGapLoad.class, TraceLoad.class, SaturateLoad.class);
  }
}
