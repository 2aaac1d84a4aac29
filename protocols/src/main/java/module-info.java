import org.jspecify.annotations.NullMarked;

/** Protocols, which only exchange messages. */
@NullMarked
module dev.sojourn.protocols {
  requires transitive dev.sojourn.netmodel;

  exports dev.sojourn.protocols;

  provides dev.sojourn.settings.KindProvider with
      dev.sojourn.protocols.internal.ProtocolKinds;
}
