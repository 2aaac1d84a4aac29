package dev.sojourn.protocols;

import static java.util.Objects.requireNonNull;

import dev.sojourn.netmodel.endpoint.Endpoint;
import dev.sojourn.netmodel.endpoint.Frame;
import dev.sojourn.netmodel.endpoint.Message;
import dev.sojourn.netmodel.endpoint.Nic;
import dev.sojourn.netmodel.endpoint.Protocol;
import dev.sojourn.netmodel.endpoint.Receiver;
import dev.sojourn.netmodel.endpoint.SendJitter;
import dev.sojourn.netmodel.endpoint.Sender;
import dev.sojourn.protocols.support.LayerHost;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Validated;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One protocol over another. The upper one's frames, in both directions, are the lower one's
 * messages, so the lower runs once each way. Either may be a stack itself.
 *
 * <p>A stack does not {@linkplain Protocol#mayRunAhead run ahead}, whatever its layers declare:
 * both ends run the lower sender, and so write to the same metrics.
 */
@Kind(name = "stack", summary = "One protocol over another, which carries its frames both ways.")
public record FlowStack(
    @Setting("The protocol that takes the load's messages.") Protocol upper,
    @Setting("The protocol that carries its frames.") Protocol lower)
    implements Protocol, Validated {
  @Override
  public void validate(Findings findings) {
    if (upper.needsTelemetry() || lower.needsTelemetry()) {
      findings
          .at(upper.needsTelemetry() ? "upper" : "lower")
          .error("needs telemetry, which does not reach the layers of a stack");
    }
  }

  @Override
  public OptionalInt segmentBytes() {
    return Stream.of(upper, lower).flatMapToInt(layer -> layer.segmentBytes().stream()).min();
  }

  @Override
  public Sender sender() {
    Sender top = upper.sender();
    return new End(top, top::wake);
  }

  @Override
  public Receiver receiver() {
    return new End(upper.receiver(), () -> {});
  }

  @Override
  public boolean pushesBack() {
    return upper.pushesBack() || lower.pushesBack();
  }

  @Override
  public boolean recoversFromCrashes() {
    return upper.recoversFromCrashes() && lower.recoversFromCrashes();
  }

  @Override
  public int independentStreams() {
    return upper.independentStreams();
  }

  @Override
  public SendJitter sendJitter() {
    return lower.sendJitter().isOn() ? lower.sendJitter() : upper.sendJitter();
  }

  private final class End implements Sender {
    private final Receiver top;
    private final Runnable wakeTop;
    private @Nullable DuplexChannel channel;

    End(Receiver top, Runnable wakeTop) {
      this.top = top;
      this.wakeTop = wakeTop;
    }

    @Override
    public void open(Endpoint outer) {
      DuplexChannel opened =
          new DuplexChannel(
              lower,
              outer,
              new DuplexChannel.Transmitter(
                  outer::transmit,
                  outer::retransmit,
                  outer::transmitOnce,
                  outer::transmitCarrying,
                  outer::abandon,
                  outer::wasMarked,
                  outer),
              top::receive,
              wakeTop);
      channel = opened;
      top.open(new UpperEndpoint(outer, opened));
    }

    @Override
    public void begin() {
      requireNonNull(channel).begin();
      top.begin();
    }

    @Override
    public void wake() {
      wakeTop.run();
    }

    @Override
    public double availableBitsPerSecond() {
      double lowerRate = requireNonNull(channel).availableBitsPerSecond();
      return top instanceof Sender sender
          ? Math.min(lowerRate, sender.availableBitsPerSecond())
          : lowerRate;
    }

    @Override
    public void receive(Frame frame) {
      requireNonNull(channel).receive(frame);
    }

    @Override
    public boolean takesCorrupted() {
      return requireNonNull(channel).takesCorrupted(top.takesCorrupted());
    }
  }

  private static final class UpperEndpoint extends LayerHost implements Endpoint {
    private final Endpoint outer;
    private final DuplexChannel channel;

    UpperEndpoint(Endpoint outer, DuplexChannel channel) {
      super(outer, "", "");
      this.outer = outer;
      this.channel = channel;
    }

    @Override
    public @Nullable Message take() {
      return channel.hasBacklog() ? null : outer.take();
    }

    @Override
    public Nic nic() {
      return outer.nic();
    }

    @Override
    public boolean isDrained() {
      return outer.isDrained();
    }

    @Override
    public void transmit(Frame frame) {
      channel.send(frame, null, false);
    }

    @Override
    public void retransmit(Frame frame) {
      channel.send(frame, null, true);
    }

    @Override
    public void transmitOnce(Frame frame, Message carried) {
      channel.send(frame, carried, false);
    }

    @Override
    public void transmitCarrying(Frame frame, List<? extends Message> carried, boolean isLast) {
      channel.sendCarrying(frame, carried, isLast);
    }

    @Override
    public boolean wasMarked() {
      return channel.isTransparent && outer.wasMarked();
    }

    @Override
    public void deliver(Message message) {
      outer.deliver(message);
    }

    @Override
    public void abandon(Message message) {
      outer.abandon(message);
    }
  }
}
