package tutorial;

import dev.sojourn.netmodel.endpoint.*;
import dev.sojourn.protocols.kit.*;

/** Sends a message, and waits for the answer before it sends the next. */
public record Step1PingPong() implements Protocol {
  record Ping(Message message, int bytes) implements Frame {}

  record Pong(int bytes) implements Frame {}

  enum State {
    READY,
    WAITING
  }

  @Override
  public Sender sender() {
    return new Tx();
  }

  @Override
  public Receiver receiver() {
    return new Rx();
  }

  static class Tx extends SenderMachine<State> {
    Tx() {
      super(State.READY);
      in(State.READY).on(Message.class).then(this::ping).goTo(State.WAITING);
      in(State.WAITING).on(Pong.class).goTo(State.READY);
    }

    void ping(Message message) {
      send(new Ping(message, 8 + message.bytes()));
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
