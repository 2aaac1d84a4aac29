package dev.sojourn.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.Test;

class SimModuleTest {
  private final Simulation simulation = new Simulation(1);

  private static final class Arrivals extends SimModule {
    final OutPort<Long> out = output("out");
    private final RandomStream gaps = random("gaps");
    private final Timer next = timer("next", this::arrive);

    Arrivals(SimModule parent) {
      super(parent, "arrivals");
    }

    @Override
    protected void start() {
      next.start(Nanos.seconds(gaps.nextExponential()));
    }

    private void arrive() {
      out.send(now());
      start();
    }
  }

  private static final class Teller extends SimModule {
    final InPort<Long> in = input("in", this::join);
    final OutPort<Long> out = output("out");
    private final Deque<Long> line = new ArrayDeque<>();
    private final Timer done = timer("done", this::finish);

    Teller(SimModule parent) {
      super(parent, "teller");
    }

    private void join(long arrival) {
      line.add(arrival);
      serve();
    }

    private void finish() {
      out.send(now() - line.remove());
      serve();
    }

    private void serve() {
      if (!done.isRunning() && !line.isEmpty()) {
        done.start(Nanos.seconds(0.5 * random("service").nextExponential()));
      }
    }
  }

  private static final class Bank extends SimModule {
    final Arrivals arrivals = new Arrivals(this);
    final Teller teller = new Teller(this);
    final List<Long> responses = new ArrayList<>();
    final InPort<Long> exit = input("exit", responses::add);

    Bank(Simulation simulation) {
      super(simulation, "bank");
      arrivals.out.connect(teller.in, Nanos.seconds(3));
    }
  }

  @Test
  void nestedModulesMakeAnMm1Queue() {
    Bank bank = new Bank(simulation);
    bank.teller.out.connect(bank.exit);
    simulation.runUntil(Nanos.seconds(200_000));

    // At load 0.5 the mean of n responses has a standard deviation of about 3 / sqrt(n).
    double mean = bank.responses.stream().mapToDouble(Nanos::toSeconds).average().orElseThrow();
    assertThat(mean).isCloseTo(3 + 0.5 / (1 - 0.5), within(4 * 3 / Math.sqrt(200_000)));
  }

  @Test
  void sendingOnALoosePortNamesIt() {
    Bank bank = new Bank(simulation);
    assertThatThrownBy(simulation::run).hasMessageContainingAll("bank/teller.out", "not connected");
    assertThat(bank.responses).isEmpty();
  }

  @Test
  void wiringMistakesAreRefused() {
    Bank bank = new Bank(simulation);
    assertThatThrownBy(() -> bank.arrivals.out.connect(bank.exit))
        .hasMessageContaining("already connected");
    assertThatThrownBy(() -> new Teller(bank))
        .hasMessageContaining("already a module 'bank/teller'");
    assertThatThrownBy(() -> bank.teller.out.connect(new Bank(new Simulation(1)).exit))
        .hasMessageContaining("different simulations");
  }
}
