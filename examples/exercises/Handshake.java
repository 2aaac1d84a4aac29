package exercises;

import dev.sojourn.netmodel.endpoint.*;
import dev.sojourn.protocols.kit.*;
import dev.sojourn.settings.*;

/**
 * Opens a connection for each message. The receiver names the connection, and data must bear that
 * name.
 */
public record Handshake() implements Protocol {
  record Open(long request, int bytes) implements Frame {}

  record Accept(long request, long connection, int bytes) implements Frame {}

  record Reject(long connection, int bytes) implements Frame {}

  record Data(long connection, Message message, int bytes) implements Frame {}

  record Done(long connection, int bytes) implements Frame {}

  enum Calling {
    IDLE,
    OPENING,
    SENDING
  }

  enum Answering {
    CLOSED,
    OPEN
  }

  enum Alarm {
    TIMEOUT
  }

  @Override
  public Sender sender() {
    return new Caller();
  }

  @Override
  public Receiver receiver() {
    return new Callee();
  }

  static class Caller extends SenderMachine<Calling> {
    Message message;
    long connection;

    Caller() {
      super(Calling.IDLE);
      in(Calling.OPENING, Calling.SENDING)
          .onEntry(() -> start(Alarm.TIMEOUT, Time.millis(100)))
          .onExit(() -> cancel(Alarm.TIMEOUT));
      in(Calling.IDLE)
          .on(Message.class)
          .then(taken -> message = taken)
          .then(() -> send(open()))
          .goTo(Calling.OPENING);
      in(Calling.OPENING).on(Alarm.TIMEOUT).then(() -> resend(open())).goTo(Calling.OPENING);
      in(Calling.OPENING)
          .on(Accept.class)
          .when("asked for", accept -> accept.request() == message.number())
          .then(accept -> connection = accept.connection())
          .then(() -> send(data()))
          .goTo(Calling.SENDING);
      in(Calling.SENDING).on(Alarm.TIMEOUT).then(() -> resend(data())).goTo(Calling.SENDING);
      in(Calling.SENDING)
          .on(Done.class)
          .when("in use", done -> done.connection() == connection)
          .goTo(Calling.IDLE);
      in(Calling.SENDING)
          .on(Accept.class)
          .when("in use", accept -> accept.connection() == connection)
          .goTo(Calling.SENDING);
      inAnyState().on(Accept.class).then(accept -> send(new Reject(accept.connection(), 8)));
      inAnyState().ignore(Done.class);
    }

    Open open() {
      return new Open(message.number(), 8);
    }

    Data data() {
      return new Data(connection, message, 8 + message.bytes());
    }
  }

  static class Callee extends ReceiverMachine<Answering> {
    long request;
    long connection;

    Callee() {
      super(Answering.CLOSED);
      in(Answering.CLOSED).on(Open.class).then(this::admit).then(this::answer).goTo(Answering.OPEN);
      in(Answering.OPEN).on(Open.class).then(this::answer);
      in(Answering.OPEN)
          .on(Data.class)
          .when("open", data -> data.connection() == connection)
          .then(data -> deliver(data.message()))
          .then(this::confirm)
          .goTo(Answering.CLOSED);
      in(Answering.OPEN)
          .on(Reject.class)
          .when("open", reject -> reject.connection() == connection)
          .goTo(Answering.CLOSED);
      inAnyState().on(Data.class).then(this::confirm);
      inAnyState().ignore(Reject.class);
    }

    void admit(Open open) {
      request = open.request();
      connection = open.request();
    }

    void answer() {
      send(new Accept(request, connection, 8));
    }

    void confirm(Data data) {
      send(new Done(data.connection(), 8));
    }
  }
}
