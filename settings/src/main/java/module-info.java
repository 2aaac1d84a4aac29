import org.jspecify.annotations.NullMarked;

/** Units, and the annotations by which a record declares the settings of a kind. */
@NullMarked
@SuppressWarnings("module") // the modules it exports to are built after it
module dev.sojourn.settings {
  requires transitive org.jspecify;
  requires com.google.common;
  requires org.apache.commons.text;

  exports dev.sojourn.settings;
  exports dev.sojourn.settings.text to
      dev.sojourn.formats,
      dev.sojourn.stats,
      dev.sojourn.netmodel,
      dev.sojourn.protocols,
      dev.sojourn.loadgen,
      dev.sojourn.faults,
      dev.sojourn.queueing,
      dev.sojourn.experiment,
      dev.sojourn.report;
}
