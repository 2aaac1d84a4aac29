package dev.sojourn.netmodel.fault;

/** A packet as a fault sees it, valid only during the call. A lost packet still used the link. */
public interface Transit {
  /** Returns the packet's size on the wire. */
  int bytes();

  /** Returns when its sending began, in nanoseconds. */
  long sentAt();

  /** Returns when it is due at the far end, after any delay by the faults listed earlier. */
  long arrivesAt();

  /** Loses the packet. */
  void lose();

  /**
   * Counts wrong bits. One is enough to lose the packet, unless its protocol takes corrupted
   * frames.
   */
  void corrupt(long wrongBits);

  /** Makes it arrive so many nanoseconds later. Later packets may then overtake it. */
  void delay(long nanos);

  /** Makes a copy arrive so many nanoseconds after it, unless it is lost. */
  void duplicate(long nanosLater);
}
