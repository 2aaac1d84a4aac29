package dev.sojourn.experiment;

import static dev.sojourn.experiment.Scenarios.run;
import static dev.sojourn.experiment.Scenarios.yaml;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.experiment.results.RunFailedException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever grows without end is named before memory runs out. */
class EndlessQueueTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{packets: unlimited} | load: {type: cbr, rate: 1Mpps, size: 1kB} | the queue of a->b",
        "{type: drr, packets: unlimited} | load: {type: cbr, rate: 1Mpps, size: 1kB} | the queue of"
            + " a->b",
        "{packets: 10} | protocol: tcp, load: {type: cbr, rate: 1Mpps, size: 1kB} | of f has grown",
        "{packets: 10} | protocol: tcp, load: {type: flows, rate: 1Mpps, size: 1kB} | open"
            + " connections of f"
      })
  void isNamed(String queue, String flow, String name) {
    String scenario =
        yaml(
            "bandwidth: 1Mbps, delay: 1ms, queue: " + queue,
            flow,
            "run: {duration: 1h, replications: 1}");

    assertThatThrownBy(() -> run(folder, scenario))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContainingAll(name, "memory would run out");
  }
}
