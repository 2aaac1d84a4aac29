import org.jspecify.annotations.NullMarked;

/** Units, and the annotations by which a record declares the settings of a kind. */
@NullMarked
module dev.sojourn.settings {
  requires transitive org.jspecify;
  requires org.apache.commons.text;

  exports dev.sojourn.settings;
}
