package dev.sojourn.experiment.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.experiment.evaluate.Evaluation.Comparison;
import dev.sojourn.experiment.evaluate.Evaluation.Verdict;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ComparerTest {
  private static Case comparing(Quantity... quantities) {
    return new Case(
        "c",
        Group.PATHS,
        "c",
        new Case.Bottleneck(1e6, 0.1, 1, null),
        Map.of(),
        null,
        List.of(),
        1,
        1,
        List.of(quantities));
  }

  private static Samples samples(Quantity quantity, Double... values) {
    return new Samples(Map.of(quantity, List.of(values)), List.of());
  }

  private static Comparison compare(Quantity quantity, Samples control, Samples cubic) {
    Case scenario = comparing(quantity);
    return new Comparer(List.of(scenario))
        .compare(scenario, Map.of(Contender.CONTROL, control, Contender.CUBIC, cubic))
        .get(0);
  }

  private static Verdict verdict(Quantity quantity, Double... control) {
    return compare(quantity, samples(quantity, control), samples(quantity, 50.0, 100.0, 150.0))
        .verdict();
  }

  @Test
  void aDifferenceMustBeBothCertainAndLarge() {
    // The replications differ far more than the pairs do, so only pairing can show these.
    assertThat(verdict(Quantity.THROUGHPUT, 70.0, 121.0, 169.0)).isEqualTo(Verdict.WINS);
    assertThat(verdict(Quantity.QUEUE_DELAY, 70.0, 121.0, 169.0)).isEqualTo(Verdict.LOSES);
    assertThat(verdict(Quantity.THROUGHPUT, 52.0, 102.1, 151.9)).isEqualTo(Verdict.TIES);
    assertThat(verdict(Quantity.THROUGHPUT, 50.0, 160.0, 180.0)).isEqualTo(Verdict.UNDECIDED);
  }

  @Test
  void equalControlsRarelyDifferAnywhereAmongManyComparisons() {
    SplittableRandom random = new SplittableRandom(1);
    Case scenario = comparing(Quantity.THROUGHPUT);
    Comparer comparer = new Comparer(Collections.nCopies(10, scenario));
    int misled = 0;
    for (int evaluation = 0; evaluation < 400; evaluation++) {
      Set<Verdict> verdicts = new HashSet<>();
      for (int i = 0; i < 10; i++) {
        Map<Contender, Samples> all = new HashMap<>();
        for (Contender contender : Contender.values()) {
          Double[] noise =
              Stream.generate(() -> random.nextGaussian(100, 30)).limit(8).toArray(Double[]::new);
          all.put(contender, samples(Quantity.THROUGHPUT, noise));
        }
        comparer.compare(scenario, all).forEach(each -> verdicts.add(each.verdict()));
      }
      misled += verdicts.contains(Verdict.WINS) || verdicts.contains(Verdict.LOSES) ? 1 : 0;
    }
    // 5% of 400 is 20, with a standard deviation of 4.4. Intervals of 95% each would give about
    // 250.
    assertThat(misled).isBetween(5, 35);
  }

  @Test
  void leavingFlowsUnfinishedWinsNothingOnCompletionTime() {
    Quantity time = Quantity.COMPLETION_1MB;
    Samples slow = samples(time, 2.0, 2.0, 2.0);
    Samples partial =
        new Samples(
            Map.of(time, List.of(1.0, 1.0, 1.0), Quantity.UNFINISHED, List.of(0.3, 0.3, 0.3)),
            List.of());

    assertThat(compare(time, samples(time, 1.0, 1.0, 1.0), slow).verdict()).isEqualTo(Verdict.WINS);
    assertThat(compare(time, partial, slow).verdict()).isEqualTo(Verdict.UNDECIDED);
    assertThat(compare(time, slow, partial).verdict()).isEqualTo(Verdict.UNDECIDED);
  }

  @Test
  void harmIsTheShareThatAVictimLoses() {
    Samples alone =
        new Samples(
            Map.of(Quantity.VICTIM_THROUGHPUT, List.of(10e6), Quantity.VICTIM_RTT, List.of(0.04)),
            List.of());
    Samples beside =
        new Samples(
            Map.of(Quantity.VICTIM_THROUGHPUT, List.of(1e6), Quantity.VICTIM_RTT, List.of(0.16)),
            List.of());

    Samples harmed = beside.withHarm(alone);

    assertThat(harmed.get(Quantity.THROUGHPUT_HARM)[0]).isCloseTo(0.9, within(1e-12));
    assertThat(harmed.get(Quantity.DELAY_HARM)[0]).isCloseTo(0.75, within(1e-12));
  }
}
