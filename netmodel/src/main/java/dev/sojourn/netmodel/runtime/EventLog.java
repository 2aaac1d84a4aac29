package dev.sojourn.netmodel.runtime;

import java.util.List;

/** Where a replication's events are written, if anyone is reading. */
@FunctionalInterface
public interface EventLog {
  /** Takes the node's name, and the name of the flow, protocol or medium that it happened to. */
  void record(
      long time,
      String node,
      String subject,
      String input,
      String fromState,
      String toState,
      List<String> outputs);
}
