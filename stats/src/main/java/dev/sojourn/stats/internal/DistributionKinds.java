package dev.sojourn.stats.internal;

import dev.sojourn.settings.KindProvider;
import dev.sojourn.stats.Constant;
import dev.sojourn.stats.Exponential;
import dev.sojourn.stats.Uniform;
import java.util.List;

/** The built-in distributions. */
public final class DistributionKinds implements KindProvider {
  @Override
  public List<Class<? extends Record>> kinds() {
    return List.of(Constant.class, Exponential.class, Uniform.class);
  }
}
