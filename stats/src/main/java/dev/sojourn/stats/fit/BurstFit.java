package dev.sojourn.stats.fit;

import dev.sojourn.stats.GoodnessOfFit;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Bursts and silences found in the gaps between messages. Times are in the unit of the gaps.
 *
 * @param spacing the mean gap within a burst
 * @param isEven whether those gaps are even, and not exponential
 */
public record BurstFit(Model burst, Model silence, double spacing, boolean isEven, double pValue) {
  /** A gap this many times the usual one holds a silence. */
  private static final double LONG = 1.5;

  /** Even gaps stay within this share of the usual one. */
  private static final double JITTER = 0.1;

  private static final int SIMULATED_SILENCES = 20_000;

  /** Takes the gaps' own ranking, and returns nothing for traffic that is not bursty. */
  public static Optional<BurstFit> of(double[] gaps, List<Fitted> ranked) {
    SortedSample data = SortedSample.of(gaps);
    double median = data.sorted[data.size / 2];
    double[] even =
        Arrays.stream(gaps).filter(gap -> Math.abs(gap - median) <= JITTER * median).toArray();
    // A constant-rate source has almost no gaps far below its median.
    long hurried = Arrays.stream(gaps).filter(gap -> gap < median / LONG).count();
    if (median > 0
        && hurried <= gaps.length / 100
        && 2 * even.length >= gaps.length
        && Arrays.stream(gaps).filter(gap -> gap > LONG * median).count() > SampleFit.FEWEST) {
      return Optional.of(even(gaps, median));
    }
    return ranked.stream()
        .filter(
            fit ->
                fit.model().type().equals("hyperexponential")
                    && data.variance > 1.2 * data.mean * data.mean)
        .findFirst()
        .map(fit -> interruptedPoisson(HyperexponentialFit.fit(data), fit.pValue()));
  }

  /** Poisson arrivals that exponential silences interrupt have exactly these gaps (Kuczura). */
  private static BurstFit interruptedPoisson(HyperexponentialFit phases, double pValue) {
    double fast = 1 / phases.shortMean();
    double slow = 1 / phases.longMean();
    double rate = phases.share() * fast + (1 - phases.share()) * slow;
    double ending = phases.share() * (1 - phases.share()) * (fast - slow) * (fast - slow) / rate;
    return new BurstFit(
        exponential(1 / ending), exponential(rate / (fast * slow)), 1 / rate, false, pValue);
  }

  /** Returns the gaps that hold a silence. */
  public double[] longGaps(double[] gaps) {
    return Arrays.stream(gaps).filter(gap -> gap > LONG * spacing).toArray();
  }

  /** Prefers the Markov source, and else fits the bursts and the silences as they were seen. */
  private static BurstFit even(double[] gaps, double usual) {
    int[] breaks = IntStream.range(0, gaps.length).filter(i -> gaps[i] > LONG * usual).toArray();
    double[] messages =
        IntStream.range(1, breaks.length).mapToDouble(i -> breaks[i] - breaks[i - 1]).toArray();
    BurstFit markov = markov(gaps, usual, messages);
    if (markov.pValue >= Fitted.LEVEL) {
      return markov;
    }
    double[] silences = Arrays.stream(breaks).mapToDouble(i -> gaps[i] - usual).toArray();
    double[] bursts = Arrays.stream(messages).map(count -> count * usual).toArray();
    List<Fitted> ofSilences = SampleFit.rank(silences);
    List<Fitted> ofBursts = SampleFit.rank(bursts);
    return new BurstFit(
        SampleFit.bestOrEmpirical(ofBursts, bursts),
        SampleFit.bestOrEmpirical(ofSilences, silences),
        usual,
        true,
        Math.min(pValueOfBest(ofSilences), pValueOfBest(ofBursts)));
  }

  /**
   * Several bursts may end within one gap, so their rate comes from the share of gaps with none.
   * The silences then follow from the mean rate, which is kept. The test is against a simulation of
   * that.
   */
  private static BurstFit markov(double[] gaps, double usual, double[] messages) {
    double jitter = Math.min(JITTER * usual, usual - Arrays.stream(gaps).min().orElseThrow());
    double endsPerGap =
        -Math.log(
            (double) Arrays.stream(gaps).filter(gap -> gap <= usual + jitter).count()
                / gaps.length);
    double meanSilence = (Arrays.stream(gaps).average().orElseThrow() - usual) / endsPerGap;
    // Silences this short would hardly ever make the long gaps that were seen.
    if (!(meanSilence > JITTER * usual)) {
      return new BurstFit(exponential(usual), exponential(usual), usual, true, 0);
    }
    UniformRandomProvider random = new SplitMix64(1);
    ZigguratSampler.Exponential unit = ZigguratSampler.Exponential.of(random);
    double[] simulatedGaps = new double[SIMULATED_SILENCES];
    double[] simulatedMessages = new double[SIMULATED_SILENCES];
    double burstLeft = unit.sample() / endsPerGap;
    for (int i = 0; i < SIMULATED_SILENCES; ) {
      simulatedMessages[i] += Math.ceil(burstLeft);
      simulatedGaps[i] = usual;
      for (burstLeft -= Math.ceil(burstLeft);
          burstLeft <= 0;
          burstLeft += unit.sample() / endsPerGap) {
        simulatedGaps[i] += meanSilence * unit.sample();
      }
      i += simulatedGaps[i] > LONG * usual ? 1 : 0;
    }
    double[] longGaps = Arrays.stream(gaps).filter(gap -> gap > LONG * usual).toArray();
    double pValue =
        Math.min(
            GoodnessOfFit.kolmogorovSmirnov(longGaps, simulatedGaps).pValue(),
            GoodnessOfFit.kolmogorovSmirnov(messages, simulatedMessages).pValue());
    return new BurstFit(
        exponential(usual / endsPerGap), exponential(meanSilence), usual, true, pValue);
  }

  private static double pValueOfBest(List<Fitted> ranked) {
    return ranked.isEmpty() ? 0 : ranked.get(0).pValue();
  }

  private static Model exponential(double mean) {
    return Model.of("exponential", "mean", Model.amount(mean));
  }
}
