package dev.sojourn.netmodel.runtime.packet;

import dev.sojourn.netmodel.layout.Direction;

/** One direction of a link, as a route holds it. It receives packets at its near end. */
public interface Hop extends PacketSink {
  Direction direction();
}
