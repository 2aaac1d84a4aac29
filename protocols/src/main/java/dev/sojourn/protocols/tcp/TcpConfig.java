package dev.sojourn.protocols.tcp;

import dev.sojourn.engine.Nanos;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Time;
import java.util.Objects;

/** A {@link Tcp}'s mechanisms, with its profile's defaults filled in. Times are nanoseconds. */
final class TcpConfig {
  /**
   * The kernel acknowledges at once while its window opens, which with 16 MB buffers takes this
   * many segments.
   */
  private static final int LINUX_QUICK_ACKS = 700;

  /** The kernel's timers tick every 4 ms. It rounds up, and adds a tick. */
  private static final Time LINUX_TIMER_SLACK = Time.millis(6);

  final boolean rack;
  final boolean tlp;
  final boolean prr;
  final boolean dsack;
  final boolean undo;
  final boolean timestamps;
  final boolean ackAggregation;
  final boolean wholeSegments;
  final boolean bursts;
  final boolean addMinRto;
  final Mechanisms.SlowStart slowStart;
  final int quickAcks;
  final long timerSlack;
  final long initialRto;
  final double initialSsthresh;

  TcpConfig(Tcp tcp) {
    Mechanisms given = tcp.mechanisms();
    boolean isLinux = given.profile() == Mechanisms.Profile.LINUX;
    rack = Objects.requireNonNullElse(given.rack(), isLinux && tcp.sack());
    tlp = Objects.requireNonNullElse(given.tlp(), isLinux && rack);
    prr = Objects.requireNonNullElse(given.prr(), isLinux && tcp.sack());
    dsack = Objects.requireNonNullElse(given.dsack(), isLinux && tcp.sack());
    timestamps = Objects.requireNonNullElse(given.timestamps(), isLinux);
    undo = Objects.requireNonNullElse(given.undo(), isLinux && (dsack || timestamps));
    ackAggregation = Objects.requireNonNullElse(given.ackAggregation(), isLinux);
    wholeSegments = Objects.requireNonNullElse(given.wholeSegments(), isLinux);
    bursts = Objects.requireNonNullElse(given.bursts(), isLinux);
    addMinRto = Objects.requireNonNullElse(given.addMinRto(), isLinux);
    slowStart =
        Objects.requireNonNullElse(
            given.slowStart(),
            isLinux && tcp.congestion().prefersHyStart()
                ? Mechanisms.SlowStart.HYSTART
                : Mechanisms.SlowStart.STANDARD);
    quickAcks = Objects.requireNonNullElse(given.quickAcks(), isLinux ? LINUX_QUICK_ACKS : 0);
    timerSlack =
        Objects.requireNonNullElse(given.timerSlack(), isLinux ? LINUX_TIMER_SLACK : Time.ZERO)
            .nanos();
    initialRto =
        given.initialRto() != null
            ? given.initialRto().nanos()
            : Math.max(Nanos.seconds(1), tcp.minRto().nanos());
    initialSsthresh =
        given.initialSsthresh() != null ? given.initialSsthresh() : Double.POSITIVE_INFINITY;
  }

  Window.Rules windowRules(Tcp tcp) {
    return new Window.Rules(
        tcp.mssBytes(),
        initialSsthresh,
        slowStart,
        tcp.pacing(),
        !wholeSegments,
        wholeSegments,
        ackAggregation);
  }

  /** Reports the mechanisms that lack another which they depend on. */
  void validate(boolean sack, Findings findings) {
    require(!rack || sack, "rack", "sack", findings);
    require(!tlp || rack, "tlp", "rack", findings);
    require(!prr || sack, "prr", "sack", findings);
    require(!dsack || sack, "dsack", "sack", findings);
    require(!undo || dsack || timestamps, "undo", "dsack or timestamps", findings);
  }

  private static void require(boolean holds, String key, String needed, Findings findings) {
    if (!holds) {
      findings.at(key).error("it depends on " + needed + "; turn that on, or this off");
    }
  }
}
