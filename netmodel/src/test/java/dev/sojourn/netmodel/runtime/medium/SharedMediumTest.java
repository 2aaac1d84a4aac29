package dev.sojourn.netmodel.runtime.medium;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.verify;

import dev.sojourn.engine.Simulation;
import org.junit.jupiter.api.Test;

class SharedMediumTest {
  private static final long DELAY = 10;

  private final Simulation simulation = new Simulation(1);
  private final Medium medium = new SharedMedium(simulation, "lan", DELAY);
  private final Medium.Listener one = mock(Medium.Listener.class);
  private final Medium.Listener other = mock(Medium.Listener.class);
  private final Medium.Listener addressee = mock(Medium.Listener.class);

  private Transmission send(Medium.Listener sender, long start, long end) {
    simulation.runUntil(start);
    Transmission signal = new Transmission(sender, start, end);
    medium.begin(signal);
    return signal;
  }

  @Test
  void aSignalIsHeardByOthersOnlyAfterTheDelay() {
    send(one, 0, 100);
    simulation.runUntil(DELAY);
    assertThat(medium.isBusyAt(other)).isFalse();
    simulation.runUntil(DELAY + 1);
    assertThat(medium.isBusyAt(other)).isTrue();
    assertThat(medium.isBusyAt(one)).isFalse();
  }

  @Test
  void signalsThatOverlapDestroyEachOtherAndBothSendersHearIt() {
    Transmission first = send(one, 0, 100);
    Transmission second = send(other, 5, 105);
    simulation.runUntil(115);

    verify(one).hearCollision(first);
    verify(other).hearCollision(second);
    assertThat(medium.finish(first, addressee)).isFalse();
    assertThat(medium.finish(second, addressee)).isFalse();
  }

  @Test
  void aWaitingStationIsToldWhenASignalHasPassed() {
    Transmission signal = send(one, 0, 100);
    simulation.runUntil(50);
    medium.awaitQuiet(other);
    simulation.runUntil(100 + DELAY);
    verify(other, never()).hearQuiet();

    assertThat(medium.finish(signal, addressee)).isTrue();
    verify(other).hearQuiet();
  }
}
