package dev.sojourn.protocols;

import dev.sojourn.netmodel.endpoint.Corrupted;
import dev.sojourn.netmodel.endpoint.Endpoint;
import dev.sojourn.netmodel.endpoint.Frame;
import dev.sojourn.netmodel.endpoint.Host;
import dev.sojourn.netmodel.endpoint.Message;
import dev.sojourn.netmodel.endpoint.Protocol;
import dev.sojourn.netmodel.endpoint.Receiver;
import dev.sojourn.netmodel.endpoint.Sender;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One end of a two-way pipe for an upper layer's frames: a lower protocol's sender, and its
 * receiver for the way back.
 */
final class Pipe {
  /** How the pipe reaches the layer under it. */
  record Below(
      Consumer<Frame> transmit,
      Consumer<Frame> retransmit,
      BiConsumer<Frame, Message> transmitOnce,
      Carrier transmitCarrying,
      Consumer<Message> abandon,
      BooleanSupplier wasMarked) {}

  /** See {@link Endpoint#transmitCarrying}. */
  interface Carrier {
    void transmit(Frame frame, List<? extends Message> carried, boolean isLast);
  }

  /**
   * An upper frame as a lower message.
   *
   * @param stake the message from above whose only chance it is
   * @param carried or else those that it is one of several frames for
   * @param isLast whether no later frame is for them
   */
  private record Cargo(
      Frame frame,
      @Nullable Message stake,
      List<? extends Message> carried,
      boolean isLast,
      long number,
      long createdAt)
      implements Message {
    Stream<Message> upperMessages() {
      return Stream.concat(Stream.ofNullable(stake), carried.stream());
    }

    @Override
    public int bytes() {
      return frame.bytes();
    }

    @Override
    public String toString() {
      return "<" + frame + ">";
    }

    @Override
    public boolean isEcnCapable() {
      return frame.isEcnCapable();
    }
  }

  /** Says which of the far end's two machines a frame is for, at no cost in bytes. */
  private record Tagged(Frame frame, boolean isForSender) implements Frame {
    @Override
    public int bytes() {
      return frame.bytes();
    }

    @Override
    public boolean isEcnCapable() {
      return frame.isEcnCapable();
    }

    @Override
    public String toString() {
      return frame.toString();
    }
  }

  /** Whether the lower layer adds nothing, so that marks and wrong bits concern the upper one. */
  final boolean isTransparent;

  private final Host host;
  private final Below below;
  private final Consumer<Frame> up;
  private final Runnable askForMore;
  private final Sender sender;
  private final Receiver receiver;
  private final DoubleConsumer upperResends;
  private final Deque<Cargo> backlog = new ArrayDeque<>();
  private long sent;
  private boolean isAsking;

  Pipe(Protocol lower, Host host, Below below, Consumer<Frame> up, Runnable askForMore) {
    this.isTransparent = lower instanceof Datagram;
    this.host = host;
    this.below = below;
    this.up = up;
    this.askForMore = askForMore;
    this.upperResends = host.meter("upper_retransmissions", Host.Measure.COUNTER);
    this.sender = lower.sender();
    this.receiver = lower.receiver();
    sender.open(new Side(true));
    receiver.open(new Side(false));
  }

  void begin() {
    receiver.begin();
    sender.begin();
  }

  boolean isBackedUp() {
    return !backlog.isEmpty();
  }

  boolean takesCorrupted(boolean doesUpper) {
    return isTransparent ? doesUpper : sender.takesCorrupted() || receiver.takesCorrupted();
  }

  void send(Frame frame, @Nullable Message stake, boolean isAgain) {
    upperResends.accept(isAgain ? 1 : 0);
    offer(new Cargo(frame, stake, List.of(), true, sent++, host.now()));
  }

  void sendCarrying(Frame frame, List<? extends Message> carried, boolean isLast) {
    offer(new Cargo(frame, null, List.copyOf(carried), isLast, sent++, host.now()));
  }

  private void offer(Cargo cargo) {
    backlog.add(cargo);
    if (!isAsking) {
      sender.wake();
    }
  }

  void receive(Frame frame) {
    Tagged tagged = (Tagged) (frame instanceof Corrupted spoilt ? spoilt.frame() : frame);
    Receiver machine = tagged.isForSender() ? sender : receiver;
    if (!(frame instanceof Corrupted spoilt)) {
      machine.receive(tagged.frame());
    } else if (isTransparent) {
      up.accept(new Corrupted(((Cargo) tagged.frame()).frame(), spoilt.wrongBits()));
    } else if (machine.takesCorrupted()) {
      machine.receive(new Corrupted(tagged.frame(), spoilt.wrongBits()));
    }
  }

  private final class Side extends Layer implements Endpoint {
    private final boolean isSender;

    Side(boolean isSender) {
      super(host, "lower_");
      this.isSender = isSender;
    }

    @Override
    public @Nullable Message take() {
      if (backlog.isEmpty()) {
        // The asker is about to look in the backlog, so it need not be woken as well.
        isAsking = true;
        askForMore.run();
        isAsking = false;
      }
      return backlog.poll();
    }

    @Override
    public boolean isDrained() {
      return false;
    }

    @Override
    public void transmit(Frame frame) {
      below.transmit().accept(new Tagged(frame, !isSender));
    }

    @Override
    public void retransmit(Frame frame) {
      below.retransmit().accept(new Tagged(frame, !isSender));
    }

    @Override
    public void transmitOnce(Frame frame, Message carried) {
      Cargo cargo = (Cargo) carried;
      Tagged tagged = new Tagged(frame, !isSender);
      if (cargo.stake() != null) {
        below.transmitOnce().accept(tagged, cargo.stake());
      } else if (!cargo.carried().isEmpty()) {
        below.transmitCarrying().transmit(tagged, cargo.carried(), cargo.isLast());
      } else {
        transmit(frame);
      }
    }

    /** A frame is only the last for an upper message if it is the last in both layers. */
    @Override
    public void transmitCarrying(Frame frame, List<? extends Message> carried, boolean isLast) {
      List<Message> upper =
          carried.stream()
              .map(Cargo.class::cast)
              .filter(cargo -> cargo.isLast() || !isLast)
              .flatMap(Cargo::upperMessages)
              .toList();
      below.transmitCarrying().transmit(new Tagged(frame, !isSender), upper, isLast);
    }

    @Override
    public boolean wasMarked() {
      return below.wasMarked().getAsBoolean();
    }

    @Override
    public void deliver(Message message) {
      up.accept(((Cargo) message).frame());
    }

    @Override
    public void abandon(Message message) {
      Cargo cargo = (Cargo) message;
      if (cargo.isLast()) {
        cargo.upperMessages().forEach(below.abandon());
      }
    }
  }
}
