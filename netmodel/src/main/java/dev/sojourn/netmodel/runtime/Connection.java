package dev.sojourn.netmodel.runtime;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.Pacer;
import dev.sojourn.engine.SimulationException;
import dev.sojourn.engine.Timer;
import dev.sojourn.netmodel.endpoint.Protocol;
import dev.sojourn.netmodel.endpoint.Receiver;
import dev.sojourn.netmodel.endpoint.Sender;
import java.util.function.IntSupplier;

/** A flow in one replication: its protocol's two ends, and their measurements. */
public final class Connection {
  /** A flow's name, the indexes of its two different nodes, and its priority. */
  public record Ends(String flow, int from, int to, int priority) {}

  private final FlowMeter meter = new FlowMeter();
  private final Meters own;
  private final Outbox outbox;
  private final boolean pushesBack;
  private final Sender sender;
  private final Receiver receiver;
  private final FlowEnd near;
  private final FlowEnd far;

  Connection(Network network, Ends ends, Protocol protocol) {
    own = new Meters(network.simulation);
    outbox = new Outbox(network.simulation, meter);
    try {
      pushesBack = protocol.pushesBack();
      sender = requireNonNull(protocol.sender(), "sender() gave null");
      receiver = requireNonNull(protocol.receiver(), "receiver() gave null");
    } catch (RuntimeException thrown) {
      throw SimulationException.blaming(
          "making the protocol of " + ends.flow(), thrown, network.simulation.now());
    }
    near = new FlowEnd(network, ends, sender, outbox, meter, own);
    far = new FlowEnd(network, ends, receiver, null, meter, own);
    near.open(far);
    far.open(near);
  }

  /** Starts both ends. */
  public void begin() {
    far.guard(receiver::begin);
    near.guard(sender::begin);
  }

  /** Makes a message now, for the protocol to take when it is ready. */
  public void send(int bytes) {
    outbox.add(bytes);
    wake();
  }

  /** Makes a message whenever the protocol wants one, until the supplier gives a negative size. */
  public void saturate(IntSupplier sizes) {
    if (pushesBack) {
      outbox.supplyOnDemand(sizes);
      wake();
    } else {
      new LineRate(sizes).run();
    }
  }

  /** Tells the protocol that no more messages will come. */
  public void endLoad() {
    outbox.endLoad();
    wake();
  }

  private void wake() {
    try {
      sender.wake();
    } catch (RuntimeException thrown) {
      throw near.blame(thrown);
    }
  }

  public FlowReading read() {
    return meter.read();
  }

  /** Returns whether only a new message could make either end do anything more. */
  public boolean isAtRest() {
    return near.isAtRest() && far.isAtRest();
  }

  public Meters own() {
    return own;
  }

  public FlowProgress progress() {
    return meter.progress();
  }

  void startMeasuring() {
    meter.reset();
    own.reset();
  }

  /** Saturates a protocol that never pushes back, by keeping its first link just full. */
  private final class LineRate implements Runnable {
    private final IntSupplier sizes;
    private double rate =
        Double.isNaN(near.accessRate()) ? near.network.slowestRateAt(near.node) : near.accessRate();
    private Pacer link = Pacer.ofBytes(rate);
    private final Timer next = near.timer("saturate", this);

    LineRate(IntSupplier sizes) {
      this.sizes = sizes;
    }

    @Override
    public void run() {
      int bytes = sizes.getAsInt();
      if (bytes >= 0) {
        double current = near.accessRate();
        if (!Double.isNaN(current) && current != rate) {
          rate = current;
          link = Pacer.ofBytes(rate);
        }
        send(bytes);
        next.start(link.advance(bytes));
      }
    }
  }
}
