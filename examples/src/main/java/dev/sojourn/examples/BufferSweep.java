package dev.sojourn.examples;

import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.results.Results;
import dev.sojourn.experiment.scenario.Flow;
import dev.sojourn.experiment.scenario.Scenario;
import dev.sojourn.loadgen.Load;
import dev.sojourn.loadgen.PoissonLoad;
import dev.sojourn.netmodel.LinkSettings;
import dev.sojourn.netmodel.Topology;
import dev.sojourn.netmodel.queue.DropTail;
import dev.sojourn.report.Report;
import dev.sojourn.settings.Rate;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import dev.sojourn.stats.Distribution;
import java.util.List;

/** Sweeps the size of a queue from Java. */
public final class BufferSweep {
  private BufferSweep() {}

  static Scenario scenario(int room) {
    LinkSettings link =
        LinkSettings.of(Rate.mbps(8), Time.millis(5)).withQueue(DropTail.ofPackets(room));
    Load load = new PoissonLoad(Rate.pps(90), Distribution.exponential(Size.bytes(10_000)));
    return Scenario.on(Topology.builder().link("a", "b", link).build())
        .flow(Flow.of("data", "a", "b", load))
        .duration(Time.seconds(500))
        .warmup(Time.seconds(10))
        .build();
  }

  static Results run() {
    return Experiment.sweep("room", List.of(2, 5, 20), BufferSweep::scenario).run();
  }

  public static void main(String[] args) {
    Report.text(run()).forEach(System.out::println);
  }
}
