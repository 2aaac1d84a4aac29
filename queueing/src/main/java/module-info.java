import org.jspecify.annotations.NullMarked;

/** Models without packets: queueing stations, slots, fluid, and users' own. */
@NullMarked
module dev.sojourn.queueing {
  requires transitive dev.sojourn.engine;
  requires transitive dev.sojourn.stats;
  requires dev.sojourn.formats;

  exports dev.sojourn.queueing;

  provides dev.sojourn.settings.KindProvider with
      dev.sojourn.queueing.internal.ModelKinds;
}
