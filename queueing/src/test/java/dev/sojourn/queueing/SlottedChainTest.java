package dev.sojourn.queueing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Time;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the chain against every pattern and order of arrivals, iterated until it settles. */
class SlottedChainTest {
  private static final double[] CHANCES = {0.5, 0.2, 0.4};
  private static final int[][] ORDERS = {
    {0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}
  };

  private static List<Exact> theory(int room, SlottedQueue.Order order, double... chances) {
    List<SlottedQueue.Source> sources =
        IntStream.range(0, chances.length)
            .mapToObj(i -> new SlottedQueue.Source("s" + i, Probability.of(chances[i])))
            .toList();
    return new SlottedQueue(Time.seconds(1), room, sources, order, SlottedQueue.Advance.STEPS)
        .theory();
  }

  private static double value(List<Exact> theory, String name, String metric) {
    return theory.stream()
        .filter(each -> each.name().equals(name) && each.metric().equals(metric))
        .mapToDouble(Exact::value)
        .sum();
  }

  @ParameterizedTest
  @CsvSource({"0,FIXED", "0,RANDOM", "1,RANDOM", "4,FIXED", "4,RANDOM"})
  void matchesBruteForce(int room, SlottedQueue.Order order) {
    int orders = order == SlottedQueue.Order.FIXED ? 1 : ORDERS.length;
    double[] states = new double[room + 1];
    states[0] = 1;
    double[] lost = new double[3];
    double[] slots = new double[3];
    for (int round = 0; round < 1000; round++) {
      double[] next = new double[room + 1];
      Arrays.fill(lost, 0);
      Arrays.fill(slots, 0);
      for (int outcome = 0; outcome < 8 * orders * (room + 1); outcome++) {
        int pattern = outcome % 8;
        int present = outcome / 8 / orders;
        double chance =
            IntStream.range(0, 3)
                .mapToDouble(i -> (pattern >> i & 1) == 1 ? CHANCES[i] : 1 - CHANCES[i])
                .reduce(states[present] / orders, (a, b) -> a * b);
        for (int source : ORDERS[outcome / 8 % orders]) {
          if ((pattern >> source & 1) == 1 && present > room) {
            lost[source] += chance;
          } else if ((pattern >> source & 1) == 1) {
            slots[source] += chance * ++present;
          }
        }
        next[Math.max(0, present - 1)] += chance;
      }
      states = next;
    }
    List<Exact> theory = theory(room, order, CHANCES);
    for (int i = 0; i < 3; i++) {
      assertThat(value(theory, "s" + i, "loss_ratio"))
          .isCloseTo(lost[i] / CHANCES[i], within(1e-10));
      assertThat(value(theory, "s" + i, "delay_s"))
          .isCloseTo(slots[i] / (CHANCES[i] - lost[i]), within(1e-10));
    }
  }

  @Test
  void anOverloadedLongQueueLosesItsExcess() {
    assertThat(value(theory(100_000, SlottedQueue.Order.RANDOM, 0.9, 0.9), "s0", "loss_ratio"))
        .isCloseTo(0.8 / 1.8, within(1e-9));
    assertThat(value(theory(5, SlottedQueue.Order.FIXED, 1, 0.5), "queue", "queue_length"))
        .isEqualTo(5);
  }
}
