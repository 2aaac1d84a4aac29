package dev.sojourn.protocols.arq;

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
import java.util.ArrayDeque;
import java.util.Deque;

/** A window of frames and cumulative ACKs. When the oldest frame times out, all are sent again. */
@Kind(
    name = "go-back-n",
    summary = "A sliding window with cumulative ACKs; a timeout sends the whole window again.")
public record GoBackN(
    @Setting(value = "Its timeout and header.", inline = true) Arq arq,
    @Setting(value = "How many frames may await an ACK.", byDefault = "8", min = 1, max = 1_000_000)
        int window,
    @Setting(
            value = "How many sequence numbers there are; safe above the window.",
            byDefault = "4294967296",
            min = 2)
        long sequenceSpace)
    implements Protocol, Validated {
  /** The sender's states. */
  public enum Sending {
    IDLE,
    WAITING
  }

  private enum Receiving {
    LISTENING
  }

  private enum Alarm {
    TIMEOUT
  }

  private record Sent(Arq.Data frame, long at) {}

  /** Returns one with a sequence space so large that it never wraps too early. */
  public static GoBackN of(int window, Time timeout, Size header) {
    return new GoBackN(new Arq(timeout, header), window, 1L << 32);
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
    private final Deque<Sent> unacknowledged = new ArrayDeque<>();
    private long base;

    Tx() {
      super(Sending.IDLE);
      in(Sending.IDLE).on(Message.class).then(this::sendNew).goTo(Sending.WAITING);
      in(Sending.WAITING).onEntry(this::startTimerForOldest);
      in(Sending.WAITING)
          .on(Message.class)
          .when("window open", () -> unacknowledged.size() < window)
          .then(this::sendNew);
      in(Sending.WAITING)
          .on(Arq.Ack.class)
          .when("for all", ack -> framesAckedBy(ack) == unacknowledged.size())
          .then(this::slide)
          .then(() -> cancel(Alarm.TIMEOUT))
          .goTo(Sending.IDLE);
      in(Sending.WAITING)
          .on(Arq.Ack.class)
          .when(
              "for some",
              ack -> framesAckedBy(ack) > 0 && framesAckedBy(ack) < unacknowledged.size())
          .then(this::slide)
          .goTo(Sending.WAITING);
      in(Sending.WAITING).on(Alarm.TIMEOUT).then(this::goBack).goTo(Sending.WAITING);
      inAnyState().ignore(Arq.Ack.class);
    }

    private long framesAckedBy(Arq.Ack ack) {
      return Math.floorMod(ack.sequence() - base, sequenceSpace);
    }

    private void sendNew(Message message) {
      Arq.Data frame = arq.data((base + unacknowledged.size()) % sequenceSpace, message);
      unacknowledged.add(new Sent(frame, now()));
      send(frame);
    }

    private void slide(Arq.Ack ack) {
      for (long left = framesAckedBy(ack); left > 0; left--) {
        unacknowledged.remove();
      }
      base = ack.sequence();
    }

    private void goBack() {
      for (int left = unacknowledged.size(); left > 0; left--) {
        Arq.Data frame = unacknowledged.remove().frame();
        unacknowledged.add(new Sent(frame, now()));
        resend(frame);
      }
    }

    private void startTimerForOldest() {
      startNanos(Alarm.TIMEOUT, arq.timeout().nanos() - (now() - unacknowledged.element().at()));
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

    private void acknowledge() {
      send(arq.ack(expected));
    }
  }
}
