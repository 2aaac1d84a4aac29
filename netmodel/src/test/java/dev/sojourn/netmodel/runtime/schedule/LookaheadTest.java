package dev.sojourn.netmodel.runtime.schedule;

import static dev.sojourn.netmodel.runtime.TestNetwork.MS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.netmodel.TopologyBuilder;
import dev.sojourn.netmodel.endpoint.Endpoint;
import dev.sojourn.netmodel.endpoint.Frame;
import dev.sojourn.netmodel.endpoint.Message;
import dev.sojourn.netmodel.endpoint.Receiver;
import dev.sojourn.netmodel.runtime.TestNetwork;
import dev.sojourn.netmodel.runtime.host.Connection;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/**
 * Counts the events that lookahead saves. The module experiment tests that it changes no result.
 */
class LookaheadTest {
  private static final int PACKETS = 4000;

  /** Sends bare messages over four hops, and returns the events for each beside its load's own. */
  private static double eventsForEachPacket(
      TopologyBuilder topology, Consumer<TestNetwork> change) {
    TestNetwork inOrder = run(topology, true, change);
    TestNetwork ahead = run(topology, false, change);
    assertThat(ahead.network.fingerprint()).isEqualTo(inOrder.network.fingerprint());
    assertThat((double) inOrder.simulation.eventsRun() / PACKETS - 1).isCloseTo(4, within(0.1));
    return (double) ahead.simulation.eventsRun() / PACKETS - 1;
  }

  private static TestNetwork run(
      TopologyBuilder topology, boolean isInOrder, Consumer<TestNetwork> change) {
    TestNetwork net = TestNetwork.untraced(topology, isInOrder);
    change.accept(net);
    Connection flow = net.flow("a", "e", new BareReceiver()).connection();
    flow.letLoadRunAhead(() -> 0);
    for (int i = 0; i < PACKETS; i++) {
      net.simulation.schedule(
          2 * MS * i,
          () -> {
            flow.send(1000, 0);
            Message message = flow.near.take();
            flow.near.transmitOnce(message, message);
          });
    }
    for (int slice = 1; slice <= 20; slice++) {
      net.network.runUntil(MS * slice * PACKETS / 10);
    }
    return net;
  }

  private static final class BareReceiver implements Receiver {
    private Endpoint end;

    @Override
    public void open(Endpoint endpoint) {
      end = endpoint;
    }

    @Override
    public void receive(Frame frame) {
      end.deliver((Message) frame);
    }

    @Override
    public boolean onlyDelivers() {
      return true;
    }
  }

  private static TopologyBuilder line() {
    return TestNetwork.line("a", "b", "c", "d", "e");
  }

  @Test
  void aLineCostsNextToNoEvents() {
    assertThat(eventsForEachPacket(line(), net -> {})).isLessThan(0.2);
  }

  @Test
  void soDoesOneWithAParallelLink() {
    assertThat(eventsForEachPacket(line().link("b", "c"), net -> {})).isLessThan(0.2);
  }

  @Test
  void itResumesAfterAnOutage() {
    assertThat(eventsForEachPacket(line(), net -> net.outage("b->c", -1, 999 * MS, 1000 * MS)))
        .isLessThan(0.3);
  }

  @Test
  void aFaultCostsAnEventOnItsOwnLinkOnly() {
    assertThat(
            eventsForEachPacket(
                line(), net -> net.network.addFault(net.link("b->c"), random -> packet -> {}, "f")))
        .isBetween(1.0, 1.2);
  }
}
