package dev.sojourn.experiment;

import static dev.sojourn.experiment.Scenarios.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Setting what a file lacks gives the scenario that a file with it would. */
class SetOptionTest {
  private static final String LINK = "bandwidth: 8Mbps, delay: 1ms";
  private static final String LOAD = "load: {type: cbr, rate: 10pps, size: 1kB}, protocol: ";
  private static final String RUN = "run: {duration: 1s, replications: 1}\n";

  @TempDir Path folder;

  private ScenarioReader reader(String protocol, String rest) {
    return Experiment.reader(
        write(folder, "s.yaml", Scenarios.yaml(LINK, LOAD + protocol, RUN + rest)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          faults | [{type: loss, link: a->b, probability: 9%}] | tcp | faults: [{type: loss, link: a->b, probability: 9%}]
          faults[0] | {type: loss, link: a->b, probability: 9%} | tcp | faults: [{type: loss, link: a->b, probability: 9%}]
          routing | {metric: delay} | tcp | routing: {metric: delay}
          record.series.samples | 7 | tcp | record: {series: {samples: 7}}
          record.captures.0.flow | f | tcp | record: {captures: [{flow: f}]}
          flows.f.protocol.congestion | vegas | {type: tcp, congestion: vegas} | ''
          """)
  void anAbsentKeyIsAdded(String name, String value, String protocol, String rest) {
    assertThat(reader("tcp", "").set(name, value).read().run().scenario())
        .isEqualTo(reader(protocol, rest).read().run().scenario());
  }

  @Test
  void aSweepCanBeGivenWhole() {
    assertThat(reader("$p", "").set("sweep", "{p: [tcp, datagram]}").read().outlines()).hasSize(2);
  }

  @Test
  void aSlipIsStillRefused() {
    assertThatThrownBy(() -> reader("tcp", "").set("fault", "[]").read())
        .hasMessageContaining("did you mean 'faults'");
    assertThatThrownBy(() -> reader("tcp", "").set("faults.3.type", "loss").read())
        .hasMessageContaining("no item '3'");
  }
}
