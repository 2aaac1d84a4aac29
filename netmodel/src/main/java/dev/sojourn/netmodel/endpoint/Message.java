package dev.sojourn.netmodel.endpoint;

/**
 * A piece of a load's data, which can also travel bare as a frame. Only Sojourn implements this.
 */
public interface Message extends Frame {
  /** Returns its place in its flow, from 0. */
  long number();

  /** Returns when the load made it, in nanoseconds. */
  long createdAt();
}
