import org.jspecify.annotations.NullMarked;

/** Readers that turn other people's files into plain records. */
@NullMarked
@SuppressWarnings("module") // the modules it exports to are built after it
module dev.sojourn.formats {
  requires transitive org.jspecify;
  requires java.xml;

  exports dev.sojourn.formats to
      dev.sojourn.netmodel,
      dev.sojourn.loadgen,
      dev.sojourn.experiment;
}
