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

/** A window at both ends, with an ACK and a timer for each frame. */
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
  private enum Only {
    OPEN
  }

  /** By the frame's count from the start, since too small a space gives two frames one number. */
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

  /** Returns the first count from {@code base} on that has this sequence number. */
  private long countOf(long sequence, long base) {
    return base + Math.floorMod(sequence - base, sequenceSpace);
  }

  private final class Tx extends SenderMachine<Only> {
    private final Map<Long, Arq.Data> unacknowledged = new HashMap<>();
    private long base;
    private long next;

    Tx() {
      super(Only.OPEN);
      inAnyState()
          .on(Message.class)
          .when("window open", () -> next - base < window)
          .then(this::sendNew);
      inAnyState()
          .on(Arq.Ack.class)
          .when("awaited", ack -> unacknowledged.containsKey(countOf(ack.sequence(), base)))
          .then(this::settle);
      inAnyState().on(Timeout.class).then(this::repeat);
      inAnyState().ignore(Arq.Ack.class);
    }

    private void sendNew(Message message) {
      Arq.Data frame = arq.data(next % sequenceSpace, message);
      unacknowledged.put(next, frame);
      send(frame);
      start(new Timeout(next++), arq.timeout());
    }

    private void settle(Arq.Ack ack) {
      long frame = countOf(ack.sequence(), base);
      unacknowledged.remove(frame);
      cancel(new Timeout(frame));
      while (base < next && !unacknowledged.containsKey(base)) {
        base++;
      }
    }

    private void repeat(Timeout timeout) {
      resend(requireNonNull(unacknowledged.get(timeout.frame())));
      start(timeout, arq.timeout());
    }
  }

  private final class Rx extends ReceiverMachine<Only> {
    private final Map<Long, Message> early = new HashMap<>();
    private long base;

    Rx() {
      super(Only.OPEN);
      inAnyState()
          .on(Arq.Data.class)
          .when("in window", data -> countOf(data.sequence(), base) - base < window)
          .then(this::keep)
          .then(this::acknowledge);
      inAnyState().on(Arq.Data.class).then(this::acknowledge);
    }

    private void keep(Arq.Data data) {
      early.putIfAbsent(countOf(data.sequence(), base), data.message());
      for (Message message = early.remove(base); message != null; message = early.remove(base)) {
        deliver(message);
        base++;
      }
    }

    private void acknowledge(Arq.Data data) {
      send(arq.ack(data.sequence()));
    }
  }
}
