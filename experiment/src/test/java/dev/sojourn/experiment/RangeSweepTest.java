package dev.sojourn.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RangeSweepTest {
  @TempDir Path folder;

  private List<String> values(String setting, String range) {
    Path file =
        Scenarios.write(
            folder,
            "s.yaml",
            Scenarios.yaml(
                "bandwidth: 8Mbps, delay: 1ms, queue: {packets: 5}",
                "load: {type: cbr, rate: 10pps, size: 1kB}",
                "faults: [{type: loss, link: a->b, probability: 1%}]\n"
                    + "run: {duration: 1s}\n"
                    + "sweep: {x: "
                    + range
                    + "}"));
    return Experiment.reader(file).set(setting, "$x").read().outlines().stream()
        .map(point -> point.parameters().get("x").toString())
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          topology.links.0.delay         | {from: 0s, to: 1s, steps: 5}                        | 0s 250ms 500ms 750ms 1s
          topology.links.0.bandwidth     | {from: 100kbps, to: 0.1Gbps, steps: 4, scale: log}  | 100kbps 1Mbps 10Mbps 100Mbps
          flows.0.load.rate              | {from: 30pps, to: 10pps, steps: 3}                  | 30pps 20pps 10pps
          flows.0.load.size              | {from: 100B, to: 200B, steps: 4}                    | 100B 133B 167B 200B
          faults.0.probability           | {from: 0.001, to: 10%, steps: 3, scale: log}        | 0.1% 1% 10%
          topology.links.0.weight        | {from: 1, to: 10, steps: 3, scale: log}             | 1 3.16228 10
          topology.links.0.queue.packets | {from: 1, to: 10, steps: 3, scale: log}             | 1 3 10
          topology.links.0.queue.packets | {from: 1, to: 2, steps: 5}                          | 1 2
          seed                           | {from: 20300101, to: 20300103, steps: 3}            | 20300101 20300102 20300103
          """)
  void aRangeTakesEvenStepsInItsUnit(String setting, String range, String expected) {
    assertThat(values(setting, range)).containsExactly(expected.split(" ", -1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {from: 0s, to: 1s, steps: 3, scale: log} | both ends must be above zero
          {from: 1ms, to: 1Mbps, steps: 3}         | must both be
          {from: 1ms, to: 2ms, steps: 1}           | counts the values
          {from: 1ms, to: 2ms}                     | a single value for 'steps'
          {from: 1ms, to: 2ms, step: 1ms}          | unknown key 'step'
          {from: 1s, to: 1000ms, steps: 2}         | are the same
          """)
  void aWrongRangeIsRefusedWithItsLine(String range, String cause) {
    assertThatThrownBy(() -> values("topology.links.0.delay", range))
        .hasMessageContainingAll("s.yaml:5: sweep.x", cause);
  }
}
