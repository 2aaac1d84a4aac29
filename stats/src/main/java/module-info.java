import org.jspecify.annotations.NullMarked;

/** Distributions, collectors and estimates, for simulated numbers or anyone's. */
@NullMarked
module dev.sojourn.stats {
  requires transitive dev.sojourn.settings;
  requires org.apache.commons.numbers.gamma;
  requires org.apache.commons.statistics.distribution;

  exports dev.sojourn.stats;

  provides dev.sojourn.settings.KindProvider with
      dev.sojourn.stats.internal.DistributionKinds;
}
