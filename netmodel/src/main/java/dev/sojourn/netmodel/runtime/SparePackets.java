package dev.sojourn.netmodel.runtime;

import org.jspecify.annotations.Nullable;

/**
 * Packets that have arrived, kept to be sent again. A new one comes from memory that is not in the
 * cache, and pushes out what is.
 */
final class SparePackets {
  private final Packet[] stack;
  private int count;

  /** A station goes on looking at a packet that has got through, so a medium rules this out. */
  SparePackets(boolean hasMedia) {
    stack = new Packet[hasMedia ? 0 : 256];
  }

  void put(Packet packet) {
    if (count < stack.length) {
      stack[count++] = packet;
    }
  }

  @Nullable Packet take() {
    return count == 0 ? null : stack[--count];
  }
}
