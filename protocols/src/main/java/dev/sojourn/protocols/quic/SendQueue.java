package dev.sojourn.protocols.quic;

import dev.sojourn.netmodel.endpoint.Message;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The messages that the sender has taken, which it cuts into packets' frames. */
interface SendQueue {
  /** Returns whether it takes another message, given whether a packet could leave now. */
  boolean wantsMessage(boolean maySend);

  void add(Message message);

  /** Returns whether flow control lets it send anything new. */
  boolean hasNewData();

  /** Returns whether more messages could add nothing to the next packet. */
  boolean hasFullPacket();

  /** Returns the frames of a packet of new data. */
  List<Packets.Content> takeNewData();

  boolean isEmpty();

  default void onLost(List<Packets.Content> frames) {}

  default boolean hasLost() {
    return false;
  }

  /** Returns as many lost frames as fit a packet. */
  default List<Packets.Content> takeLost() {
    return List.of();
  }

  default void onLimits(Packets.Limits limits) {}

  /** Returns a frame for a stream that has data, if flow control has stopped them all. */
  default Packets.@Nullable Blocked blocked() {
    return null;
  }
}
