package tutorial;

import dev.sojourn.netmodel.endpoint.*;
import dev.sojourn.protocols.kit.*;
import dev.sojourn.settings.*;

/**
 * Sends again when no answer comes. It has a flaw: a lost answer gets the message delivered twice.
 */
public record Step2Timeout(@Setting(value = "How long to wait.", byDefault = "50ms") Time timeout)
    implements Protocol {
  record Ping(Message message, int bytes) implements Frame {}

  record Pong(int bytes) implements Frame {}

  enum State {
    READY,
    WAITING
  }

  enum Alarm {
    TIMEOUT
  }

  @Override
  public Sender sender() {
    return new Tx();
  }

  @Override
  public Receiver receiver() {
    return new Rx();
  }

  class Tx extends SenderMachine<State> {
    Ping pending;

    Tx() {
      super(State.READY);
      in(State.READY).on(Message.class).then(this::ping).goTo(State.WAITING);
      in(State.WAITING).onEntry(() -> start(Alarm.TIMEOUT, timeout));
      in(State.WAITING).onExit(() -> cancel(Alarm.TIMEOUT));
      in(State.WAITING).on(Alarm.TIMEOUT).then(() -> resend(pending)).goTo(State.WAITING);
      in(State.WAITING).on(Pong.class).goTo(State.READY);
    }

    void ping(Message message) {
      pending = new Ping(message, 8 + message.bytes());
      send(pending);
    }
  }

  static class Rx extends ReceiverMachine<State> {
    Rx() {
      super(State.READY);
      in(State.READY).on(Ping.class).then(ping -> deliver(ping.message())).then(this::pong);
    }

    void pong() {
      send(new Pong(8));
    }
  }
}
