package dev.sojourn.netmodel.queue;

import dev.sojourn.settings.Family;

/** The settings of a kind of queue. Each link direction opens its own in every replication. */
@Family(name = "queue", defaultKind = "drop-tail")
public interface QueueDiscipline {
  /** Returns a new, empty queue, for one link direction in one replication. */
  PacketQueue open(QueueContext context);

  /** Returns whether flows' priorities make a difference to it. */
  default boolean usesPriority() {
    return false;
  }

  /** Returns whether it is as new whenever it is empty, as the regenerative method needs. */
  default boolean forgetsWhenEmpty() {
    return false;
  }
}
