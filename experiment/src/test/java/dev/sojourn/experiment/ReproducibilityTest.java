package dev.sojourn.experiment;

import static dev.sojourn.experiment.Scenarios.KILOBYTE;
import static dev.sojourn.experiment.Scenarios.LINK;
import static dev.sojourn.experiment.Scenarios.flow;
import static dev.sojourn.experiment.Scenarios.markovian;
import static dev.sojourn.experiment.Scenarios.oneLink;
import static dev.sojourn.experiment.Scenarios.run;
import static dev.sojourn.experiment.Scenarios.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.engine.Nanos;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.Results;
import dev.sojourn.experiment.results.RunFailedException;
import dev.sojourn.experiment.scenario.Flow;
import dev.sojourn.experiment.scenario.Scenario;
import dev.sojourn.faults.Loss;
import dev.sojourn.loadgen.CbrLoad;
import dev.sojourn.loadgen.Load;
import dev.sojourn.netmodel.Topology;
import dev.sojourn.netmodel.queue.DropTail;
import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Rate;
import dev.sojourn.settings.Time;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReproducibilityTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{type: line, nodes: 4}|{type: cbr, rate: 3.3Mbps, size: 777B}|loss, probability:"
            + " 0|2eca7dc3a630be6d",
        "{type: grid, rows: 2, columns: 2}|{type: poisson, rate: 900pps, size: {type: exponential,"
            + " mean: 1kB}}|loss, probability: 3%|ff2c5cc5790b8305",
        "{type: barabasi-albert, nodes: 20}|{type: poisson, rate: 9Mbps, size: {type: uniform, min:"
            + " 64B, max: 1500B}}|gilbert-elliott, loss: 5%, mean_burst: 3|856ff8c2685b65fb",
        "{type: waxman, nodes: 4, alpha: 9, beta: 1}|{type: burst-gap, rate: 20Mbps, size: 1kB,"
            + " burst: {type: exponential, mean: 9ms}, gap: 20ms}|gilbert-elliott, unit: bit,"
            + " good_to_bad: 1e-4, bad_to_good: 0.01, error_in_bad: 0.4|7c2e23f7fec0de04"
      })
  void fingerprintsArePinned(String generator, String load, String fault, String fingerprint) {
    String text =
        String.join(
            "\n",
            "topology: {generator: "
                + generator
                + ", defaults: {bandwidth: 10Mbps, delay: 1ms, queue: {packets: 5}}}",
            "flows: [{name: f, from: n0, to: n3, load: "
                + load
                + "}, {name: g, from: n1, to: n0, load: "
                + load
                + "}]",
            "faults: [{link: n0<->n1, type: " + fault + "}]",
            "run: {duration: 5s, replications: 2}");
    assertThat(Experiment.read(write(folder, "s.yaml", text)).run().onlyPoint().fingerprint())
        .isEqualTo(fingerprint);
  }

  @Test
  void theFingerprintSeesOneNanosecondButNotTheWarmUp() {
    Flow flow = flow(markovian(0.5));
    String usual = run(oneLink(LINK, flow, 10)).fingerprint();
    assertThat(run(oneLink(LINK, flow, 10).warmup(Time.seconds(3))).fingerprint()).isEqualTo(usual);
    assertThat(run(oneLink(LINK.withDelay(new Time(1)), flow, 10)).fingerprint())
        .isNotEqualTo(usual);
    assertThat(run(oneLink(LINK, flow, 10).seed(2)).fingerprint()).isNotEqualTo(usual);
  }

  @Test
  void threadsChangeNothingAndOnlyRandomPointsAreRepeated() {
    List<Load> loads = List.of(markovian(0.9), CbrLoad.of(Rate.pps(10), KILOBYTE), markovian(0.1));
    Experiment experiment =
        Experiment.sweep("load", loads, load -> oneLink(LINK, flow(load), 200).build());
    Results alone = experiment.run(1, unused -> {});

    assertThat(experiment.run(7, unused -> {})).isEqualTo(alone);
    assertThat(alone.points()).extracting(PointResult::replications).containsExactly(10, 1, 10);
  }

  @Test
  void anUnrelatedFlowLinkAndFaultLeaveAFlowAlone() {
    Loss loss = new Loss(Probability.percent(10));
    PointResult crowded =
        run(
            Scenario.on(Topology.builder().defaults(LINK).link("x", "a").link("a", "b").build())
                .flow(Flow.of("other", "x", "a", markovian(0.5)))
                .flow(flow(markovian(0.7)))
                .fault("x->a", loss)
                .fault("a->b", loss)
                .duration(Time.seconds(20)));
    assertThat(crowded.flow("f"))
        .isEqualTo(run(oneLink(LINK, flow(markovian(0.7)), 20).fault("a->b", loss)).flow("f"));
  }

  @Test
  void thePointsOfASweepShareTheirRandomNumbers() {
    Parameter<Time> delay = Parameter.of("delay", List.of(Time.ZERO, Time.millis(5)));
    Parameter<Integer> room = Parameter.of("room", List.of(1, 9));
    List<PointResult> points =
        Experiment.sweep(
                List.of(delay, room),
                point ->
                    oneLink(
                            LINK.withDelay(point.get(delay))
                                .withQueue(DropTail.ofPackets(point.get(room))),
                            flow(markovian(0.8)),
                            20)
                        .build())
            .run()
            .points();

    assertThat(points.stream().map(point -> point.parameters().values().toString()))
        .containsExactly("[0s, 1]", "[0s, 9]", "[5ms, 1]", "[5ms, 9]");
    assertThat(points.stream().map(point -> point.total().get(Metric.SENT)).distinct()).hasSize(1);
  }

  @Test
  void aFailureNamesItsReplicationAndLeavesNoThread() {
    Load failing =
        context ->
            context.repeat(
                Nanos.seconds(2),
                () -> {
                  throw new IllegalStateException("out of paper");
                });
    assertThatThrownBy(
            () ->
                Experiment.of(oneLink(LINK, flow(failing), 10).replications(4).build())
                    .run(4, unused -> {}))
        .isInstanceOf(RunFailedException.class)
        .hasMessage(
            "replication 1 of seed 1 failed: at 2s, the load of f at node a failed: out of paper");
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().startsWith("sojourn-"));
  }

  @Test
  void anInterruptCancelsTheRun() {
    Experiment endless = Experiment.of(oneLink(LINK, flow(markovian(0.5)), 1e7).build());
    assertThatThrownBy(() -> endless.run(2, unused -> Thread.currentThread().interrupt()))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }
}
