package dev.sojourn.engine.realtime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.engine.Nanos;
import dev.sojourn.engine.Simulation;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PaceTest {
  private long wall = 77;
  private final Pace pace = new Pace(10, () -> wall, nanos -> wall += nanos);
  private final Simulation simulation = new Simulation(1);

  @Test
  void nothingIsEarlyOrMuchLate() {
    List<Long> lateness = new ArrayList<>();
    for (long at = 0; at < Nanos.seconds(5); at += 123_456_789) {
      simulation.schedule(at, () -> lateness.add(wall - 77 - simulation.now() / 10));
    }
    pace.runUntil(simulation, Nanos.seconds(5));
    assertThat(lateness).hasSize(41).allMatch(late -> late >= 0 && late <= Nanos.millis(1));
    assertThat(wall - 77).isEqualTo(Nanos.millis(500));
  }

  @Test
  void aSlowEventIsCaughtUpWithAndReported() {
    simulation.schedule(Nanos.seconds(1), () -> wall += Nanos.millis(200));
    pace.runUntil(simulation, Nanos.seconds(5));
    assertThat(wall - 77).isEqualTo(Nanos.millis(500));
    assertThat(pace.worstLagNanos()).isEqualTo(Nanos.millis(200));
  }
}
