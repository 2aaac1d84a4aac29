package dev.sojourn.experiment.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MetricColumnTest {
  @ParameterizedTest
  @CsvSource({"1,5", "255,5", "256,5", "257,1000000", "1024,1000000", "3000,200"})
  void holdsWhatAPlainListHolds(int size, int kinds) {
    double[] special = {Double.NaN, 0.0, -0.0};
    SplittableRandom random = new SplittableRandom(size);
    MetricColumn column = new MetricColumn();
    List<Double> plain = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      int kind = random.nextInt(kinds);
      double value = kind < special.length ? special[kind] : 1.0 / kind;
      column.append(value);
      plain.add(value);
    }
    assertThat(column).isEqualTo(plain);
  }
}
