package dev.sojourn.protocols.kit;

import dev.sojourn.netmodel.endpoint.Frame;
import dev.sojourn.netmodel.endpoint.Message;
import dev.sojourn.netmodel.endpoint.Sender;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The sending end of a flow. A {@link Message} waits until the machine is in a state with a
 * transition for it whose guard holds, which is how a protocol pushes back on its load.
 */
public abstract class SenderMachine<S extends Enum<S>> extends EndMachine<S> implements Sender {
  /** What a sender may be told besides messages. */
  public enum Notice {
    /**
     * The last message has been taken. Like a message, this waits for a transition that takes it.
     */
    END_OF_LOAD,

    /**
     * It has taken all the messages that it can for now. This comes after each input and each new
     * message, but only while a transition takes it. More messages may yet come in the same
     * instant.
     */
    NO_MESSAGE
  }

  private final Supplier<@Nullable Message> messages = this::take;
  private @Nullable Class<?> lastCheckedClass;
  private boolean hasBegun;
  private boolean isTaking;
  private boolean takesNoMessage;
  private boolean awaitsEndOfLoad;

  /** Takes the state that it starts in. */
  protected SenderMachine(S initial) {
    super(initial);
  }

  /** Sends the only frame that carries a message. If it is lost, the message counts as dropped. */
  protected final void sendOnce(Frame frame, Message carried) {
    log("send ", frame);
    endpoint().transmitOnce(frame, carried);
  }

  /**
   * Sends one of several frames from which the receiver may recover some messages, such as a data
   * frame that a parity frame will follow. End with {@link #sendLastCarrying}.
   */
  protected final void sendCarrying(Frame frame, List<? extends Message> carried) {
    log("send ", frame);
    endpoint().transmitCarrying(frame, carried, false);
  }

  /**
   * Sends the last frame from which the receiver may recover some messages. Once every frame that
   * carries one of them has arrived or been lost, it counts as dropped unless it was delivered.
   */
  protected final void sendLastCarrying(Frame frame, List<? extends Message> carried) {
    log("send ", frame);
    endpoint().transmitCarrying(frame, carried, true);
  }

  private @Nullable Message take() {
    return endpoint().take();
  }

  @Override
  public final void begin() {
    if (!mentions(Message.class)) {
      throw new IllegalStateException(
          "no state takes the load's messages; add in(" + state() + ").on(Message.class)");
    }
    hasBegun = true;
    takesNoMessage = mentions(Notice.NO_MESSAGE);
    awaitsEndOfLoad = mentions(Notice.END_OF_LOAD);
    enterInitialState();
    wake();
  }

  @Override
  public final void receive(Frame frame) {
    // A failing instanceof on an interface is slow, so it is skipped while the class is the same.
    if (frame.getClass() != lastCheckedClass) {
      requireWrapped(frame);
    }
    input(frame);
  }

  private void requireWrapped(Frame frame) {
    if (frame instanceof Message) {
      throw new IllegalStateException(
          "the bare " + frame + " came back, and would pass for a new message; wrap it in a frame");
    }
    lastCheckedClass = frame.getClass();
  }

  @Override
  final void input(Object input) {
    fire(input);
    wake();
  }

  @Override
  public final void wake() {
    if (!hasBegun || isTaking || isHandlingInput()) {
      return;
    }
    isTaking = true;
    try {
      fireWhileTaken(Message.class, messages);
      if (takesNoMessage && wouldTake(Notice.NO_MESSAGE)) {
        fire(Notice.NO_MESSAGE);
        fireWhileTaken(Message.class, messages);
      }
      if (awaitsEndOfLoad && endpoint().isDrained() && wouldTake(Notice.END_OF_LOAD)) {
        awaitsEndOfLoad = false;
        fire(Notice.END_OF_LOAD);
      }
    } finally {
      isTaking = false;
    }
  }
}
