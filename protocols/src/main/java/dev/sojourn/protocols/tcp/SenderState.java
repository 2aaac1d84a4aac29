package dev.sojourn.protocols.tcp;

/** What a {@link Window} asks of the transport that it belongs to. */
interface SenderState {
  /** Returns the smoothed round trip in nanoseconds, or 0 before the first sample. */
  long srtt();

  /** Returns the bytes thought to be in the network. */
  long pipe();

  /** Returns the most bytes that a reduction of the window may be a fraction of. */
  long flightSize();

  boolean isInFastRecovery();

  /** Returns whether cwnd was full while the data of the latest ACK was outstanding. */
  boolean wasCwndLimited();

  /** Returns whether an ACK that only SACKs data may grow cwnd. */
  boolean growsOnSack();
}
