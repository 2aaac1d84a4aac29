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
import java.util.HashMap;
import java.util.Map;

/**
 * A window at both ends, with an ACK and a timer for each frame. It does not {@linkplain
 * Protocol#mayRunAhead run ahead}, since that would check every one of those timers at each ACK.
 */
@Kind(
    name = "selective-repeat",
    summary = "A sliding window with an ACK and a timer for each frame.")
public record SelectiveRepeat(
    @Setting(value = "Its timeout and header.", inline = true) Arq arq,
    @Setting(
            value = "How far the newest frame may be ahead of the oldest without an ACK.",
            byDefault = "8",
            min = 1,
            max = 1_000_000)
        int window,
    @Setting(
            value = "How many sequence numbers there are; safe from twice the window.",
            byDefault = "4294967296",
            min = 2)
        long sequenceSpace)
    implements Protocol, Validated {
  private enum State {
    OPEN
  }

  /** A frame's timer. It uses the unwrapped number, since a small sequence space repeats them. */
  private record Timeout(long frame) {}

  /** Returns one with a sequence space so large that it never wraps too early. */
  public static SelectiveRepeat of(int window, Time timeout, Size header) {
    return new SelectiveRepeat(new Arq(timeout, header), window, 1L << 32);
  }

  @Override
  public void validate(Findings findings) {
    Arq.warnIfTooLarge(window, sequenceSpace / 2, sequenceSpace, findings);
  }

  @Override
  public Sender sender() {
    return new Tx();
  }

  @Override
  public Receiver receiver() {
    return new Rx();
  }

  /** Returns the first number from {@code base} on that wraps to this sequence number. */
  private long unwrap(long sequence, long base) {
    return base + Math.floorMod(sequence - base, sequenceSpace);
  }

  private final class Tx extends SenderMachine<State> {
    private final Map<Long, Arq.Data> unacknowledged = new HashMap<>();
    private long base;
    private long next;

    Tx() {
      super(State.OPEN);
      inAnyState()
          .on(Message.class)
          .when("window open", () -> next - base < window)
          .then(this::sendNew);
      inAnyState()
          .on(Arq.Ack.class)
          .when("awaited", ack -> unacknowledged.containsKey(unwrap(ack.sequence(), base)))
          .then(this::onAck);
      inAnyState().on(Timeout.class).then(this::retransmit);
      inAnyState().ignore(Arq.Ack.class);
    }

    private void sendNew(Message message) {
      Arq.Data frame = arq.data(next % sequenceSpace, message);
      unacknowledged.put(next, frame);
      send(frame);
      start(new Timeout(next++), arq.timeout());
    }

    private void onAck(Arq.Ack ack) {
      long frame = unwrap(ack.sequence(), base);
      unacknowledged.remove(frame);
      cancel(new Timeout(frame));
      while (base < next && !unacknowledged.containsKey(base)) {
        base++;
      }
    }

    private void retransmit(Timeout timeout) {
      resend(requireNonNull(unacknowledged.get(timeout.frame())));
      start(timeout, arq.timeout());
    }
  }

  private final class Rx extends ReceiverMachine<State> {
    private final Map<Long, Message> outOfOrder = new HashMap<>();
    private long base;

    Rx() {
      super(State.OPEN);
      inAnyState()
          .on(Arq.Data.class)
          .when("in window", data -> unwrap(data.sequence(), base) - base < window)
          .then(this::buffer)
          .then(this::acknowledge);
      inAnyState().on(Arq.Data.class).then(this::acknowledge);
    }

    private void buffer(Arq.Data data) {
      outOfOrder.putIfAbsent(unwrap(data.sequence(), base), data.message());
      for (Message message = outOfOrder.remove(base);
          message != null;
          message = outOfOrder.remove(base)) {
        deliver(message);
        base++;
      }
    }

    private void acknowledge(Arq.Data data) {
      send(arq.ack(data.sequence()));
    }
  }
}
