package dev.sojourn.protocols.mptcp;

import static java.util.Objects.requireNonNull;

import dev.sojourn.netmodel.endpoint.Endpoint;
import dev.sojourn.netmodel.endpoint.Frame;
import dev.sojourn.netmodel.endpoint.Message;
import dev.sojourn.netmodel.endpoint.Receiver;
import dev.sojourn.protocols.support.ReassemblyQueue;
import dev.sojourn.protocols.tcp.Segments;
import dev.sojourn.protocols.tcp.Tcp;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Puts what the subflows deliver in order, and discards the copies. */
final class MptcpReceiver implements Receiver {
  private final Tcp tcp;
  private final List<Receiver> subflows = new ArrayList<>();
  private final ReassemblyQueue outOfOrder = new ReassemblyQueue();
  private @Nullable Endpoint endpoint;

  /** The next byte expected of the connection's stream. */
  private long next;

  MptcpReceiver(Tcp tcp) {
    this.tcp = tcp;
  }

  @Override
  public void open(Endpoint outer) {
    endpoint = outer;
    for (int path = 0; path < outer.pathCount(); path++) {
      subflows.add(tcp.receiver());
      subflows.get(path).open(new Receiving(outer, path));
    }
  }

  @Override
  public void begin() {
    subflows.forEach(Receiver::begin);
  }

  @Override
  public void receive(Frame frame) {
    subflows.get(requireNonNull(endpoint).arrivalPath()).receive(frame);
  }

  private final class Receiving extends SubflowEndpoint {
    private final Consumer<Message> deliverUp;

    /** The bytes that came first by this path. */
    private final DoubleConsumer useful;

    Receiving(Endpoint outer, int path) {
      super(outer, path);
      deliverUp = outer::deliver;
      useful = outer.meter("path" + path + "_bytes", Measure.COUNTER);
    }

    @Override
    public void transmit(Frame frame) {
      super.transmit(frame instanceof Segments.Ack ack ? new Mptcp.DataAck(ack, next) : frame);
    }

    @Override
    public void deliver(Message message) {
      Mapping data = (Mapping) message;
      if (data.start() < next || outOfOrder.holds(data.start())) {
        return;
      }
      useful.accept(data.bytes());
      if (data.start() == next) {
        data.completed().forEach(deliverUp);
        next = outOfOrder.deliverFrom(data.end(), deliverUp);
      } else {
        outOfOrder.add(data.start(), data.end(), data.completed());
      }
    }
  }
}
