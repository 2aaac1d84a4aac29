package dev.sojourn.netmodel.runtime;

import org.jspecify.annotations.Nullable;

/**
 * Packets that have arrived, kept to be sent again. A new one comes from memory that is not in the
 * cache, and pushes out what is.
 */
final class SparePackets {
  private final boolean keepsAny;
  private @Nullable Packet latest;

  /** A station goes on looking at a packet that has got through, so a medium rules this out. */
  SparePackets(boolean hasMedia) {
    keepsAny = !hasMedia;
  }

  void put(Packet packet) {
    if (keepsAny) {
      packet.nextSpare = latest;
      latest = packet;
    }
  }

  @Nullable Packet take() {
    Packet packet = latest;
    if (packet != null) {
      latest = packet.nextSpare;
    }
    return packet;
  }
}
