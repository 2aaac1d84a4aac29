package dev.sojourn.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class FlowListExampleTest {
  @Test
  void aQueueForEachFlowLetsTheShortOnesPass() {
    List<PointResult> points = Experiment.read(Path.of("flow-list.yaml")).run().points();
    Metric ofShortFlows = Metric.named("fct_to_100kb_s");

    assertThat(points).allMatch(point -> point.flow("jobs").mean(Metric.named("fct_count")) == 40);
    assertThat(points.get(1).flow("jobs").mean(ofShortFlows))
        .isLessThan(points.get(0).flow("jobs").mean(ofShortFlows) / 2);
  }
}
