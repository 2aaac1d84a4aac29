import org.jspecify.annotations.NullMarked;

/** What goes wrong on links. */
@NullMarked
module dev.sojourn.faults {
  requires transitive dev.sojourn.netmodel;

  exports dev.sojourn.faults;

  provides dev.sojourn.settings.KindProvider with
      dev.sojourn.faults.internal.FaultKinds;
}
