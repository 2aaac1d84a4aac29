package dev.sojourn.netmodel.endpoint;

/**
 * The end of a flow that carries the load's messages. It takes each when it is ready, and the rest
 * wait.
 */
public interface Sender extends Receiver {
  /** Is called when {@link Endpoint#take} may have a new message, or the load has ended. */
  void wake();

  /**
   * Returns the payload that its congestion control expects to carry, for a load that adapts. It is
   * 0 until that is known, and infinite if nothing limits it.
   */
  default double availableBitsPerSecond() {
    return Double.POSITIVE_INFINITY;
  }
}
