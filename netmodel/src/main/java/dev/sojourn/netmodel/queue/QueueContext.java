package dev.sojourn.netmodel.queue;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.netmodel.endpoint.Frame;
import java.util.function.Supplier;

/** What a queue may know and do. */
public interface QueueContext {
  /** Returns the time in nanoseconds. */
  long now();

  /**
   * Returns whether nothing waits and the link will poll straight after this offer, so the packet
   * needs no room. On a Mahimahi link, that packet still stays in the queue until its opportunity.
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

  /** Returns the name of its link direction, such as a-&gt;b. */
  default String linkName() {
    throw new UnsupportedOperationException("this context has no link");
  }

  /**
   * Returns the size of all that waits for the link, with a packet that is being offered or polled.
   */
  default long queuedBytes() {
    throw new UnsupportedOperationException("this context does not count bytes");
  }

  /** Cuts a packet that has not left down to a header of so many bytes, unless it is no larger. */
  default void trim(QueuedPacket packet, int headerBytes) {
    throw new UnsupportedOperationException("this context cannot trim");
  }

  /**
   * Writes on a packet that has not left, for its receiver to read. It grows by the stamp's bytes.
   */
  default void stamp(QueuedPacket packet, Frame stamp) {
    throw new UnsupportedOperationException("this context cannot stamp");
  }

  /**
   * Returns the one object of a class that the queues of this node share. It is made when first
   * asked for, and again after a crash. A queue that uses this must not run ahead.
   */
  default <T> T shared(Class<T> type, Supplier<T> make) {
    return make.get();
  }
}
