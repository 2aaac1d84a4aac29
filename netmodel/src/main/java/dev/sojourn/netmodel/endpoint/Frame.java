package dev.sojourn.netmodel.endpoint;

/** What one packet carries. It is immutable. */
public interface Frame {
  /** Returns its size on the wire, headers included. */
  int bytes();

  /** Returns whether a congested queue may mark it instead of dropping it. */
  default boolean isEcnCapable() {
    return false;
  }

  /** Returns whether it is ECN-capable with ECT(1), which asks for an L4S queue (RFC 9331). */
  default boolean isL4s() {
    return false;
  }
}
