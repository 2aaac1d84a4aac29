package dev.sojourn.netmodel.runtime.link;

import dev.sojourn.netmodel.runtime.packet.Packet;

/** Decides when the work of a packet's arrival at the far end of a link is done. */
public interface HopScheduler {
  /**
   * Takes a packet that is now sure to be sent. It may have been delivered, and be in use as
   * another, by the time that this returns.
   *
   * @param start when its sending starts
   * @param arrival when its last bit reaches the far end
   */
  void schedule(Link link, Packet packet, long start, long arrival);

  /** Is told of a link that has just been built. */
  default void add(Link link) {}
}
