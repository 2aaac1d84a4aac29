package dev.sojourn.queueing;

import dev.sojourn.engine.Nanos;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Timer;
import java.util.function.DoubleConsumer;

/** The fluid model in one replication. Amounts are in packets and seconds. */
final class RunningFluid {
  private static final double TOLERANCE = 1e-12;

  private final FluidVegas model;
  private final Simulation simulation;
  private final long step;
  private final double capacity;
  private final Window[] windows;
  private final DoubleConsumer totalGoodput;
  private final DoubleConsumer utilization;
  private final DoubleConsumer queueLength;
  private final DoubleConsumer waiting;
  private final DoubleConsumer overflows;
  private final Timer timer;
  private double wait;

  private static final class Window {
    final FluidVegas.Flow flow;
    final double baseRtt;
    final DoubleConsumer goodput;
    final DoubleConsumer rtt;
    final DoubleConsumer cwnd;

    /** It is 0 while the flow is not running. */
    double size;

    Window(FluidVegas.Flow flow, Metrics metrics) {
      this.flow = flow;
      baseRtt = flow.rtt().value();
      goodput = metrics.level("goodput_bps");
      rtt = metrics.level("rtt_s");
      cwnd = metrics.level("cwnd_bytes");
    }
  }

  RunningFluid(FluidVegas model, ModelContext context) {
    this.model = model;
    simulation = context.simulation();
    step = model.stepNanos();
    capacity = model.bandwidth().value() / (8 * (model.mss().bytes() + model.header().bytes()));
    windows =
        model.flows().stream()
            .map(flow -> new Window(flow, context.plainFlow(flow.name())))
            .toArray(Window[]::new);
    totalGoodput = context.level("goodput_bps");
    Metrics buffer = context.plainStation("buffer");
    utilization = buffer.level("utilization");
    queueLength = buffer.level("queue_length");
    waiting = buffer.level("waiting_s");
    overflows = buffer.counter("overflows");
    timer = simulation.timer("a step of the fluid", this::step);
  }

  void start() {
    timer.start(0);
  }

  private void step() {
    for (Window window : windows) {
      window.size =
          !window.flow.isActiveAt(simulation.now())
              ? 0
              : window.size > 0 ? window.size : window.flow.window();
    }
    findWait();
    double longestWait = (double) model.packets() / capacity;
    if (wait >= longestWait) {
      overflows.accept(1);
      for (Window window : windows) {
        window.size = window.size > 0 ? Math.max(1, window.size * model.decrease()) : 0;
      }
      findWait();
      wait = Math.min(wait, longestWait);
    }
    measure();
    for (Window window : windows) {
      double rtt = window.baseRtt + wait;
      double queued = window.size * wait / rtt;
      double change = queued < model.alpha() ? 1 : queued > model.beta() ? -1 : 0;
      window.size =
          window.size > 0 ? Math.max(1, window.size + change * Nanos.toSeconds(step) / rtt) : 0;
    }
    timer.start(step);
  }

  /**
   * Finds the wait at which the rates add up to the capacity. Their sum is convex and falling, so
   * Newton's method closes in from below, and from the last step's wait it needs a round or two.
   */
  private void findWait() {
    for (double before = -1;
        Math.abs(wait - before) > TOLERANCE * (wait + Nanos.toSeconds(step)); ) {
      double rate = 0;
      double slope = 0;
      for (Window window : windows) {
        double perRound = 1 / (window.baseRtt + wait);
        rate += window.size * perRound;
        slope += window.size * perRound * perRound;
      }
      before = wait;
      wait = rate == 0 ? 0 : Math.max(0, wait + (rate - capacity) / slope);
    }
  }

  private void measure() {
    double offered = 0;
    for (Window window : windows) {
      offered += window.size / (window.baseRtt + wait);
    }
    // Windows of one packet each can still overflow, and then no more than the capacity gets
    // through.
    double bitsPerPacket = 8 * model.mss().bytes() * (offered > capacity ? capacity / offered : 1);
    for (Window window : windows) {
      window.goodput.accept(bitsPerPacket * window.size / (window.baseRtt + wait));
      window.rtt.accept(window.size > 0 ? window.baseRtt + wait : Double.NaN);
      window.cwnd.accept(window.size > 0 ? window.size * model.mss().bytes() : Double.NaN);
    }
    totalGoodput.accept(bitsPerPacket * offered);
    utilization.accept(wait > 0 ? 1 : Math.min(1, offered / capacity));
    queueLength.accept(wait * capacity);
    waiting.accept(wait);
  }
}
