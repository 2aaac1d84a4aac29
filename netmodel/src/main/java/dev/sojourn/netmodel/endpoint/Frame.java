package dev.sojourn.netmodel.endpoint;

/** What one packet carries from one end of a flow to the other. It is immutable. */
public interface Frame {
  /** Returns its size on the wire, headers included. */
  int bytes();
}
