package dev.sojourn.protocols.quic;

import dev.sojourn.netmodel.endpoint.Protocol;
import dev.sojourn.netmodel.endpoint.Receiver;
import dev.sojourn.netmodel.endpoint.SendJitter;
import dev.sojourn.netmodel.endpoint.Sender;
import dev.sojourn.protocols.tcp.CongestionControl;
import dev.sojourn.protocols.tcp.CongestionManager;
import dev.sojourn.protocols.tcp.Cubic;
import dev.sojourn.protocols.tcp.Mechanisms;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.Validated;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * A QUIC connection that carries a flow's messages one way, on streams (RFC 9000) or as datagrams
 * (RFC 9221), with the loss recovery of RFC 9002. Start from {@link #DEFAULT}.
 */
@Kind(name = "quic", summary = "QUIC: streams or datagrams, with a choice of congestion control.")
public record Quic(
    @Setting(value = "What sets the congestion window.", byDefault = "cubic")
        CongestionControl congestion,
    @Setting(
            value = "How many streams the messages take in turn. Order is kept only within one.",
            byDefault = "1",
            min = 1,
            max = 65_536)
        int streams,
    @Setting(
            value = "Whether messages go as datagrams instead, which are never resent.",
            byDefault = "false")
        boolean datagrams,
    @Setting(
            value = "Whether data follows the first packet at once, as when a session is resumed.",
            byDefault = "false")
        boolean zeroRtt,
    @Setting("Whether queues may mark instead of dropping; by default only for dctcp and prague.")
        @Nullable Boolean ecn,
    @Setting(value = "Whether to spread a window over the round trip.", byDefault = "true")
        boolean pacing,
    @Setting("How the first slow start ends; hystart-plus-plus for cubic, and otherwise standard.")
        Mechanisms.@Nullable SlowStart slowStart,
    @Setting(value = "The most payload in a packet.", byDefault = "1436B", min = 16, max = 1e6)
        Size mss,
    @Setting(
            value = "What a packet adds to its payload, IP and UDP included.",
            byDefault = "64B",
            max = 65_535)
        Size header,
    @Setting(
            value = "The first congestion window, in packets.",
            byDefault = "10",
            min = 2,
            max = 1e6)
        int initialWindow,
    @Setting(
            value = "How long an ACK may wait for a second packet; 0s acknowledges each.",
            byDefault = "25ms",
            max = 16)
        Time maxAckDelay,
    @Setting(
            value = "A packet is lost once one that was sent this many later has arrived.",
            byDefault = "3",
            min = 1)
        int packetThreshold,
    @Setting(
            value =
                "How much may be sent and not yet read, on all streams; unlimited if not given.",
            min = 1)
        @Nullable Size receiveWindow,
    @Setting(value = "The same for each stream.", min = 1) @Nullable Size streamWindow,
    @Setting(value = "The longest random hold of each packet, as for tcp.", byDefault = "0s")
        SendJitter sendJitter)
    implements Protocol, Validated {
  /** What a scenario gets for plain {@code quic}. */
  public static final Quic DEFAULT =
      new Quic(
          new Cubic(),
          1,
          false,
          false,
          null,
          true,
          null,
          Size.bytes(1436),
          Size.bytes(64),
          10,
          Time.millis(25),
          3,
          null,
          null,
          SendJitter.NONE);

  /** Returns these settings with another congestion control. */
  public Quic withCongestion(CongestionControl value) {
    return with(value, streams, datagrams, zeroRtt, receiveWindow, streamWindow);
  }

  /** Returns these settings with messages taking so many streams in turn. */
  public Quic withStreams(int value) {
    return with(congestion, value, datagrams, zeroRtt, receiveWindow, streamWindow);
  }

  /** Returns these settings with messages as datagrams, or else on streams. */
  public Quic withDatagrams(boolean value) {
    return with(congestion, streams, value, zeroRtt, receiveWindow, streamWindow);
  }

  /** Returns these settings with or without data before the handshake's answer. */
  public Quic withZeroRtt(boolean value) {
    return with(congestion, streams, datagrams, value, receiveWindow, streamWindow);
  }

  /** Returns these settings with limits on what is sent and not yet read; null is none. */
  public Quic withFlowControl(@Nullable Size inAll, @Nullable Size onEachStream) {
    return with(congestion, streams, datagrams, zeroRtt, inAll, onEachStream);
  }

  private Quic with(
      CongestionControl control,
      int streamCount,
      boolean asDatagrams,
      boolean isResumed,
      @Nullable Size inAll,
      @Nullable Size onEachStream) {
    return new Quic(
        control,
        streamCount,
        asDatagrams,
        isResumed,
        ecn,
        pacing,
        slowStart,
        mss,
        header,
        initialWindow,
        maxAckDelay,
        packetThreshold,
        inAll,
        onEachStream,
        sendJitter);
  }

  @Override
  public void validate(Findings findings) {
    if (!mss.isWhole() || !header.isWhole()) {
      findings
          .at(mss.isWhole() ? "header" : "mss")
          .error("must be a whole number of bytes, but got " + (mss.isWhole() ? header : mss));
    }
    if (congestion.needsEveryMark() && !usesEcn()) {
      findings.at("ecn").error("this congestion control depends on ECN; remove the setting");
    }
    if (datagrams && (streams > 1 || receiveWindow != null || streamWindow != null)) {
      findings
          .at("datagrams")
          .error("datagrams have no streams and no flow control; remove those settings, or this");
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
    return new QuicSender(this);
  }

  @Override
  public Receiver receiver() {
    return new QuicReceiver(this);
  }

  @Override
  public int independentStreams() {
    return streams;
  }

  @Override
  public boolean mayRunAhead() {
    return congestion.mayRunAhead();
  }

  boolean usesEcn() {
    return ecn != null ? ecn : congestion.needsEveryMark();
  }

  int mssBytes() {
    return (int) mss.bytes();
  }

  int headerBytes() {
    return (int) header.bytes();
  }

  /** Returns a window's bytes. No window is one too large to be reached, or to overflow a sum. */
  static long bytesOf(@Nullable Size window) {
    return Math.min(Long.MAX_VALUE / 2, window == null ? Long.MAX_VALUE : (long) window.bytes());
  }

  CongestionManager.Options congestionOptions() {
    Mechanisms.SlowStart usual =
        congestion.prefersHyStart()
            ? Mechanisms.SlowStart.HYSTART_PLUS_PLUS
            : Mechanisms.SlowStart.STANDARD;
    return new CongestionManager.Options(
        mssBytes(), initialWindow, pacing, slowStart != null ? slowStart : usual);
  }
}
