package dev.sojourn.netmodel.runtime.medium;

/** One signal on a medium. */
public final class Transmission {
  final Medium.Listener sender;
  final long start;

  /** It moves if the sender breaks off. */
  long end;

  boolean hasCollided;

  Transmission(Medium.Listener sender, long start, long end) {
    this.sender = sender;
    this.start = start;
    this.end = end;
  }
}
