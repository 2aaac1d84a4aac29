package dev.sojourn.examples;

import dev.sojourn.engine.InPort;
import dev.sojourn.engine.Nanos;
import dev.sojourn.engine.OutPort;
import dev.sojourn.engine.SimModule;
import dev.sojourn.engine.Simulation;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.report.text.EstimateText;
import dev.sojourn.stats.Estimate;
import dev.sojourn.stats.StudentIntervals;
import java.util.stream.IntStream;

/** The engine alone: two modules that pass a ball, with no network. */
public final class PingPong {
  private PingPong() {}

  static final class Player extends SimModule {
    final OutPort<Integer> out = output("out");
    final InPort<Integer> in = input("in", this::hit);
    private final boolean serves;

    Player(Simulation simulation, String name, boolean serves) {
      super(simulation, name);
      this.serves = serves;
    }

    @Override
    protected void start() {
      if (serves) {
        out.send(1);
      }
    }

    private void hit(int strokes) {
      if (random("misses").nextDouble() >= 0.1) {
        out.send(strokes + 1);
      }
    }
  }

  static double rallySeconds(int replication) {
    Simulation simulation = new Simulation(1, replication);
    Player ping = new Player(simulation, "ping", true);
    Player pong = new Player(simulation, "pong", false);
    ping.out.connect(pong.in, Nanos.millis(500));
    pong.out.connect(ping.in, Nanos.millis(500));
    simulation.run();
    return Nanos.toSeconds(simulation.now());
  }

  static Estimate meanRally() {
    return new StudentIntervals(0.95)
        .estimate(IntStream.range(0, 1000).mapToDouble(PingPong::rallySeconds).toArray());
  }

  public static void main(String[] args) {
    System.out.println("A rally lasts " + EstimateText.of(meanRally(), Metric.Unit.SECONDS));
  }
}
