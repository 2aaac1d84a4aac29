package dev.sojourn.protocols.mptcp;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.Timer;
import dev.sojourn.netmodel.endpoint.Endpoint;
import dev.sojourn.netmodel.endpoint.Frame;
import dev.sojourn.netmodel.endpoint.Host;
import dev.sojourn.netmodel.endpoint.Message;
import dev.sojourn.netmodel.endpoint.Sender;
import dev.sojourn.protocols.support.SendBuffer;
import dev.sojourn.settings.Size;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the flow's messages into segments, and deals them out to the subflows. Data whose subflow
 * stalls is sent on another as well, which is called reinjection (RFC 8684, 3.3.6).
 */
final class MptcpSender implements Sender {
  private record Stranded(Mapping data, SendingSubflow on) {}

  private final Mptcp settings;
  private final int mss;
  private final long receiveWindow;
  private final List<SendingSubflow> subflows = new ArrayList<>();
  private final SendBuffer unsent = new SendBuffer();

  /** By its start, the data that waits to be reinjected. */
  private final TreeMap<Long, Stranded> stranded = new TreeMap<>();

  private @Nullable Endpoint endpoint;
  private Scheduler.Chooser chooser = unused -> List.of();
  private DoubleConsumer reinjections = unused -> {};

  /** Has no delay, so it expires once the load has made all the messages of this instant. */
  private @Nullable Timer push;

  private int begun;
  private boolean isClosing;

  // In the connection's stream: the first byte that is unacknowledged, and the first not dealt out.
  private long dataAck;
  private long dataNext;

  /** The DATA_ACK at which a full receive window last caused a reinjection. */
  private long blockedAt = -1;

  MptcpSender(Mptcp settings) {
    this.settings = settings;
    mss = (int) settings.subflow().mss().bytes();
    Size window = settings.receiveWindow();
    receiveWindow = window == null ? Long.MAX_VALUE : (long) window.bytes();
  }

  private Endpoint endpoint() {
    return requireNonNull(endpoint);
  }

  @Override
  public void open(Endpoint outer) {
    endpoint = outer;
    List<CoupledControl> controls = new ArrayList<>();
    for (int path = 0; path < outer.pathCount(); path++) {
      SendingSubflow subflow = new SendingSubflow(this, settings, outer, path, controls);
      subflows.add(subflow);
      controls.add(subflow.control);
      subflow.open();
    }
    reinjections = outer.meter("reinjections", Host.Measure.COUNTER);
    push = outer.timer("PUSH", () -> sendNewData(true));
    chooser = settings.scheduler().open(outer);
  }

  @Override
  public void begin() {
    subflows.get(begun++).begin();
  }

  @Override
  public void wake() {
    if (begun > 0) {
      schedule();
    }
  }

  @Override
  public void receive(Frame frame) {
    SendingSubflow subflow = subflows.get(endpoint().arrivalPath());
    if (frame instanceof Mptcp.DataAck both) {
      dataAck = Math.max(dataAck, both.next());
      subflow.receive(both.ack());
    } else {
      subflow.receive(frame);
    }
    schedule();
  }

  @Override
  public double availableBitsPerSecond() {
    return subflows.stream().mapToDouble(SendingSubflow::availableBitsPerSecond).sum();
  }

  boolean isAcknowledged(Mapping data) {
    return data.end() <= dataAck;
  }

  double receiveWindowLeft() {
    return receiveWindow == Long.MAX_VALUE
        ? Double.POSITIVE_INFINITY
        : (double) (receiveWindow - (dataNext - dataAck)) / mss;
  }

  boolean isDone() {
    return dataAck == dataNext && unsent.bytes() == 0 && endpoint().isDrained();
  }

  /** The subflow goes on resending too, since its own stream may have no gap. */
  void onTimeout(SendingSubflow subflow) {
    if (subflows.size() > 1) {
      subflow
          .outstanding()
          .forEach(data -> stranded.put(data.start(), new Stranded(data, subflow)));
    }
  }

  /** Runs after every input, when each subflow has shown whether it wants data. */
  void schedule() {
    // The others join once the first has connected, or has failed to.
    while (begun < subflows.size()
        && (subflows.get(0).isWorking() || subflows.get(0).hasTimedOut())) {
      subflows.get(begun++).begin();
    }
    reinjectStranded();
    sendNewData(false);
    if (!isClosing && isDone()) {
      isClosing = true;
      subflows.forEach(SendingSubflow::wake);
    }
  }

  private void reinjectStranded() {
    while (!stranded.isEmpty()) {
      Stranded first = stranded.firstEntry().getValue();
      Mapping data = first.data();
      SendingSubflow target = fastestReady();
      if (target == null && !isAcknowledged(data)) {
        return;
      }
      stranded.remove(data.start());
      if (target != null && !target.equals(first.on()) && !isAcknowledged(data)) {
        reinjections.accept(1);
        target.send(data);
      }
    }
  }

  private @Nullable SendingSubflow fastestReady() {
    SendingSubflow best = null;
    for (SendingSubflow each : subflows) {
      if (each.isReady() && (best == null || each.smoothedRttNanos() < best.smoothedRttNanos())) {
        best = each;
      }
    }
    return best;
  }

  private void sendNewData(boolean isPush) {
    for (SendingSubflow ready; (ready = fastestReady()) != null; ) {
      for (Message message; unsent.bytes() < mss && (message = endpoint().take()) != null; ) {
        unsent.add(message);
      }
      int length = (int) Math.min(mss, unsent.bytes());
      if (length == 0) {
        return;
      } else if (dataNext + length - dataAck > receiveWindow) {
        reinjectOldest(ready);
        return;
      } else if (length < mss && !isPush) {
        requireNonNull(push).start(0);
        return;
      } else if (!dealOut(length)) {
        return;
      }
    }
  }

  /** Returns false if the scheduler would rather wait. */
  private boolean dealOut(int length) {
    List<Subflow> working = new ArrayList<>(subflows.size());
    for (SendingSubflow each : subflows) {
      if (each.isWorking()) {
        working.add(each);
      }
    }
    List<Subflow> chosen =
        requireNonNull(
            chooser.choose(working), "the scheduler's choose() gave null; List.of() means to wait");
    boolean isAnyReady = false;
    for (Subflow each : chosen) {
      if (!(each instanceof SendingSubflow own && subflows.contains(own))) {
        throw new IllegalStateException(
            "the scheduler chose " + each + ", which it was not offered");
      }
      isAnyReady |= each.isReady();
    }
    if (isAnyReady) {
      Mapping data =
          new Mapping(dataNext, dataNext + length, unsent.take(length), endpoint().now());
      dataNext += length;
      chosen.forEach(each -> ((SendingSubflow) each).send(data));
    }
    return isAnyReady;
  }

  /** If the data that holds up the receive window is on a slower subflow, this one resends it. */
  private void reinjectOldest(SendingSubflow ready) {
    if (blockedAt == dataAck) {
      return;
    }
    for (SendingSubflow slower : subflows) {
      Optional<Mapping> oldest =
          slower.isWorking() && slower.smoothedRttNanos() > ready.smoothedRttNanos()
              ? slower.outstanding().findFirst()
              : Optional.empty();
      if (oldest.isPresent() && oldest.get().start() == dataAck) {
        blockedAt = dataAck;
        reinjections.accept(1);
        ready.send(oldest.get());
        return;
      }
    }
  }
}
