package dev.sojourn.netmodel.runtime;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.SimulationException;
import dev.sojourn.engine.Timer;
import dev.sojourn.netmodel.endpoint.Endpoint;
import dev.sojourn.netmodel.endpoint.Frame;
import dev.sojourn.netmodel.endpoint.Message;
import dev.sojourn.netmodel.endpoint.Receiver;
import dev.sojourn.netmodel.layout.Hashes;
import org.jspecify.annotations.Nullable;

/** One end of a flow: what its protocol sees, and the origin of the packets that it sends. */
final class FlowEnd implements Endpoint {
  final long key;
  final int priority;
  private final Network network;
  private final Simulation simulation;
  private final FlowMeter meter;
  private final Connection.Ends ends;
  private final boolean isSender;
  private final String streamName;
  private Link @Nullable [] route;
  private @Nullable Receiver peer;
  private long packetsSent;

  FlowEnd(Network network, Connection.Ends ends, boolean isSender, FlowMeter meter) {
    this.network = network;
    this.simulation = network.simulation;
    this.ends = ends;
    this.isSender = isSender;
    this.meter = meter;
    this.priority = ends.priority();
    this.streamName = (isSender ? "sender\0" : "receiver\0") + ends.flow();
    this.key = Hashes.of(streamName);
  }

  void connectTo(Receiver otherEnd) {
    peer = otherEnd;
  }

  void arrived(Packet packet) {
    network.packetEnded(packet, true);
    try {
      requireNonNull(peer).receive(packet.frame);
    } catch (RuntimeException thrown) {
      throw Blame.on(nameOf(!isSender), thrown, simulation);
    }
  }

  void lost(Packet packet) {
    network.packetEnded(packet, false);
    if (packet.stake != null) {
      meter.dropped(packet.stake);
    }
  }

  @Override
  public long now() {
    return simulation.now();
  }

  @Override
  public Timer timer(String name, Runnable action) {
    return simulation.timer("the timer '" + name + "' of " + this, action);
  }

  @Override
  public RandomStream random() {
    return simulation.random(streamName);
  }

  @Override
  public void transmit(Frame frame) {
    launch(frame, null);
  }

  @Override
  public void retransmit(Frame frame) {
    meter.retransmitted();
    launch(frame, null);
  }

  @Override
  public void transmitOnce(Frame frame, Message carried) {
    launch(frame, (FlowMessage) carried);
  }

  @Override
  public void deliver(Message message) {
    FlowMessage own = (FlowMessage) message;
    if (isSender || own.isDelivered) {
      throw new SimulationException(
          now(),
          this
              + " delivered "
              + message
              + (isSender ? ", which only the receiver can do" : " twice"));
    }
    meter.delivered(own, now());
  }

  @Override
  public void abandon(Message message) {
    meter.dropped((FlowMessage) message);
  }

  private void launch(Frame frame, @Nullable FlowMessage stake) {
    int bytes = frame.bytes();
    if (bytes < 0) {
      throw new SimulationException(
          now(), this + " sent " + frame + ", whose size is " + bytes + " bytes");
    }
    Link[] links = route != null ? route : findRoute();

    links[0].accept(new Packet(this, packetsSent++, frame, bytes, links, stake));
  }

  private Link[] findRoute() {
    RandomStream choice = simulation.random("route\0" + streamName);
    route =
        isSender
            ? network.route(ends.from(), ends.to(), choice)
            : network.route(ends.to(), ends.from(), choice);
    return route;
  }

  @Override
  public String toString() {
    return nameOf(isSender);
  }

  private String nameOf(boolean sender) {
    return (sender ? "the sender of " : "the receiver of ") + ends.flow();
  }
}
