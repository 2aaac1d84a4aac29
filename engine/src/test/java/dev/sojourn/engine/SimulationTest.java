package dev.sojourn.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SimulationTest {
  private final Simulation simulation = new Simulation(1);
  private final List<Long> times = new ArrayList<>();

  private void note() {
    times.add(simulation.now());
  }

  @Test
  void runUntilLeavesEventsAtItsEndForLater() {
    simulation.schedule(9, this::note);
    simulation.schedule(10, this::note);
    simulation.runUntil(10);
    assertThat(times).containsExactly(9L);
    assertThat(simulation.now()).isEqualTo(10);
    simulation.runUntil(11);
    assertThat(times).containsExactly(9L, 10L);
    assertThat(simulation.eventsRun()).isEqualTo(2);
  }

  @Test
  void stopKeepsTheClockAndTheRemainingEvents() {
    simulation.schedule(5, simulation::stop);
    simulation.schedule(5, this::note);
    simulation.runUntil(100);
    assertThat(simulation.now()).isEqualTo(5);
    assertThat(times).isEmpty();
    simulation.run();
    assertThat(times).containsExactly(5L);
  }

  @Test
  void anEventRunAheadSeesItsTimeAndLeavesTheClock() {
    Event ahead =
        new Event() {
          @Override
          protected void happen() {
            note();
            simulation.schedule(5, SimulationTest.this::note);
          }
        };
    simulation.schedule(10, () -> simulation.runAhead(ahead, 100));
    simulation.schedule(10, this::note);
    simulation.run();
    assertThat(times).containsExactly(100L, 10L, 105L);

    assertThatThrownBy(() -> simulation.runAhead(ahead, 104)).hasMessageContaining("in the past");
    simulation.schedule(ahead, 200, 0);
    assertThatThrownBy(() -> simulation.runAhead(ahead, 150))
        .hasMessageContaining("already scheduled");
  }

  @Test
  void thePastIsRefused() {
    simulation.runUntil(Nanos.seconds(2));
    Timer timer = simulation.timer("retry", this::note);
    assertThatThrownBy(() -> timer.startAt(Nanos.millis(1500)))
        .hasMessage("at 2s, retry was scheduled for 1.5s, which is in the past");
    assertThatThrownBy(() -> timer.start(-1)).hasMessageContaining("in the past");
    assertThatThrownBy(() -> simulation.runUntil(0)).hasMessageContaining("in the past");
  }

  @Test
  void theLastNanosecondIsReachedButNotPassed() {
    simulation.schedule(Long.MAX_VALUE, this::note);
    simulation.run();
    assertThat(times).containsExactly(Long.MAX_VALUE);
    assertThatThrownBy(() -> simulation.schedule(1, this::note)).hasMessageContaining("overflows");
    assertThatThrownBy(() -> Nanos.seconds(1e10)).hasMessageContaining("292 years");
  }

  @Test
  void anEndlessChainOfZeroDelaysIsNamed() {
    Timer[] echo = new Timer[1];
    echo[0] = simulation.timer("echo", () -> echo[0].start(0));
    echo[0].start(Nanos.seconds(3));
    assertThatThrownBy(simulation::run).hasMessageContainingAll("at 3s", "stuck", "echo");
  }

  @Test
  void manyEventsAtOneTimeAreNotAChain() {
    simulation.limitZeroDelayEvents(10);
    for (int i = 0; i < 100; i++) {
      simulation.schedule(0, this::note);
      simulation.schedule(i, () -> simulation.schedule(0, this::note));
    }
    simulation.run();
    assertThat(times).hasSize(200);
  }

  @Test
  void aFailingActionIsReportedWithItsTimeAndName() {
    RuntimeException cause = new IllegalStateException("no room");
    simulation
        .timer(
            "door",
            () -> {
              throw cause;
            })
        .start(Nanos.micros(7));
    assertThatThrownBy(simulation::run)
        .hasMessage("at 0.000007s, door failed: no room")
        .hasCause(cause);
  }

  @Test
  void anEventCannotRunTheSimulation() {
    simulation.schedule(1, simulation::run);
    assertThatThrownBy(simulation::run).hasMessageContaining("cannot run the simulation");
  }
}
