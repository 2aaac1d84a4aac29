package dev.sojourn.netmodel.runtime.host;

import static dev.sojourn.netmodel.runtime.TestNetwork.MS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.times;
import static org.mockito.Mockito.verify;

import dev.sojourn.netmodel.endpoint.Message;
import dev.sojourn.netmodel.runtime.TestNetwork;
import org.junit.jupiter.api.Test;

class ConnectionTest {
  private final TestNetwork net = TestNetwork.traced(TestNetwork.line("a", "b", "c"), "c");
  private final TestNetwork.Flow flow = net.flow("a", "c");
  private final Connection connection = flow.connection();

  @Test
  void aMessageWakesTheSenderAndWaitsToBeTaken() {
    connection.send(100, 0);
    verify(flow.sender()).wake();
    assertThat(connection.near.take().bytes()).isEqualTo(100);
    assertThat(connection.near.take()).isNull();
  }

  @Test
  void aMessageIsDroppedWithItsOnlyPacket() {
    net.outage("b->c", -1, 3 * MS, 9 * MS);
    connection.send(1000, 0);
    Message message = connection.near.take();
    connection.near.transmitOnce(message, message);
    net.network.runUntil(10 * MS);

    assertThat(net.losses()).containsExactly("outage on b->c");
    assertThat(connection.read().dropped()).isEqualTo(1);
  }

  @Test
  void aRestartGivesBothEndsAFreshStartAndDiscardsOldPackets() {
    net.outage("b->c", net.node("c"), MS / 2, MS);
    flow.transmit(new TestNetwork.Data(1000));
    net.network.runUntil(10 * MS);

    verify(flow.sender(), times(2)).begin();
    verify(flow.receiver(), times(2)).begin();
    verify(flow.receiver(), never()).receive(any());
    assertThat(net.losses()).containsExactly("its connection was reset");
  }

  @Test
  void aLoadThatMayRunAheadCannotOpenALane() {
    connection.letLoadRunAhead(() -> 0);
    assertThatThrownBy(() -> connection.openLane(false, false))
        .hasMessageContaining("mayRunAhead()");
  }
}
