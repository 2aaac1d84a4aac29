package tutorial;

import dev.sojourn.netmodel.endpoint.*;
import dev.sojourn.protocols.kit.*;
import dev.sojourn.settings.*;

/** Stop-and-wait that measures itself. */
public record Step4Metrics(@Setting(value = "How long to wait.", byDefault = "50ms") Time timeout)
    implements Protocol {
  record Data(long number, Message message, int bytes) implements Frame {}

  record Ack(long wanted, int bytes) implements Frame {}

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
    final Meter tries = mean("tries");
    final Meter waiting = level("waiting_ratio");
    int sends;
    long next;
    Data pending;

    Tx() {
      super(State.READY);
      in(State.READY).on(Message.class).then(this::sendNew).goTo(State.WAITING);
      in(State.WAITING).onEntry(() -> start(Alarm.TIMEOUT, timeout));
      in(State.WAITING).onExit(() -> cancel(Alarm.TIMEOUT));
      in(State.WAITING).on(Alarm.TIMEOUT).then(() -> resend(pending)).goTo(State.WAITING);
      in(State.WAITING).on(Ack.class).when("new", ack -> ack.wanted() == next).goTo(State.READY);
      inAnyState().ignore(Ack.class);

      in(State.WAITING).onEntry(() -> sends++).onEntry(() -> waiting.record(1));
      in(State.READY).onEntry(this::finishMessage);
    }

    void finishMessage() {
      waiting.record(0);
      if (sends > 0) {
        tries.record(sends);
      }
      sends = 0;
    }

    void sendNew(Message message) {
      pending = new Data(next++, message, 8 + message.bytes());
      send(pending);
    }
  }

  static class Rx extends ReceiverMachine<State> {
    long expected;

    Rx() {
      super(State.READY);
      inAnyState().on(Data.class).when("next", data -> data.number() == expected).then(this::take);
      inAnyState().on(Data.class).then(() -> send(new Ack(expected, 8)));
    }

    void take(Data data) {
      deliver(data.message());
      send(new Ack(++expected, 8));
    }
  }
}
