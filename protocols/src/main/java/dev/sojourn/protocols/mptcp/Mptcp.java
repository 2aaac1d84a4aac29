package dev.sojourn.protocols.mptcp;

import dev.sojourn.netmodel.endpoint.Frame;
import dev.sojourn.netmodel.endpoint.Protocol;
import dev.sojourn.netmodel.endpoint.Receiver;
import dev.sojourn.netmodel.endpoint.SendJitter;
import dev.sojourn.netmodel.endpoint.Sender;
import dev.sojourn.protocols.tcp.Bbr;
import dev.sojourn.protocols.tcp.Bbr3;
import dev.sojourn.protocols.tcp.CongestionControl;
import dev.sojourn.protocols.tcp.Cubic;
import dev.sojourn.protocols.tcp.Gcc;
import dev.sojourn.protocols.tcp.Mechanisms;
import dev.sojourn.protocols.tcp.Reno;
import dev.sojourn.protocols.tcp.Segments;
import dev.sojourn.protocols.tcp.Tcp;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.Validated;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * One stream of bytes over a TCP subflow on each of the flow's paths (RFC 8684). Start from {@link
 * #DEFAULT}.
 */
@Kind(name = "mptcp", summary = "Multipath TCP, with a subflow on each of the flow's paths.")
public record Mptcp(
    @Setting(value = "What chooses the subflow for each segment.", byDefault = "min-rtt")
        Scheduler scheduler,
    @Setting(value = "How the subflows' windows grow together.", byDefault = "lia")
        Coupling coupling,
    @Setting(value = "What sets each subflow's window.", byDefault = "reno")
        CongestionControl congestion,
    @Setting("How much may be unacknowledged on all subflows together; unlimited if not given.")
        @Nullable Size receiveWindow,
    @Setting(value = "Whether to acknowledge only every second segment.", byDefault = "true")
        boolean delayedAck,
    @Setting("Whether queues may mark instead of dropping; by default only for dctcp and prague.")
        @Nullable Boolean ecn,
    @Setting(value = "Whether to spread a window over the round trip.", byDefault = "false")
        boolean pacing,
    @Setting(
            value = "The most payload in a segment; 20B less than tcp's if not given.",
            min = 1,
            max = 1e6)
        @Nullable Size mss,
    @Setting(
            value = "What a segment adds to its payload; 20B more than tcp's if not given.",
            max = 65_535)
        @Nullable Size header,
    @Setting(
            value = "Each subflow's first window, in segments.",
            byDefault = "10",
            min = 1,
            max = 1e6)
        int initialWindow,
    @Setting(
            value = "The least retransmission timeout.",
            byDefault = "200ms",
            positive = true,
            max = 60)
        Time minRto,
    @Setting(value = "The longest random hold of each packet, as for tcp.", byDefault = "0s")
        SendJitter sendJitter,
    @Setting(value = "The mechanisms of deployed TCPs that the subflows have.", inline = true)
        Mechanisms mechanisms)
    implements Protocol, Validated {
  /** What a scenario gets for plain {@code mptcp}. */
  public static final Mptcp DEFAULT =
      new Mptcp(
          new MinRtt(),
          Coupling.LIA,
          new Reno(),
          null,
          true,
          null,
          false,
          null,
          null,
          10,
          Time.millis(200),
          SendJitter.NONE,
          Mechanisms.NONE);

  /** The option that maps a segment's bytes into the connection's stream. */
  private static final int DSS_OPTION_BYTES = 20;

  /** How the growth of each subflow's window allows for the others. */
  public enum Coupling {
    /** Linked increases (RFC 6356). */
    LIA,
    /** Opportunistic linked increases (draft-khalili-mptcp-congestion-control-05). */
    OLIA,
    /** It does not. */
    NONE
  }

  /**
   * A subflow's ACK, which also acknowledges the connection's stream.
   *
   * @param next the first byte of that stream that has not been received
   */
  public record DataAck(Segments.Ack ack, long next) implements Frame {
    @Override
    public int bytes() {
      return ack.bytes();
    }

    @Override
    public boolean isEcnCapable() {
      return ack.isEcnCapable();
    }

    @Override
    public boolean isL4s() {
      return ack.isL4s();
    }

    @Override
    public String toString() {
      return ack + " DATA_ACK " + next;
    }
  }

  /** Returns these settings with another scheduler. */
  public Mptcp withScheduler(Scheduler value) {
    return with(value, coupling, congestion, receiveWindow);
  }

  /** Returns these settings with another congestion control, and another coupling. */
  public Mptcp withCongestion(CongestionControl control, Coupling value) {
    return with(scheduler, value, control, receiveWindow);
  }

  /** Returns these settings with a limit on what may be unacknowledged. */
  public Mptcp withReceiveWindow(Size value) {
    return with(scheduler, coupling, congestion, value);
  }

  private Mptcp with(
      Scheduler chooser, Coupling linked, CongestionControl control, @Nullable Size window) {
    return new Mptcp(
        chooser,
        linked,
        control,
        window,
        delayedAck,
        ecn,
        pacing,
        mss,
        header,
        initialWindow,
        minRto,
        sendJitter,
        mechanisms);
  }

  /** Returns the settings of each subflow, before coupling. */
  public Tcp subflow() {
    return subflow(congestion);
  }

  Tcp subflow(CongestionControl control) {
    Tcp plain = mechanisms.profile() == Mechanisms.Profile.LINUX ? Tcp.LINUX : Tcp.DEFAULT;
    return new Tcp(
        control,
        true,
        delayedAck,
        plain.ackDelay(),
        ecn,
        pacing,
        mss != null ? mss : Size.bytes(plain.mss().bytes() - DSS_OPTION_BYTES),
        header != null ? header : Size.bytes(plain.header().bytes() + DSS_OPTION_BYTES),
        initialWindow,
        null,
        minRto,
        sendJitter,
        mechanisms);
  }

  @Override
  public void validate(Findings findings) {
    Tcp tcp = subflow();
    (receiveWindow == null ? tcp : tcp.withReceiveWindow(receiveWindow)).validate(findings);
    if (coupling != Coupling.NONE
        && (congestion instanceof Cubic
            || congestion instanceof Bbr
            || congestion instanceof Bbr3
            || congestion instanceof Gcc)) {
      findings
          .at("congestion")
          .warning(
              "weak-coupling",
              "coupling is made for windows that grow as reno's does, so these subflows may take"
                  + " more than one flow's share; use reno, or 'coupling: none'");
    }
  }

  @Override
  public boolean needsTelemetry() {
    return subflow().needsTelemetry();
  }

  @Override
  public OptionalInt segmentBytes() {
    return subflow().segmentBytes();
  }

  @Override
  public Sender sender() {
    return new MptcpSender(this);
  }

  @Override
  public Receiver receiver() {
    return new MptcpReceiver(subflow());
  }
}
