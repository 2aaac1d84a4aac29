package exercises;

import dev.sojourn.netmodel.endpoint.*;
import dev.sojourn.protocols.arq.*;
import dev.sojourn.protocols.kit.*;
import dev.sojourn.settings.*;

/** A sender of one frame at a time, for the library's own receiver. */
public record Patient() implements Protocol {
  static final Time TIMEOUT = Time.millis(100);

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
    return StopAndWait.of(TIMEOUT, Size.bytes(8)).receiver();
  }

  static class Tx extends SenderMachine<State> {
    long bit = 1;
    Arq.Data pending;

    Tx() {
      super(State.READY);
      in(State.READY).on(Message.class).then(this::sendNew).goTo(State.WAITING);
      in(State.WAITING).onEntry(() -> start(Alarm.TIMEOUT, TIMEOUT));
      in(State.WAITING).onExit(() -> cancel(Alarm.TIMEOUT));
      in(State.WAITING).on(Alarm.TIMEOUT).then(() -> resend(pending));
      in(State.WAITING)
          .on(Arq.Ack.class)
          .when("due", ack -> ack.sequence() == bit)
          .goTo(State.READY);
      inAnyState().ignore(Arq.Ack.class);
    }

    void sendNew(Message message) {
      bit = 1 - bit;
      pending = new Arq.Data(bit, message, 8 + message.bytes());
      send(pending);
    }
  }
}
