package dev.sojourn.netmodel.fault;

/** A fault's state on one link direction. */
@FunctionalInterface
public interface Channel {
  /** Leaves every packet as it is. */
  Channel UNAFFECTED = packet -> {};

  /** Sees every packet that crosses, in the order sent, whatever other faults have done to it. */
  void affect(Transit packet);
}
