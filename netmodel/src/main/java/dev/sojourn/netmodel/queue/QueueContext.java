package dev.sojourn.netmodel.queue;

import dev.sojourn.engine.RandomStream;

/** What a queue may know and do. */
public interface QueueContext {
  /** Returns the time in nanoseconds. */
  long now();

  /**
   * Returns whether nothing waits and the link will poll straight after this offer, so the packet
   * needs no room. On a Mahimahi link, that packet still stays in the queue until its chance.
   */
  boolean isLinkIdle();

  /** Discards a packet that was offered and has not left. */
  void drop(QueuedPacket packet);

  /**
   * Marks a packet for congestion. Returns false, and does nothing, if its protocol would not
   * understand.
   */
  boolean mark(QueuedPacket packet);

  /**
   * Asks to be polled at a later time. A queue that holds packets back from a poll must call this.
   */
  void pollAgainAt(long timeNanos);

  /** Returns the link's bandwidth. */
  double bitsPerSecond();

  /** Returns this queue's own stream. */
  RandomStream random();
}
