package org.example;

import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.Results;
import dev.sojourn.experiment.scenario.Flow;
import dev.sojourn.experiment.scenario.Scenario;
import dev.sojourn.faults.Loss;
import dev.sojourn.loadgen.CbrLoad;
import dev.sojourn.netmodel.LinkSettings;
import dev.sojourn.netmodel.Topology;
import dev.sojourn.report.Report;
import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Rate;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Measures how many of 1,000 messages get through a link that loses half its packets. */
public final class Study {
  private Study() {}

  static Scenario scenario(int copies) {
    LinkSettings link = LinkSettings.of(Rate.mbps(10), Time.millis(5));
    return Scenario.on(Topology.builder().link("a", "b", link).build())
        .flow(
            Flow.of("data", "a", "b", CbrLoad.of(Rate.pps(100), Size.bytes(200)))
                .withProtocol(new Repeater(copies))
                .withCount(1000))
        .fault("a->b", new Loss(Probability.percent(50)))
        .duration(Time.seconds(11))
        .build();
  }

  public static Results run() {
    return Experiment.sweep("copies", List.of(1, 2, 3), Study::scenario).run();
  }

  public static void main(String[] args) throws IOException {
    Results results = run();
    results
        .points()
        .forEach(
            point ->
                System.out.println(
                    point.parameters() + ": " + point.total().get(Metric.DELIVERED)));
    Report.save(results, Path.of("target/results"));
  }
}
