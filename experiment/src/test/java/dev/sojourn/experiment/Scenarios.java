package dev.sojourn.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.scenario.Flow;
import dev.sojourn.experiment.scenario.Scenario;
import dev.sojourn.experiment.scenario.ScenarioBuilder;
import dev.sojourn.loadgen.Load;
import dev.sojourn.loadgen.PoissonLoad;
import dev.sojourn.netmodel.LinkSettings;
import dev.sojourn.netmodel.Topology;
import dev.sojourn.netmodel.queue.DropTail;
import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Rate;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import dev.sojourn.stats.Distribution;
import dev.sojourn.stats.Estimate;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What the tests of whole scenarios share. */
final class Scenarios {
  /** 1000 B take 1 ms on it. */
  static final LinkSettings LINK =
      LinkSettings.of(Rate.mbps(8), Time.ZERO).withQueue(DropTail.unlimited());

  static final Size KILOBYTE = Size.bytes(1000);

  /** A correct model then fails about once in ten thousand seeds. */
  static final Probability SURE = Probability.percent(99.99);

  private Scenarios() {}

  /** The flow f over the link a->b. */
  static ScenarioBuilder oneLink(LinkSettings link, Flow flow, double seconds) {
    return Scenario.on(Topology.builder().link("a", "b", link).build())
        .flow(flow)
        .duration(Time.seconds(seconds));
  }

  static Flow flow(Load load) {
    return Flow.of("f", "a", "b", load);
  }

  /** On {@link #LINK}, the mean service is 10 ms. */
  static Load markovian(double load) {
    return new PoissonLoad(Rate.pps(100 * load), Distribution.exponential(Size.bytes(10_000)));
  }

  static PointResult run(ScenarioBuilder scenario) {
    return Experiment.of(scenario.build()).run().onlyPoint();
  }

  /** Runs a scenario with one point, whose files are in the folder. */
  static PointResult run(Path folder, String yaml) {
    return Experiment.read(write(folder, "scenario.yaml", yaml)).run().onlyPoint();
  }

  /** Returns YAML for the flow f over the link a->b. The last part holds further top-level keys. */
  static String yaml(String link, String flow, String rest) {
    return "topology: {links: [{from: a, to: b, "
        + link
        + "}]}\nflows: [{name: f, from: a, to: b, "
        + flow
        + "}]\n"
        + rest;
  }

  /**
   * Runs a scenario once, and returns when each message of a datagram flow was sent or delivered.
   */
  static List<Long> times(Path folder, String yaml, String verb) {
    List<Long> times = new ArrayList<>();
    Experiment.read(write(folder, "scenario.yaml", yaml))
        .only(1, 1)
        .withLog(
            entry -> {
              if (entry.outputs().toString().contains(verb)) {
                times.add(entry.time().nanos());
              }
            })
        .run();
    return times;
  }

  /** An interval that covers anything would prove nothing, so it must be narrow too. */
  static void assertCovers(Estimate estimate, double truth) {
    assertThat(truth).isBetween(estimate.low(), estimate.high());
    assertThat(estimate.halfWidth()).isLessThan(0.1 * truth);
  }

  static Path write(Path folder, String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
