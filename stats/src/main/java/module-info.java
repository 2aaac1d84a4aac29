import org.jspecify.annotations.NullMarked;

/** Distributions, collectors and estimates, for simulated numbers or anyone's. */
@NullMarked
@SuppressWarnings("module") // the module it exports to is built after it
module dev.sojourn.stats {
  requires transitive dev.sojourn.settings;
  requires com.google.common;
  requires org.apache.commons.numbers.gamma;
  requires org.apache.commons.rng.api;
  requires org.apache.commons.rng.core;
  requires org.apache.commons.rng.sampling;
  requires org.apache.commons.statistics.distribution;
  requires org.apache.commons.statistics.inference;

  exports dev.sojourn.stats;
  exports dev.sojourn.stats.random;
  exports dev.sojourn.stats.support to
      dev.sojourn.netmodel,
      dev.sojourn.loadgen,
      dev.sojourn.faults,
      dev.sojourn.queueing,
      dev.sojourn.experiment;
  exports dev.sojourn.stats.quality to
      dev.sojourn.experiment,
      dev.sojourn.report;
  exports dev.sojourn.stats.fit to
      dev.sojourn.experiment;
  exports dev.sojourn.stats.tilt to
      dev.sojourn.experiment;

  provides dev.sojourn.settings.KindProvider with
      dev.sojourn.stats.internal.StatsKinds;
}
