package dev.sojourn.netmodel.queue;

import org.jspecify.annotations.Nullable;

/** The packets that wait for one link direction. Each leaves once: by {@link #poll}, or dropped. */
public interface PacketQueue {
  /** Takes a packet in, or drops it or another through the context. */
  void offer(QueuedPacket packet);

  /** Gives the next packet to send, or null if none waits. */
  @Nullable QueuedPacket poll();
}
