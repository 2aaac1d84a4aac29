package dev.sojourn.protocols.routing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NodeIndexTest {
  @Test
  void agreesWithATreeMap() {
    SplittableRandom random = new SplittableRandom(1);
    NodeIndex index = new NodeIndex();
    Map<String, Integer> reference = new TreeMap<>();
    for (int i = 0; i < 3000; i++) {
      // "Aa" and "BB" have the same hash code.
      String name = (random.nextBoolean() ? "Aa" : "BB") + random.nextInt(500);
      assertThat(index.find(name)).isEqualTo(reference.getOrDefault(name, -1));
      reference.putIfAbsent(name, reference.size());
      assertThat(index.idOf(name)).isEqualTo(reference.get(name));
    }
    assertThat(IntStream.range(0, index.size()).map(index::idAtRank).mapToObj(index::nameOf))
        .containsExactlyElementsOf(reference.keySet());
  }
}
