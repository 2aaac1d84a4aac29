package dev.sojourn.protocols.tcp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EarlySegmentsTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 5, 40, 300})
  void holdsWhatAMapWouldInAnyOrderOfArrival(int window) {
    SplittableRandom random = new SplittableRandom(window);
    EarlySegments early = new EarlySegments();
    Map<Long, Segments.Data> reference = new HashMap<>();
    long expected = 0;
    for (int i = 0; i < 20_000; i++) {
      long start = expected + random.nextInt(window);
      Segments.Data data = new Segments.Data(start, start + 1, List.of(), false, false, 1);
      if (start > expected) {
        early.put(data);
        reference.put(start, data);
      } else {
        while (data != null) {
          expected = data.end();
          data = reference.remove(expected);
          assertThat(early.takeAt(expected)).isSameAs(data);
        }
      }
      assertThat(early.isEmpty()).isEqualTo(reference.isEmpty());
    }
    assertThat(expected).isGreaterThan(2L * window);
  }
}
