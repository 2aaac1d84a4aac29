package dev.sojourn.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.compare.Comparison;
import dev.sojourn.experiment.compare.Contrast;
import dev.sojourn.experiment.compare.Side;
import dev.sojourn.experiment.results.Figure;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.Results;
import dev.sojourn.experiment.results.Scope;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TraceSetTest {
  @Test
  void vegasHasLessDelayOnEveryRide() {
    Results results = Experiment.read(Path.of("trace-set.yaml")).run();
    List<Map<String, Side>> sets = Side.byFile(results);

    Contrast delay =
        Comparison.acrossFiles(
                List.of(new Comparison.SetPair(sets.get(0), sets.get(1))),
                List.of(new Figure(Scope.TOTAL, "", Metric.DELAY)),
                0.95)
            .matches()
            .get(0)
            .contrasts()
            .get(0);

    assertThat(results.points()).hasSize(12).allMatch(point -> point.warnings().isEmpty());
    assertThat(delay.files().lower()).isEqualTo(6);
    assertThat(delay.isShown()).isTrue();
  }
}
