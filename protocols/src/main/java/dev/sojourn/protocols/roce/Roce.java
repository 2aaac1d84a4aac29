package dev.sojourn.protocols.roce;

import dev.sojourn.netmodel.endpoint.Frame;
import dev.sojourn.netmodel.endpoint.Message;
import dev.sojourn.netmodel.endpoint.Protocol;
import dev.sojourn.netmodel.endpoint.Receiver;
import dev.sojourn.netmodel.endpoint.Sender;
import dev.sojourn.netmodel.endpoint.Telemetry;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import java.util.List;
import java.util.OptionalInt;

/**
 * A reliable connection of RoCEv2. It starts at its link's rate with no handshake, and the receiver
 * takes packets only in order, so a loss or a reordering makes the sender go back.
 */
@Kind(
    name = "roce",
    summary = "RDMA over Ethernet: paced by a rate control, with go-back-N; for lossless links.")
public record Roce(
    @Setting(value = "What sets its rate.", byDefault = "dcqcn") RateControl congestion,
    @Setting(value = "The most payload in a packet.", byDefault = "1024B", min = 1, max = 1e6)
        Size mss,
    @Setting(
            value = "What a packet adds to its payload, and the size of an ACK.",
            byDefault = "62B",
            min = 1,
            max = 65_535)
        Size header,
    @Setting(
            value = "The least wait for an ACK before it goes back.",
            byDefault = "4ms",
            positive = true)
        Time timeout,
    @Setting(
            value = "The least time between a receiver's congestion notifications.",
            byDefault = "50us",
            positive = true)
        Time cnpInterval)
    implements Protocol {
  /** Returns the default settings, with a rate control. */
  public static Roce of(RateControl congestion) {
    return new Roce(congestion, Size.bytes(1024), Size.bytes(62), Time.millis(4), new Time(50_000));
  }

  /** What may be marked, so that a RED queue does not drop it instead. */
  private interface EcnCapable extends Frame {
    @Override
    default boolean isEcnCapable() {
      return true;
    }
  }

  /**
   * Payload, with its packet sequence number.
   *
   * @param completed the messages whose last byte is in it
   */
  record Data(long psn, List<Message> completed, long sentAt, int bytes) implements EcnCapable {
    @Override
    public String toString() {
      return "Data " + psn;
    }
  }

  /** Acknowledges all before {@code next}, and echoes what the latest packet showed. */
  record Ack(long next, long sentAt, boolean isMarked, List<Telemetry> hops, int bytes)
      implements EcnCapable {
    @Override
    public String toString() {
      return "Ack " + next;
    }
  }

  /** Asks the sender to go back to {@code next}. */
  record Nak(long next, int bytes) implements EcnCapable {
    @Override
    public String toString() {
      return "Nak " + next;
    }
  }

  /** A congestion notification packet, which tells of marks. */
  record Cnp(int bytes) implements EcnCapable {
    @Override
    public String toString() {
      return "CNP";
    }
  }

  @Override
  public boolean needsTelemetry() {
    return congestion.needsTelemetry();
  }

  @Override
  public OptionalInt segmentBytes() {
    return OptionalInt.of((int) mss().bytes());
  }

  @Override
  public Sender sender() {
    return new RoceSender(this);
  }

  @Override
  public Receiver receiver() {
    return new RoceReceiver(this);
  }
}
