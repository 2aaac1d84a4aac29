package dev.sojourn.protocols.tcp;

import static java.util.Objects.requireNonNull;

import dev.sojourn.netmodel.endpoint.Protocol;
import dev.sojourn.netmodel.endpoint.Receiver;
import dev.sojourn.netmodel.endpoint.SendJitter;
import dev.sojourn.netmodel.endpoint.Sender;
import dev.sojourn.settings.DefaultVaries;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.Validated;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A TCP connection that carries a flow's messages as a stream of bytes, one way. Start from {@link
 * #DEFAULT}.
 */
@Kind(name = "tcp", summary = "TCP, with a choice of congestion control.")
public record Tcp(
    @Setting(value = "What sets the congestion window.", byDefault = "cubic")
        CongestionControl congestion,
    @Setting(
            value =
                "Whether to recover by selective ACKs (RFC 6675), or else by NewReno (RFC 6582).",
            byDefault = "true")
        boolean sack,
    @Setting(value = "Whether to acknowledge only every second segment.", byDefault = "true")
        boolean delayedAck,
    @Setting(
            value = "How long a delayed ACK may wait.",
            byDefault = "40ms",
            positive = true,
            max = 0.5)
        Time ackDelay,
    @Setting("Whether queues may mark instead of dropping; by default only for dctcp and prague.")
        @Nullable Boolean ecn,
    @Setting(
            value = "Whether to spread a window over the round trip. BBR always does.",
            byDefault = "false")
        boolean pacing,
    @Setting(
            value = "The most payload in a segment; the linux profile has 1448B.",
            byDefault = "1460B",
            min = 1,
            max = 1e6)
        @DefaultVaries
        @Nullable Size mss,
    @Setting(
            value = "What a segment adds to its payload; the linux profile has 52B.",
            byDefault = "40B",
            max = 65_535)
        @DefaultVaries
        @Nullable Size header,
    @Setting(value = "The first congestion window, in segments.", byDefault = "10", min = 1)
        int initialWindow,
    @Setting("How much may be unacknowledged; unlimited if not given.")
        @Nullable Size receiveWindow,
    @Setting(
            value = "The least retransmission timeout.",
            byDefault = "200ms",
            positive = true,
            max = 60)
        Time minRto,
    @Setting(
            value =
                "The longest random hold of each packet, in order, to break phase effects; auto is"
                    + " one packet's time at the bottleneck.",
            byDefault = "0s")
        SendJitter sendJitter,
    @Setting(value = "The mechanisms of deployed TCPs that it has.", inline = true)
        Mechanisms mechanisms)
    implements Protocol, Validated {
  /** What a scenario gets for plain {@code tcp}. */
  public static final Tcp DEFAULT =
      new Tcp(
          new Cubic(),
          true,
          true,
          Time.millis(40),
          null,
          false,
          Size.bytes(1460),
          Size.bytes(40),
          10,
          null,
          Time.millis(200));

  /** What a scenario gets for {@code {type: tcp, profile: linux}}. */
  public static final Tcp LINUX =
      DEFAULT.changed(
          copy -> {
            copy.mss = null;
            copy.header = null;
            copy.mechanisms = Mechanisms.of(Mechanisms.Profile.LINUX);
          });

  /** Takes the profile's mss and header, where those are null. */
  public Tcp {
    boolean isLinux = mechanisms.profile() == Mechanisms.Profile.LINUX;
    mss = mss != null ? mss : Size.bytes(isLinux ? 1448 : 1460);
    header = header != null ? header : Size.bytes(isLinux ? 52 : 40);
  }

  /** Makes one with no send jitter, and none of the mechanisms. */
  public Tcp(
      CongestionControl congestion,
      boolean sack,
      boolean delayedAck,
      Time ackDelay,
      @Nullable Boolean ecn,
      boolean pacing,
      Size mss,
      Size header,
      int initialWindow,
      @Nullable Size receiveWindow,
      Time minRto) {
    this(
        congestion,
        sack,
        delayedAck,
        ackDelay,
        ecn,
        pacing,
        mss,
        header,
        initialWindow,
        receiveWindow,
        minRto,
        SendJitter.NONE,
        Mechanisms.NONE);
  }

  /** Returns the most payload in a segment. */
  @Override
  public Size mss() {
    return requireNonNull(mss);
  }

  /** Returns what a segment adds to its payload. */
  @Override
  public Size header() {
    return requireNonNull(header);
  }

  /** Returns these settings with another congestion control. */
  public Tcp withCongestion(CongestionControl value) {
    return changed(copy -> copy.congestion = value);
  }

  /** Returns these settings recovering by selective ACKs, or else by NewReno. */
  public Tcp withSack(boolean value) {
    return changed(copy -> copy.sack = value);
  }

  /** Returns these settings acknowledging every second segment, or else each. */
  public Tcp withDelayedAck(boolean value) {
    return changed(copy -> copy.delayedAck = value);
  }

  /** Returns these settings with packets that queues may, or may not, mark. */
  public Tcp withEcn(boolean value) {
    return changed(copy -> copy.ecn = value);
  }

  /** Returns these settings with or without a window spread over the round trip. */
  public Tcp withPacing(boolean value) {
    return changed(copy -> copy.pacing = value);
  }

  /** Returns these settings with a limit on what may be unacknowledged. */
  public Tcp withReceiveWindow(Size value) {
    return changed(copy -> copy.receiveWindow = value);
  }

  /** Returns these settings holding each packet back at random. */
  public Tcp withSendJitter(SendJitter value) {
    return changed(copy -> copy.sendJitter = value);
  }

  /** Returns these settings with other mechanisms, and the same mss and header. */
  public Tcp withMechanisms(Mechanisms value) {
    return changed(copy -> copy.mechanisms = value);
  }

  private Tcp changed(Consumer<Copy> change) {
    Copy copy = new Copy();
    change.accept(copy);
    return new Tcp(
        copy.congestion,
        copy.sack,
        copy.delayedAck,
        ackDelay,
        copy.ecn,
        copy.pacing,
        copy.mss,
        copy.header,
        initialWindow,
        copy.receiveWindow,
        minRto,
        copy.sendJitter,
        copy.mechanisms);
  }

  /** The settings that a {@code with} method may change. */
  private final class Copy {
    CongestionControl congestion = congestion();
    boolean sack = sack();
    boolean delayedAck = delayedAck();
    @Nullable Boolean ecn = ecn();
    boolean pacing = pacing();
    @Nullable Size receiveWindow = receiveWindow();
    SendJitter sendJitter = sendJitter();
    @Nullable Size mss = mss();
    @Nullable Size header = header();
    Mechanisms mechanisms = mechanisms();
  }

  @Override
  public void validate(Findings findings) {
    new TcpConfig(this).validate(sack, findings);
    requireWhole(mss(), findings.at("mss"));
    requireWhole(header(), findings.at("header"));
    if (receiveWindow != null && receiveWindow.bytes() < mss().bytes()) {
      findings
          .at("receive_window")
          .error(receiveWindow + " would never admit a segment of " + mss + "; raise it");
    }
    if (congestion.needsEveryMark() && !usesEcn()) {
      findings.at("ecn").error("this congestion control depends on ECN; remove the setting");
    }
    if (congestion.needsSack() && !sack) {
      findings.at("sack").error("this congestion control depends on SACK; remove the setting");
    }
    if ((congestion instanceof Bbr || congestion instanceof Bbr3) && usesEcn()) {
      findings
          .at("ecn")
          .warning(
              "unused", "bbr ignores marks, so with ecn a queue that marks no longer slows it");
    }
    if (!delayedAck && ackDelay.nanos() != DEFAULT.ackDelay.nanos()) {
      findings.at("ack_delay").warning("unused", "ack_delay has no effect without delayed_ack");
    }
  }

  private static void requireWhole(Size size, Findings findings) {
    if (!size.isWhole()) {
      findings.error("must be a whole number of bytes, but got " + size);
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
    return new TcpSender(this);
  }

  @Override
  public Receiver receiver() {
    return new TcpReceiver(this);
  }

  @Override
  public boolean mayRunAhead() {
    return congestion.mayRunAhead();
  }

  boolean usesEcn() {
    return ecn != null ? ecn : congestion.needsEveryMark();
  }

  /**
   * Returns whether SYNs, ACKs, FINs and retransmissions are ECN-capable (ECT) too. DCTCP's queues
   * mark from a low threshold, and would drop them otherwise (RFC 8257, 3.6 and 4.1).
   */
  boolean isAlwaysEct() {
    return congestion.needsEveryMark();
  }

  Segments.Options options() {
    return new Segments.Options(mssBytes(), sack, usesEcn(), receiveWindowBytes());
  }

  long receiveWindowBytes() {
    return receiveWindow == null ? Long.MAX_VALUE : (long) receiveWindow.bytes();
  }

  int mssBytes() {
    return (int) mss().bytes();
  }

  int headerBytes() {
    return (int) header().bytes();
  }
}
