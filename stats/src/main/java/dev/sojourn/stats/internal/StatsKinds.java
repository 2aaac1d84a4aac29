package dev.sojourn.stats.internal;

import dev.sojourn.settings.KindProvider;
import dev.sojourn.stats.Bernoulli;
import dev.sojourn.stats.Binomial;
import dev.sojourn.stats.Constant;
import dev.sojourn.stats.DiscreteUniform;
import dev.sojourn.stats.Empirical;
import dev.sojourn.stats.Erlang;
import dev.sojourn.stats.Exponential;
import dev.sojourn.stats.Geometric;
import dev.sojourn.stats.Grouped;
import dev.sojourn.stats.Hyperexponential;
import dev.sojourn.stats.LogNormal;
import dev.sojourn.stats.Normal;
import dev.sojourn.stats.Pareto;
import dev.sojourn.stats.Poisson;
import dev.sojourn.stats.Rayleigh;
import dev.sojourn.stats.Triangular;
import dev.sojourn.stats.Uniform;
import dev.sojourn.stats.Weibull;
import dev.sojourn.stats.random.AdditiveCongruential;
import dev.sojourn.stats.random.Cmwc;
import dev.sojourn.stats.random.LaggedFibonacci;
import dev.sojourn.stats.random.Lcg;
import dev.sojourn.stats.random.Lfsr;
import dev.sojourn.stats.random.Mlcg;
import dev.sojourn.stats.random.Mt19937;
import dev.sojourn.stats.random.Randu;
import dev.sojourn.stats.random.Xoshiro;
import java.util.List;

/** The built-in distributions and random number generators. */
public final class StatsKinds implements KindProvider {
  @Override
  public List<Class<? extends Record>> kinds() {
    return List.of(
        Constant.class,
        Uniform.class,
        DiscreteUniform.class,
        Bernoulli.class,
        Binomial.class,
        Geometric.class,
        Poisson.class,
        Exponential.class,
        Erlang.class,
        Hyperexponential.class,
        Normal.class,
        LogNormal.class,
        Pareto.class,
        Weibull.class,
        Rayleigh.class,
        Triangular.class,
        Empirical.class,
        Grouped.class,
        Xoshiro.class,
        Mt19937.class,
        Cmwc.class,
        Lcg.class,
        Mlcg.class,
        Randu.class,
        Lfsr.class,
        LaggedFibonacci.class,
        AdditiveCongruential.class);
  }
}
