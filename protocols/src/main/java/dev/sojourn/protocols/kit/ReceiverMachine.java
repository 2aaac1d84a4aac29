package dev.sojourn.protocols.kit;

import dev.sojourn.netmodel.endpoint.Frame;
import dev.sojourn.netmodel.endpoint.Message;

/** The receiving end of a flow. */
public abstract class ReceiverMachine<S extends Enum<S>> extends EndMachine<S> {
  /** Takes the state that it starts in. */
  protected ReceiverMachine(S initial) {
    super(initial);
  }

  /** Hands a message up. Doing so again counts a duplicate, and gives a warning. */
  protected final void deliver(Message message) {
    logForChart("deliver ", message);
    endpoint().deliver(message);
  }

  @Override
  public final void begin() {
    enterInitialState();
  }

  @Override
  public final void receive(Frame frame) {
    input(frame);
  }
}
