package dev.sojourn.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.engine.EventOrderTest.Planned;
import java.util.SplittableRandom;
import java.util.TreeSet;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Events with the commonest delay are kept apart, and must still run as a sorted set says. */
class CommonDelayTest {
  private static final class Trial {
    final Simulation simulation = new Simulation(1);
    final TreeSet<Planned> expected = new TreeSet<>(EventOrderTest.ORDER);
    final SplittableRandom random;

    /** With few ticks there are many ties. */
    final long ticks;

    final long tickNanos;
    long usualDelay;
    long sequence;
    boolean hasStopped;

    Trial(long seed) {
      random = new SplittableRandom(seed);
      ticks = 4L << random.nextInt(14);
      tickNanos = 1L << random.nextInt(22);
    }

    long anyDelay() {
      return tickNanos * random.nextLong(ticks);
    }

    void addOne() {
      long delay = random.nextInt(5) > 0 ? usualDelay : anyDelay();
      Planned planned = new Planned(simulation.now() + delay, random.nextInt(3), sequence++, 0);
      expected.add(planned);
      if (random.nextInt(10) == 0) {
        Timer timer = simulation.timer("t", planned.priority(), () -> ran(planned));
        timer.start(random.nextLong(1 + delay));
        timer.start(delay);
        return;
      }
      Event event =
          new Event() {
            @Override
            protected void happen() {
              ran(planned);
            }
          };
      simulation.schedule(event, planned.time(), planned.priority());
    }

    void ran(Planned planned) {
      assertThat(hasStopped).isFalse();
      assertThat(expected.pollFirst()).isSameAs(planned);
      assertThat(simulation.now()).isEqualTo(planned.time());
      addOne();
      if (random.nextInt(50) == 0) {
        hasStopped = true;
        simulation.stop();
      }
    }

    void act() {
      hasStopped = false;
      switch (random.nextInt(3)) {
        case 0 -> assertThat(simulation.peek()).hasValue(expected.first().time());
        case 1 -> assertThat(simulation.step()).isTrue();
        default -> {
          long until = simulation.now() + anyDelay();
          simulation.runUntil(until);
          assertThat(hasStopped || expected.first().time() >= until).isTrue();
          assertThat(simulation.now()).isLessThanOrEqualTo(until);
        }
      }
      assertThat(simulation.pendingEvents()).isEqualTo(expected.size());
    }
  }

  @Property(seed = "23", tries = 30)
  void theOrderHoldsAmongOtherDelaysAndTimers(@ForAll long seed) {
    Trial trial = new Trial(seed);
    for (int phase = 0; phase < 4; phase++) {
      trial.usualDelay = trial.anyDelay();
      for (int more = trial.random.nextInt(40); more >= 0; more--) {
        trial.addOne();
      }
      for (int i = 0; i < 2000; i++) {
        trial.act();
      }
    }
  }
}
