import dev.sojourn.netmodel.endpoint.*;
import dev.sojourn.protocols.kit.*;
import dev.sojourn.settings.*;

/** Stop-and-wait with an alternating bit. The record's components are its settings. */
public record MyArq(@Setting(value = "How long to wait for an ACK.", byDefault = "200ms") Time timeout)
    implements Protocol {

  static final int HEADER = 8;

  record Data(int bit, Message message, int bytes) implements Frame {}
  record Ack(int bit, int bytes) implements Frame {}

  enum Sending { READY, WAITING }
  enum Receiving { LISTENING }
  enum Alarm { TIMEOUT }

  public Sender sender() { return new Tx(); }
  public Receiver receiver() { return new Rx(); }

  class Tx extends SenderMachine<Sending> {
    int bit;
    Data pending;

    Tx() {
      super(Sending.READY);
      in(Sending.READY).on(Message.class).then(this::sendNew).goTo(Sending.WAITING);
      in(Sending.WAITING)
          .onEntry(() -> start(Alarm.TIMEOUT, timeout))
          .onExit(() -> cancel(Alarm.TIMEOUT));
      in(Sending.WAITING).on(Alarm.TIMEOUT).then(() -> resend(pending)).goTo(Sending.WAITING);
      in(Sending.WAITING).on(Ack.class).when("same bit", ack -> ack.bit() == bit)
          .then(() -> bit = 1 - bit).goTo(Sending.READY);
      inAnyState().ignore(Ack.class);
    }

    void sendNew(Message message) {
      pending = new Data(bit, message, HEADER + message.bytes());
      send(pending);
    }
  }

  class Rx extends ReceiverMachine<Receiving> {
    int expected;

    Rx() {
      super(Receiving.LISTENING);
      inAnyState().on(Data.class).when("new", data -> data.bit() == expected)
          .then(data -> deliver(data.message()))
          .then(() -> expected = 1 - expected)
          .then(this::acknowledge);
      inAnyState().on(Data.class).then(this::acknowledge);
    }

    void acknowledge(Data data) {
      send(new Ack(data.bit(), HEADER));
    }
  }
}
