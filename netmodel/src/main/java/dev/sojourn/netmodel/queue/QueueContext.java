package dev.sojourn.netmodel.queue;

import dev.sojourn.engine.RandomStream;

/** What a queue may know and do. */
public interface QueueContext {
  /** Returns the time in nanoseconds. */
  long now();

  /** Returns whether the link will poll straight after this offer, so the packet needs no room. */
  boolean isLinkIdle();

  /** Discards a packet that was offered and has not left. */
  void drop(QueuedPacket packet);

  /** Returns this queue's own stream. */
  RandomStream random();
}
