package dev.sojourn.netmodel.endpoint;

/**
 * The end of a flow that carries the load's messages. It takes each when it is ready, and the rest
 * wait.
 */
public interface Sender extends Receiver {
  /** Is called when {@link Endpoint#take} may have a new message, or the load has ended. */
  void wake();
}
