package dev.sojourn.netmodel.runtime.packet;

/** Anything that a packet can be handed to: a link, the far end of one, or a node. */
@FunctionalInterface
public interface PacketSink {
  /** Stands in until a packet is first scheduled. */
  PacketSink NOWHERE =
      packet -> {
        throw new IllegalStateException(packet + " has nowhere to go");
      };

  /** Takes a packet at the present time. The caller must not use the packet afterwards. */
  void receive(Packet packet);
}
