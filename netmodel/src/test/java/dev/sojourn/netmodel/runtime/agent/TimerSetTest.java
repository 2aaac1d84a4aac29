package dev.sojourn.netmodel.runtime.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.engine.Simulation;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TimerSetTest {
  private final Simulation simulation = new Simulation(1);
  private final TimerSet timers = new TimerSet();
  private final List<Long> ranAt = new ArrayList<>();

  private void startAt(long... times) {
    for (long time : times) {
      timers.add(simulation.timer("t", () -> ranAt.add(simulation.now()))).startAt(time);
    }
  }

  @Test
  void theFirstRunsAheadAtItsOwnTimeAndOnlyOnce() {
    startAt(30, 10, 30);
    assertThat(timers.runFirstAhead()).isTrue();
    assertThat(simulation.now()).isZero();
    simulation.run();
    assertThat(ranAt).containsExactly(10L, 30L, 30L);
  }

  @Test
  void neitherOfTwoThatAreFirstRunsAhead() {
    startAt(10, 20, 10);
    assertThat(timers.runFirstAhead()).isFalse();
    assertThat(ranAt).isEmpty();
  }

  @Test
  void clearingCancelsThemAll() {
    startAt(10, 20);
    timers.clear();
    simulation.run();
    assertThat(ranAt).isEmpty();
  }
}
