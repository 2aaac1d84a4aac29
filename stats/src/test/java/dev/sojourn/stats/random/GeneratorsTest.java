package dev.sojourn.stats.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Validated;
import dev.sojourn.stats.GoodnessOfFit;
import dev.sojourn.stats.quality.GeneratorQuality;
import dev.sojourn.stats.quality.LatticePlanes;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class GeneratorsTest {
  private static final Whole WORD = Whole.parse("2^32");

  private static List<Whole> wholes(long... values) {
    return Arrays.stream(values).mapToObj(Whole::of).toList();
  }

  private static long wordAfter(RandomAlgorithm algorithm, long steps) {
    Sequence sequence = algorithm.startFromOwnSeed().orElseThrow();
    for (long i = 0; i < steps; i++) {
      sequence.next();
    }
    return sequence.word().orElseThrow();
  }

  /** The slow and obvious way: remember every state. */
  private static long periodByMemory(Sequence sequence) {
    Map<List<Long>, Long> seen = new HashMap<>();
    for (long step = 0; ; step++, sequence.next()) {
      Long before = seen.put(sequence.state(), step);
      if (before != null) {
        return step - before;
      }
    }
  }

  private static String findings(Validated settings) {
    Findings findings = new Findings();
    settings.validate(findings);
    return findings.all().stream()
        .map(each -> each.level() + " " + each.message())
        .collect(Collectors.joining("\n"));
  }

  @Test
  void everySmallCongruenceHasThePeriodThatTheoryGives() {
    for (int m : new int[] {2, 7, 8, 9, 12, 16}) {
      for (int a = 1; a < m; a++) {
        for (int c = 0; c < m; c++) {
          for (int seed : new int[] {0, 1, m - 1}) {
            Lcg lcg = new Lcg(Whole.of(a), Whole.of(c), Whole.of(m), Whole.of(seed));
            long period = periodByMemory(lcg.startFromOwnSeed().orElseThrow());
            assertThat(lcg.period().orElseThrow().length().longValue())
                .as("%s", lcg)
                .isEqualTo(period);
            assertThat(findings(lcg).startsWith("ERROR")).as("%s", lcg).isEqualTo(period == 1);
            assertThat(c == 0 || findings(lcg).isEmpty() == (period == m)).as("%s", lcg).isTrue();
          }
        }
      }
    }
  }

  @Test
  void theIncrementNeedOnlyBeCoprime() {
    assertThat(findings(new Lcg(Whole.of(5), Whole.of(9), Whole.of(16), null))).isEmpty();
    assertThat(findings(new Lcg(Whole.of(5), Whole.of(2), Whole.of(16), null)))
        .contains("share the factor 2");
    Lcg textbook = new Lcg(Whole.of(3), Whole.of(5), Whole.of(8), Whole.of(5));
    assertThat(LongStream.rangeClosed(1, 4).map(steps -> wordAfter(textbook, steps)))
        .containsExactly(4L, 1L, 0L, 5L);
  }

  @ParameterizedTest
  @CsvSource({
    "16807,2^31-1,2^31-2",
    "630360016,2^31-1,2^31-2",
    "65539,2^31,2^29",
    "6364136223846793005,2^64,2^62",
    "37,2^61-1,2^61-2"
  })
  void multiplicativePeriodsAreFull(String a, String m, String period) {
    Mlcg mlcg = new Mlcg(Whole.parse(a), Whole.parse(m), null);
    assertThat(mlcg.period()).contains(new Period(Whole.parse(period).value(), true));
    assertThat(findings(mlcg)).isEmpty();
  }

  @Test
  void publishedValuesComeOut() {
    // Park and Miller's check, the default of Python's random.seed(42), and a register as usually
    // drawn.
    assertThat(wordAfter(new Mlcg(Whole.of(16807), Whole.parse("2^31-1"), Whole.of(1)), 10_000))
        .isEqualTo(1_043_618_065);
    assertThat(new Mt19937(wholes(42)).startFromOwnSeed().orElseThrow().next())
        .isEqualTo(0.6394267984578837);
    assertThat(wordAfter(new Lfsr(List.of(), 1, Whole.parse("0xACE1")), 1)).isEqualTo(0x5670);
    // The first word of the twister's reference output.
    assertThat(
            (long)
                (new Mt19937(wholes(0x123, 0x234, 0x345, 0x456))
                        .startFromOwnSeed()
                        .orElseThrow()
                        .next()
                    * 0x1p27))
        .isEqualTo(1_067_595_299 >>> 5);
  }

  @Test
  void cmwc4827GivesMarsagliasBillionthWord() {
    int congruential = 123_456_789;
    int shifted = 362_436_069;
    long[] seed = new long[4828];
    for (int i = 0; i < 4827; i++) {
      congruential = 69_069 * congruential + 13_579;
      shifted ^= shifted << 13;
      shifted ^= shifted >>> 17;
      shifted ^= shifted << 5;
      seed[i] = Integer.toUnsignedLong(congruential + shifted);
    }
    seed[4827] = 1271;
    assertThat(wordAfter(new Cmwc(4095, WORD, 4827, wholes(seed)), 1_000_000_000))
        .isEqualTo(1_346_668_762);
  }

  static Stream<Arguments> periods() {
    return Stream.of(
        Arguments.of(new Lfsr(List.of(), null, null), 65_535),
        Arguments.of(new Lfsr(List.of(6, 5), null, null), 21),
        Arguments.of(new LaggedFibonacci(7, 10, 4, List.of()), 1023 * 8),
        Arguments.of(new AdditiveCongruential(wholes(1, 4), Whole.of(7), List.of()), 48),
        Arguments.of(new Cmwc(6, Whole.of(10), 2, List.of()), 300));
  }

  @ParameterizedTest
  @MethodSource("periods")
  void theoryMemoryAndTheWatchAgreeOnPeriods(RandomAlgorithm algorithm, int period) {
    SplittableRandom bits = new SplittableRandom(1);
    assertThat(algorithm.period()).contains(new Period(BigInteger.valueOf(period), true));
    assertThat(periodByMemory(algorithm.start(bits::nextLong))).isEqualTo(period);
    assertThat(
            GeneratorQuality.of(algorithm, algorithm.start(bits::nextLong), 1000, 1_000_000)
                .measuredPeriod())
        .hasValue(period);
  }

  @Test
  void poorParametersAndSeedsAreNamed() {
    assertThat(
            findings(new LaggedFibonacci(5, 17, 32, List.of()))
                + findings(new LaggedFibonacci(6, 31, 32, List.of())))
        .isEmpty();
    assertThat(findings(new LaggedFibonacci(4, 17, 32, List.of()))).contains("not primitive");
    assertThat(findings(new LaggedFibonacci(1, 2, 8, wholes(0, 0)))).contains("ERROR these stick");
    assertThat(findings(new Lfsr(List.of(), null, Whole.of(0)))).contains("ERROR 0 sticks");
    assertThat(findings(new Lfsr(List.of(4, 2), 1, null))).contains("not primitive");
    assertThat(findings(new Randu(Whole.of(2)))).contains("2^28", "common factor");
    assertThat(findings(new AdditiveCongruential(List.of(), Whole.parse("2^31-1"), List.of())))
        .isEmpty();
  }

  private static GeneratorQuality examine(RandomAlgorithm algorithm, long seed) {
    return GeneratorQuality.of(
        algorithm, algorithm.start(new SplittableRandom(seed)::nextLong), 100_000, 0);
  }

  @Test
  void randuFailsOnlyInThreeDimensions() {
    Randu randu = new Randu(Whole.of(1));
    GeneratorQuality found =
        GeneratorQuality.of(randu, randu.startFromOwnSeed().orElseThrow(), 300_000, 0);
    assertThat(found.cells())
        .extracting(GeneratorQuality.Cells::passes)
        .containsExactly(true, true, false);
    assertThat(found.planes()).contains(new LatticePlanes(9, -6, 1, 15));
  }

  @Test
  void aRegisterShiftedOnceCorrelatesByAHalf() {
    assertThat(
            examine(new Lfsr(List.of(31, 28), 1, null), 1).correlations().get(0).estimate().mean())
        .isCloseTo(0.5, within(0.03));
  }

  @Test
  void goodGeneratorsPassWithUniformPValues() {
    List<GeneratorQuality> all =
        IntStream.range(0, 60)
            .mapToObj(
                i ->
                    examine(
                        List.of(
                                new Xoshiro(),
                                new Mt19937(List.of()),
                                new Cmwc(18_782, Whole.parse("2^32-1"), 4096, List.of()))
                            .get(i % 3),
                        i))
            .toList();
    assertThat(all).allMatch(GeneratorQuality::passes);
    double[] pValues =
        all.stream()
            .flatMapToDouble(
                each ->
                    DoubleStream.of(
                        each.cells().get(2).result().pValue(), each.correlations().get(0).pValue()))
            .toArray();
    assertThat(GoodnessOfFit.kolmogorovSmirnov(pValues, p -> p).pValue()).isGreaterThan(1e-3);
  }
}
