package dev.sojourn.protocols.arq;

import static java.util.Objects.requireNonNull;

import dev.sojourn.netmodel.endpoint.Message;
import dev.sojourn.netmodel.endpoint.Protocol;
import dev.sojourn.netmodel.endpoint.Receiver;
import dev.sojourn.netmodel.endpoint.Sender;
import dev.sojourn.protocols.kit.ReceiverMachine;
import dev.sojourn.protocols.kit.SenderMachine;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.Validated;
import org.jspecify.annotations.Nullable;

/** One frame at a time. With a sequence space of 2 it is the alternating bit protocol. */
@Kind(name = "stop-and-wait", summary = "One frame at a time: the alternating bit protocol.")
public record StopAndWait(
    @Setting(value = "Its timeout and header.", inline = true) Arq arq,
    @Setting(
            value = "Always 1; accepted so that a sweep can share it with the other protocols.",
            byDefault = "1",
            min = 1,
            max = 1)
        int window,
    @Setting(value = "How many sequence numbers there are.", byDefault = "2", min = 1)
        long sequenceSpace)
    implements Protocol, Validated {
  /** The sender's states. */
  public enum Sending {
    READY,
    WAITING
  }

  private enum Receiving {
    LISTENING
  }

  private enum Alarm {
    TIMEOUT
  }

  /** Returns one with an alternating bit. */
  public static StopAndWait of(Time timeout, Size header) {
    return new StopAndWait(new Arq(timeout, header), 1, 2);
  }

  @Override
  public void validate(Findings findings) {
    Arq.warnIfTooLarge(window, sequenceSpace - 1, sequenceSpace, findings);
  }

  @Override
  public boolean mayRunAhead() {
    return true;
  }

  @Override
  public Sender sender() {
    return new Tx();
  }

  @Override
  public Receiver receiver() {
    return new Rx();
  }

  private final class Tx extends SenderMachine<Sending> {
    private long sequence;
    private Arq.@Nullable Data pending;

    Tx() {
      super(Sending.READY);
      in(Sending.READY).on(Message.class).then(this::sendNew).goTo(Sending.WAITING);
      in(Sending.WAITING)
          .onEntry(() -> start(Alarm.TIMEOUT, arq.timeout()))
          .onExit(() -> cancel(Alarm.TIMEOUT));
      in(Sending.WAITING)
          .on(Alarm.TIMEOUT)
          .then(() -> resend(requireNonNull(pending)))
          .goTo(Sending.WAITING);
      in(Sending.WAITING)
          .on(Arq.Ack.class)
          .when("for this frame", ack -> ack.sequence() == sequence)
          .then(() -> sequence = (sequence + 1) % sequenceSpace)
          .goTo(Sending.READY);
      inAnyState().ignore(Arq.Ack.class);
    }

    private void sendNew(Message message) {
      pending = arq.data(sequence, message);
      send(pending);
    }
  }

  private final class Rx extends ReceiverMachine<Receiving> {
    private long expected;

    Rx() {
      super(Receiving.LISTENING);
      inAnyState()
          .on(Arq.Data.class)
          .when("expected", data -> data.sequence() == expected)
          .then(this::accept)
          .then(this::acknowledge);
      inAnyState().on(Arq.Data.class).then(this::acknowledge);
    }

    private void accept(Arq.Data data) {
      deliver(data.message());
      expected = (expected + 1) % sequenceSpace;
    }

    private void acknowledge(Arq.Data data) {
      send(arq.ack(data.sequence()));
    }
  }
}
