package tutorial;

import dev.sojourn.netmodel.endpoint.*;
import dev.sojourn.protocols.kit.*;
import dev.sojourn.settings.*;
import java.util.ArrayDeque;
import java.util.Deque;

/** A sliding window: several frames at once, and all of them again after a timeout. */
public record Step5Window(
    @Setting(value = "How long to wait.", byDefault = "50ms") Time timeout,
    @Setting(value = "How many frames may await an ACK.", byDefault = "4", min = 1) int window)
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
    final Deque<Data> pending = new ArrayDeque<>();
    long next;

    Tx() {
      super(State.READY);
      in(State.READY).on(Message.class).then(this::sendNew).goTo(State.WAITING);
      in(State.WAITING).onEntry(() -> start(Alarm.TIMEOUT, timeout));
      in(State.WAITING).onExit(() -> cancel(Alarm.TIMEOUT));
      in(State.WAITING)
          .on(Message.class)
          .when("room", () -> pending.size() < window)
          .then(this::sendNew);
      in(State.WAITING)
          .on(Alarm.TIMEOUT)
          .then(() -> pending.forEach(this::resend))
          .goTo(State.WAITING);
      in(State.WAITING)
          .on(Ack.class)
          .when("all", ack -> ack.wanted() == next)
          .then(pending::clear)
          .goTo(State.READY);
      in(State.WAITING)
          .on(Ack.class)
          .when("some", ack -> ack.wanted() > pending.element().number())
          .then(ack -> pending.removeIf(data -> data.number() < ack.wanted()))
          .goTo(State.WAITING);
      inAnyState().ignore(Ack.class);
    }

    void sendNew(Message message) {
      pending.add(new Data(next++, message, 8 + message.bytes()));
      send(pending.getLast());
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
