package dev.sojourn.netmodel.runtime;

import dev.sojourn.engine.Simulation;
import dev.sojourn.netmodel.endpoint.Protocol;
import dev.sojourn.netmodel.endpoint.Sender;
import java.util.OptionalLong;

/** A flow in one replication: its protocol's two ends, and their measurements. */
public final class Connection {
  /** A flow's name, the indexes of its two different nodes, and its priority. */
  public record Ends(String flow, int from, int to, int priority) {}

  private final Simulation simulation;
  private final FlowMeter meter = new FlowMeter();
  private final FlowEnd near;
  private final Sender sender;

  Connection(Network network, Ends ends, Protocol protocol) {
    simulation = network.simulation;
    near = new FlowEnd(network, ends, true, meter);
    FlowEnd far = new FlowEnd(network, ends, false, meter);
    sender = protocol.openSender(near);
    near.connectTo(protocol.openReceiver(far));
    far.connectTo(sender);
  }

  /** Makes a message now, and hands it to the protocol. */
  public void send(int bytes) {
    try {
      sender.send(meter.make(simulation.now(), bytes));
    } catch (RuntimeException thrown) {
      throw Blame.on(near, thrown, simulation);
    }
  }

  public FlowReading read() {
    return meter.read();
  }

  /** Returns when the last message was delivered, if every one made so far has been. */
  public OptionalLong allDeliveredAt() {
    return meter.allDeliveredAt();
  }

  void startMeasuring() {
    meter.reset();
  }
}
