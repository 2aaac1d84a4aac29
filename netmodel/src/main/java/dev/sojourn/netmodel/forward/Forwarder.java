package dev.sojourn.netmodel.forward;

/** Decides what one node does with the packets of flows that it sends or passes on. */
@FunctionalInterface
public interface Forwarder {
  /** Takes a packet, which it must forward or drop before it returns. */
  void receive(ForwardedPacket packet);
}
