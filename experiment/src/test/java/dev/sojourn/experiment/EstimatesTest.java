package dev.sojourn.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.stats.Estimate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class EstimatesTest {
  private static final List<Metric> METRICS = List.of(Metric.SENT, Metric.DELAY);

  private static Estimates withoutDelay(Estimate sent) {
    return new Estimates(METRICS, Arrays.asList(sent, null), Map.of());
  }

  @Test
  void aSingleRunsValuesAreEstimatesWithoutIntervals() {
    double[] values = {7, Double.NaN};
    Estimates single = new Estimates(METRICS, values);
    values[0] = 8;

    Estimate seven = new Estimate(7, Double.NaN, Double.NaN, 1);
    assertThat(single.get(Metric.SENT)).isEqualTo(seven);
    assertThat(single.find(Metric.DELAY)).isEmpty();
    assertThat(single)
        .isEqualTo(withoutDelay(seven))
        .hasSameHashCodeAs(withoutDelay(seven))
        .isNotEqualTo(withoutDelay(new Estimate(7, 6, 8, 2)));
  }

  @Test
  void eachMetricNeedsAValue() {
    assertThatThrownBy(() -> new Estimates(METRICS, new double[3]))
        .hasMessage("2 metrics cannot have 3 values");
  }
}
