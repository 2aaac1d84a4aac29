import org.jspecify.annotations.NullMarked;

/** What goes wrong on links and nodes. */
@NullMarked
module dev.sojourn.faults {
  requires transitive dev.sojourn.netmodel;
  requires dev.sojourn.formats;

  exports dev.sojourn.faults;

  provides dev.sojourn.settings.KindProvider with
      dev.sojourn.faults.internal.FaultKinds;
}
