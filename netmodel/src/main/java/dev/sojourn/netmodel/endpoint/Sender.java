package dev.sojourn.netmodel.endpoint;

/** The end of a flow that the load hands its messages to. */
public interface Sender extends Receiver {
  /** Takes a message to get to the other end. */
  void send(Message message);
}
