package dev.sojourn.netmodel.runtime.node;

import static dev.sojourn.netmodel.runtime.TestNetwork.MS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.times;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import dev.sojourn.netmodel.endpoint.Frame;
import dev.sojourn.netmodel.endpoint.Host;
import dev.sojourn.netmodel.endpoint.Trimmed;
import dev.sojourn.netmodel.forward.ForwardedPacket;
import dev.sojourn.netmodel.forward.Forwarder;
import dev.sojourn.netmodel.forward.Forwarding;
import dev.sojourn.netmodel.forward.Port;
import dev.sojourn.netmodel.runtime.TestNetwork;
import dev.sojourn.netmodel.runtime.measure.Meters;
import dev.sojourn.netmodel.runtime.measure.TraceEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ForwarderTest {
  private static final Frame DATA = new TestNetwork.Data(1000);

  /** Two equal paths from a to d, and a longer one. */
  private final TestNetwork net =
      TestNetwork.traced(TestNetwork.line("a", "b", "d", "c", "a", "x", "y", "d"), "b");

  private void at(String node, Forwarding kind) {
    net.network.addForwarder(net.node(node), "mine", kind);
  }

  private TestNetwork.Flow sendOne() {
    TestNetwork.Flow flow = net.flow("a", "d");
    flow.transmit(DATA);
    net.network.runUntil(1000 * MS);
    return flow;
  }

  private void viaB(Forwarder atB) {
    at("a", node -> packet -> packet.forward(node.ports().get(0)));
    at("b", node -> atB);
  }

  @Test
  void itIsOfferedEveryShortestPathThatIsUp() {
    List<List<String>> offered = new ArrayList<>();
    at(
        "a",
        node ->
            packet -> {
              offered.add(node.nextHops(packet).stream().map(Port::neighbour).toList());
              packet.forward();
            });
    net.outage("a->b", -1, MS, 2000 * MS);
    sendOne().transmit(DATA);
    assertThat(offered).containsExactly(List.of("b", "c"), List.of("c"));
  }

  @Test
  void aPacketGoesOnByShortestPathsFromWhereItWasSent() {
    at("a", node -> packet -> packet.forward(node.ports().get(2)));
    verify(sendOne().receiver()).receive(DATA);
    assertThat(net.crossings()).containsExactly("a->x", "x->y", "y->d");
  }

  @Test
  void itSeesAPacketsAddressesAndThePortThatItCameBy() {
    List<String> seen = new ArrayList<>();
    viaB(
        packet -> {
          seen.addAll(
              List.of(packet.source(), packet.destination(), packet.arrivedOn().neighbour()));
          packet.drop();
        });
    sendOne();
    assertThat(seen).containsExactly("a", "d", "a");
    assertThat(net.losses()).containsExactly("dropped by mine");
  }

  @Test
  void itSeesTheQueuesOfItsPorts() {
    List<Integer> lengths = new ArrayList<>();
    at(
        "a",
        node ->
            packet -> {
              lengths.add(node.ports().get(0).queuedPackets());
              packet.forward(node.ports().get(0));
            });
    TestNetwork.Flow flow = net.flow("a", "d");
    IntStream.range(0, 4).forEach(i -> flow.transmit(DATA));
    assertThat(lengths).containsExactly(0, 0, 1, 2);
  }

  @Test
  void eachCopyArrives() {
    at(
        "a",
        node ->
            packet -> {
              node.ports().forEach(packet::copyTo);
              packet.drop();
            });
    verify(sendOne().receiver(), times(3)).receive(DATA);
  }

  @Test
  void aStampAddsItsBytesAndReachesTheReceiver() {
    Frame stamp = new TestNetwork.Data(500);
    viaB(
        packet -> {
          packet.stamp(stamp);
          packet.forward();
        });
    assertThat(sendOne().connection().far.stamps()).containsExactly(stamp);
    assertThat(net.seen(TraceEvent.Transmitted.class).get(1).arrival()).isEqualTo(4_500_000);
  }

  @Test
  void aTrimmedPacketReachesOnlyAReceiverThatAsks() {
    viaB(
        packet -> {
          packet.trim(64);
          packet.forward();
        });
    TestNetwork.Flow flow = sendOne();
    assertThat(net.losses()).containsExactly("it was trimmed");

    when(flow.receiver().takesTrimmed()).thenReturn(true);
    flow.transmit(DATA);
    net.network.runUntil(2000 * MS);
    verify(flow.receiver()).receive(any());
    verify(flow.receiver()).receive(new Trimmed(DATA, 64));
  }

  @Test
  void aLoopEndsWhenTheTimeToLiveRunsOut() {
    viaB(packet -> packet.forward(packet.arrivedOn()));
    sendOne();
    assertThat(net.crossings()).hasSize(255);
    assertThat(net.losses()).containsExactly("time to live ran out");
  }

  @Test
  void aRestartOpensANewOne() {
    Forwarding kind = mock(Forwarding.class);
    when(kind.open(any())).thenReturn(mock(Forwarder.class));
    at("b", kind);
    net.outage("a->b", net.node("b"), MS, 2 * MS);
    net.network.runUntil(3 * MS);
    verify(kind, times(2)).open(any());
  }

  @Test
  void whatItDoesIsTraced() {
    viaB(
        packet -> {
          packet.copyTo(packet.arrivedOn());
          packet.trim(64);
          packet.drop();
        });
    net.flow("a", "d").transmit(DATA);
    net.network.runUntil(3 * MS);
    assertThat(net.seen(TraceEvent.Stepped.class).stream().flatMap(step -> step.outputs().stream()))
        .containsExactly("forward to b", "copy to a", "trim to 64B");
  }

  @Test
  void whatItCountsAsItOpensIsKeptWithoutAWarmup() {
    at(
        "b",
        node -> {
          node.meter("opens", Host.Measure.COUNTER).accept(1);
          return ForwardedPacket::forward;
        });
    net.network.startMeasuring();
    assertThat(net.network.readProtocols().get("mine"))
        .filteredOn(reading -> reading.name().equals("opens"))
        .extracting(Meters.Reading::value)
        .containsExactly(1.0);
  }

  @Test
  void theNameOfABuiltInMetricIsRefused() {
    assertThatThrownBy(
            () ->
                at(
                    "b",
                    node -> {
                      node.meter("drops", Host.Measure.COUNTER);
                      return ForwardedPacket::forward;
                    }))
        .hasMessageContaining("already has a metric 'drops'");
  }

  @Test
  void keepingAPacketIsAnError() {
    viaB(mock(Forwarder.class));
    assertThatThrownBy(this::sendOne)
        .hasMessageContainingAll(
            "at 0.002s", "the forwarder mine at node b", "neither forwarded nor dropped");
  }

  @Test
  void usingAPacketThatHasGoneIsAnError() {
    viaB(
        packet -> {
          packet.forward();
          packet.forward();
        });
    assertThatThrownBy(this::sendOne).hasMessageContaining("already forwarded or dropped");
  }

  @Test
  void anotherNodesPortIsAnError() {
    List<Port> ofA = new ArrayList<>();
    at(
        "a",
        node ->
            packet -> {
              ofA.addAll(node.ports());
              packet.forward(ofA.get(0));
            });
    at("b", node -> packet -> packet.forward(ofA.get(0)));
    assertThatThrownBy(this::sendOne).hasMessageContaining("is not one of this node's ports");
  }
}
