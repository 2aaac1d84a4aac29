package dev.sojourn.netmodel.runtime.measure;

import static dev.sojourn.netmodel.runtime.TestNetwork.MS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import dev.sojourn.netmodel.runtime.TestNetwork;
import dev.sojourn.netmodel.runtime.packet.AgentId;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TracerTest {
  @Test
  void itSeesEveryHopOfAPacketWithItsTimes() {
    TestNetwork net = TestNetwork.traced(TestNetwork.line("a", "b", "c"));
    net.flow("a", "c").transmit(new TestNetwork.Data(1000));
    net.network.runUntil(10 * MS);

    assertThat(net.seen(TraceEvent.class).stream().map(event -> event.getClass().getSimpleName()))
        .containsExactly(
            "Opened",
            "Opened",
            "Sent",
            "Offered",
            "Transmitted",
            "Crossed",
            "Offered",
            "Transmitted",
            "Crossed",
            "Arrived");
    assertThat(
            net.seen(TraceEvent.Transmitted.class).stream()
                .map(hop -> List.of(hop.start(), hop.arrival())))
        .containsExactly(List.of(0L, 2 * MS), List.of(2 * MS, 4 * MS));
  }

  @Test
  void twoTogetherWantAllThatEitherDoes() {
    AgentId agent = new AgentId("f", 0);
    Tracer other = mock(Tracer.class);
    when(other.levelFor(agent)).thenReturn(Tracer.Level.PACKETS);
    when(other.follows(3)).thenReturn(true);
    Tracer both = Tracer.NONE.and(other);
    both.trace(new TraceEvent.Opened(agent));

    assertThat(both.levelFor(agent)).isEqualTo(Tracer.Level.PACKETS);
    assertThat(IntStream.range(0, 5).filter(both::follows)).containsExactly(3);
    verify(other).trace(new TraceEvent.Opened(agent));
  }
}
