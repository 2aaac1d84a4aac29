package dev.sojourn.netmodel.endpoint;

/** An end of a flow, as the network sees it. */
@FunctionalInterface
public interface Receiver {
  /** Takes a frame from the other end. */
  void receive(Frame frame);
}
