package dev.sojourn.protocols.kit;

import java.util.List;

/** All running machines, between two events. Only Sojourn implements this. */
public interface Snapshot {
  /** Returns the time in nanoseconds. */
  long now();

  /** Returns whether this is the end of the run, long after the last fault. */
  boolean isSettled();

  /** Returns the machines of a class that have started, and whose nodes are up. */
  <M> List<M> machines(Class<M> type);

  /** Returns the name of the node that one of those runs on. */
  String nodeOf(Object machine);

  /** Returns whether working links join two nodes. */
  boolean areConnected(String node, String other);

  /** Reports a violation, in these words, unless the condition holds. */
  void require(boolean condition, String otherwise);
}
