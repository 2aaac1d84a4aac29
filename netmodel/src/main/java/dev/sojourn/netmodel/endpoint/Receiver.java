package dev.sojourn.netmodel.endpoint;

/**
 * An end of a flow, as the network drives it. Most are written as state machines, which implement
 * this.
 */
public interface Receiver {
  /** Is called once, while the model is built. */
  void open(Endpoint endpoint);

  /** Is called once, at the flow's start. */
  default void begin() {}

  /** Takes a frame from the other end. */
  void receive(Frame frame);

  /**
   * Returns whether every frame is a bare message, which it does nothing with but deliver. The
   * network may then deliver them without calling {@link #receive}, which saves an event each.
   */
  default boolean onlyDelivers() {
    return false;
  }

  /** Returns whether frames with wrong bits come as {@link Corrupted}, instead of being lost. */
  default boolean takesCorrupted() {
    return false;
  }

  /**
   * Returns whether frames that a forwarder cut short come as {@link Trimmed}, instead of being
   * lost.
   */
  default boolean takesTrimmed() {
    return false;
  }
}
