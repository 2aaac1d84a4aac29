package dev.sojourn.protocols.mptcp;

/** What a {@link Scheduler} knows of a subflow. Only Sojourn implements this. */
public interface Subflow {
  /** Returns its place among the flow's paths, from 0. */
  int path();

  /** Returns whether it could send a segment now. */
  boolean isReady();

  /** Returns its smoothed round trip in nanoseconds, or 0 if that has not been measured. */
  long smoothedRttNanos();

  /** Returns its congestion window, in segments. */
  double cwnd();

  /** Returns the segments that it has in the network. */
  double inFlight();

  /** Returns the segments that the receive window, which all subflows share, has room for. */
  double receiveWindowLeft();
}
