package dev.sojourn.protocols.mptcp;

import dev.sojourn.engine.Timer;
import dev.sojourn.netmodel.endpoint.Endpoint;
import dev.sojourn.netmodel.endpoint.Frame;
import dev.sojourn.netmodel.endpoint.Message;
import dev.sojourn.netmodel.endpoint.Sender;
import dev.sojourn.protocols.tcp.Segments;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One subflow's TCP sender, and the data that it has been given. */
final class SendingSubflow extends SubflowEndpoint implements Subflow {
  /** Data that TCP has taken, and where that ends in the subflow's own stream. */
  private record Taken(Mapping data, long end) {}

  final CoupledControl control;
  private final MptcpSender connection;
  private final Sender tcp;
  private final Deque<Mapping> waiting = new ArrayDeque<>(1);
  private final Deque<Taken> unacknowledged = new ArrayDeque<>();
  private long takenBytes;

  /** Whether TCP has asked for data, and got none, since its last input. */
  private boolean isAsking;

  /** From a timeout to the next ACK of new data, its path may be down. */
  private boolean hasTimedOut;

  SendingSubflow(
      MptcpSender connection, Mptcp settings, Endpoint outer, int path, List<CoupledControl> all) {
    super(outer, path);
    this.connection = connection;
    control = new CoupledControl(settings.congestion(), settings.coupling(), all);
    tcp = settings.subflow(control).sender();
  }

  void open() {
    tcp.open(this);
  }

  void begin() {
    tcp.begin();
  }

  void wake() {
    isAsking = false;
    tcp.wake();
  }

  void receive(Frame frame) {
    while (frame instanceof Segments.Ack ack
        && !unacknowledged.isEmpty()
        && unacknowledged.element().end() <= ack.next()) {
      unacknowledged.remove();
      hasTimedOut = false;
    }
    // A lost SYN, FIN or lone segment leaves nothing more to be acknowledged.
    hasTimedOut &= !unacknowledged.isEmpty();
    isAsking = false;
    tcp.receive(frame);
  }

  boolean isWorking() {
    return control.isOpen() && !hasTimedOut;
  }

  boolean hasTimedOut() {
    return hasTimedOut;
  }

  double availableBitsPerSecond() {
    return isWorking() ? tcp.availableBitsPerSecond() : 0;
  }

  void send(Mapping data) {
    dropAcknowledged();
    waiting.add(data);
    if (isAsking) {
      wake();
    }
  }

  private void dropAcknowledged() {
    while (!waiting.isEmpty() && connection.isAcknowledged(waiting.element())) {
      waiting.remove();
    }
  }

  /** Returns the data that it has been given, and that the other end is not known to have. */
  Stream<Mapping> outstanding() {
    return Stream.concat(unacknowledged.stream().map(Taken::data), waiting.stream())
        .filter(data -> !connection.isAcknowledged(data));
  }

  @Override
  public @Nullable Message take() {
    dropAcknowledged();
    Mapping data = waiting.poll();
    isAsking = data == null;
    if (data != null) {
      takenBytes += data.bytes();
      unacknowledged.add(new Taken(data, takenBytes));
    }
    return data;
  }

  @Override
  public boolean isDrained() {
    return connection.isDone();
  }

  @Override
  public Timer timer(String name, Runnable action) {
    return super.timer(
        name,
        () -> {
          isAsking = false;
          action.run();
          connection.schedule();
        });
  }

  /** TCP counts its timeouts, which is how this hears of them. */
  @Override
  public DoubleConsumer meter(String name, Measure measure) {
    DoubleConsumer meter = super.meter(name, measure);
    return name.equals("timeouts") ? meter.andThen(unused -> onTimeout()) : meter;
  }

  private void onTimeout() {
    if (!hasTimedOut) {
      hasTimedOut = true;
      connection.onTimeout(this);
    }
  }

  @Override
  public int path() {
    return path;
  }

  @Override
  public boolean isReady() {
    return isAsking && isWorking();
  }

  @Override
  public long smoothedRttNanos() {
    return control.window().smoothedRttNanos();
  }

  @Override
  public double cwnd() {
    return control.window().cwnd();
  }

  @Override
  public double inFlight() {
    return control.window().inFlight();
  }

  @Override
  public double receiveWindowLeft() {
    return connection.receiveWindowLeft();
  }

  @Override
  public String toString() {
    return "the subflow on path " + path;
  }
}
