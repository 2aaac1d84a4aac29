package dev.sojourn.netmodel.fault;

/** A packet as a fault sees it, valid only during the call. A lost packet still used the link. */
public interface Transit {
  int bytes();

  /** Loses the packet. */
  void lose();

  /**
   * Counts wrong bits. One is enough to lose the packet, unless its protocol takes corrupted
   * frames.
   */
  void corrupt(long wrongBits);
}
