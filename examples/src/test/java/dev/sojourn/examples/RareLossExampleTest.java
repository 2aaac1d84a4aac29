package dev.sojourn.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class RareLossExampleTest {
  @Test
  void theLossFallsWithTheBufferFarBelowWhatPlainRunsSee() {
    List<PointResult> points = Experiment.read(Path.of("rare-loss.yaml")).run().points();
    double small = points.get(0).flow("voice").mean(Metric.LOSS_RATIO);
    double large = points.get(1).flow("voice").mean(Metric.LOSS_RATIO);
    assertThat(large).isPositive().isLessThan(small / 100).isLessThan(1e-7);
    assertThat(points.get(1).total().mean(Metric.DROPPED)).isZero();
  }
}
