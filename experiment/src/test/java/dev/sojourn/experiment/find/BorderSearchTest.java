package dev.sojourn.experiment.find;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.experiment.results.Condition;
import dev.sojourn.experiment.text.Amount;
import dev.sojourn.stats.Estimate;
import dev.sojourn.stats.StudentIntervals;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** The runs are made up, so that the true border is known: the figure is 100 / x, with noise. */
class BorderSearchTest {
  private static final Condition BELOW_FOUR = Condition.parse("total.sent < 4");

  private static Answer search(
      int from, int to, boolean isWhole, double noise, long seed, DoubleUnaryOperator figure) {
    BorderSearch.Runs runs =
        (value, replications) -> {
          SplittableRandom common = new SplittableRandom(seed);
          double mean = figure.applyAsDouble(value.inBaseUnit());
          Estimate estimate =
              new StudentIntervals(0.95)
                  .estimate(
                      DoubleStream.generate(() -> mean * (1 + noise * common.nextGaussian()))
                          .limit(Math.max(10, replications))
                          .toArray());
          return new Probe(
              value.toString(),
              estimate.n(),
              Probe.Verdict.of(BELOW_FOUR, estimate),
              List.of(BELOW_FOUR),
              List.of(estimate),
              List.of(),
              noise > 0);
        };
    return new BorderSearch(
            new Axis(
                Amount.of(BigDecimal.valueOf(from)), Amount.of(BigDecimal.valueOf(to)), isWhole),
            runs,
            0.01)
        .answer(Map.of(), 0);
  }

  @Test
  void itsIntervalCoversTheBorderAndIsAsNarrowAsAsked() {
    int trials = 400;
    List<Answer> answers =
        LongStream.range(0, trials)
            .mapToObj(seed -> search(1, 1000, false, 0.04, seed, x -> 100 / x))
            .toList();

    assertThat(
            (double)
                    answers.stream()
                        .filter(
                            each -> each.low().inBaseUnit() <= 25 && 25 <= each.high().inBaseUnit())
                        .count()
                / trials)
        .isGreaterThan(0.95 - 3 * Math.sqrt(0.95 * 0.05 / trials));
    assertThat(answers)
        .allMatch(
            each ->
                each.outcome() == Answer.Outcome.FOUND
                    && each.high().inBaseUnit() / each.low().inBaseUnit() < 1.021);
    assertThat(answers.get(0).probes().get(0).replications()).isEqualTo(10);
    assertThat(answers.get(0).probes()).anyMatch(probe -> probe.replications() > 40);
  }

  @Test
  void wholeNumbersGiveTheExactBorderFromEitherEnd() {
    assertThat(search(1, 1000, true, 0, 1, x -> 100 / x).value()).hasToString("26");
    assertThat(search(1000, 0, true, 0, 1, x -> x / 100).value()).hasToString("399");
    assertThat(search(1, 2, true, 0, 1, x -> 5 / x).value()).hasToString("2");
  }

  @Test
  void itSaysWhenThereIsNoOneBorder() {
    assertThat(search(30, 90, false, 0.01, 1, x -> 100 / x).outcome())
        .isEqualTo(Answer.Outcome.EVERYWHERE);
    assertThat(search(1, 20, false, 0.01, 1, x -> 100 / x).outcome())
        .isEqualTo(Answer.Outcome.NOWHERE);
    Answer valley = search(0, 80, false, 0, 1, x -> Math.abs(x - 40) / 5);

    assertThat(valley.outcome()).isEqualTo(Answer.Outcome.NOT_MONOTONIC);
    assertThat(valley.value().inBaseUnit()).isCloseTo(20, within(0.1));
  }
}
