package dev.sojourn.protocols.routing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.netmodel.endpoint.CostMetric;
import dev.sojourn.netmodel.endpoint.Frame;
import dev.sojourn.protocols.testkit.NodeBench;
import dev.sojourn.settings.Time;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoutingMachinesTest {
  private static DistanceVector vector(boolean splitHorizon, boolean poisonedReverse) {
    return new DistanceVector(
        Time.seconds(1),
        Time.seconds(3.5),
        Time.millis(10),
        splitHorizon,
        poisonedReverse,
        CostMetric.HOPS,
        16,
        64);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "false|false|Update {a=0.0, b=1.0}",
        "true|false|Update {a=0.0}",
        "true|true|Update {a=0.0, b=16.0}"
      })
  void whatANeighbourHearsOfItsOwnRoute(
      boolean splitHorizon, boolean poisonedReverse, String update) {
    NodeBench a = new NodeBench(vector(splitHorizon, poisonedReverse), "a", List.of("b"));
    NodeBench b = new NodeBench(vector(splitHorizon, poisonedReverse), "b", List.of("a"));
    a.takeSentTo("b");
    a.receive("b", b.takeSentTo("a").get(0));
    a.advance(Time.millis(10));

    assertThat(a.takeSentTo("b")).singleElement().hasToString(update);
    assertThat(a.routes()).containsExactly(Map.entry("b", "b"));
    a.advance(Time.seconds(3.5));
    assertThat(a.routes()).isEmpty();
  }

  @Test
  void linkStateDoesNotUseALinkThatWorksOneWayOnly() {
    NodeBench a = new NodeBench(LinkState.DEFAULT, "a", List.of("b"));
    NodeBench b = new NodeBench(LinkState.DEFAULT, "b", List.of("a"));
    for (int step = 0; step < 60; step++) {
      b.takeSentTo("a").forEach(frame -> a.receive("b", frame));
      List<Frame> toB = a.takeSentTo("b");
      if (step < 10) {
        toB.forEach(frame -> b.receive("a", frame));
      }
      a.advance(Time.millis(120));
      b.advance(Time.millis(120));
      assertThat(step != 9 || a.routes().containsKey("b")).isTrue();
    }
    assertThat(a.routes()).isEmpty();
  }
}
