package org.example;

import dev.sojourn.netmodel.endpoint.Frame;
import dev.sojourn.netmodel.endpoint.Message;
import dev.sojourn.netmodel.endpoint.Protocol;
import dev.sojourn.netmodel.endpoint.Receiver;
import dev.sojourn.netmodel.endpoint.Sender;
import dev.sojourn.protocols.kit.ReceiverMachine;
import dev.sojourn.protocols.kit.SenderMachine;

/** Sends every message several times over, and delivers the first copy that arrives. */
public record Repeater(int copies) implements Protocol {
  record Copy(Message message, int bytes) implements Frame {}

  enum State {
    OPEN
  }

  @Override
  public Sender sender() {
    return new Tx();
  }

  @Override
  public Receiver receiver() {
    return new Rx();
  }

  final class Tx extends SenderMachine<State> {
    Tx() {
      super(State.OPEN);
      inAnyState().on(Message.class).then(this::repeat);
    }

    void repeat(Message message) {
      for (int i = 0; i < copies; i++) {
        send(new Copy(message, message.bytes()));
      }
    }
  }

  static final class Rx extends ReceiverMachine<State> {
    long latest = -1;

    Rx() {
      super(State.OPEN);
      inAnyState()
          .on(Copy.class)
          .when("new", copy -> copy.message().number() > latest)
          .then(this::take);
      inAnyState().ignore(Copy.class);
    }

    void take(Copy copy) {
      latest = copy.message().number();
      deliver(copy.message());
    }
  }
}
