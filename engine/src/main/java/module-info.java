import org.jspecify.annotations.NullMarked;

/** A general discrete-event engine, which knows nothing of networks. */
@NullMarked
@SuppressWarnings("module") // the modules it exports to are built after it
module dev.sojourn.engine {
  requires transitive org.jspecify;
  requires org.apache.commons.rng.api;
  requires org.apache.commons.rng.core;
  requires org.apache.commons.rng.sampling;

  exports dev.sojourn.engine;
  exports dev.sojourn.engine.machine;
  exports dev.sojourn.engine.process;
  exports dev.sojourn.engine.realtime;
  exports dev.sojourn.engine.internal to
      dev.sojourn.netmodel,
      dev.sojourn.loadgen;
}
