package dev.sojourn.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sojourn.engine.Simulation;
import dev.sojourn.netmodel.fault.Channel;
import dev.sojourn.netmodel.fault.Fault;
import dev.sojourn.netmodel.fault.Transit;
import dev.sojourn.settings.Probability;
import dev.sojourn.stats.Tally;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GilbertElliottTest {
  /** The chain as it is defined: one draw for the error and one for the state, at every step. */
  private static final class StepByStep {
    final TwoStateChain chain;
    final SplittableRandom random;
    boolean isBad;

    StepByStep(TwoStateChain chain, long seed) {
      this.chain = chain;
      this.random = new SplittableRandom(seed);
      this.isBad =
          random.nextDouble() * (chain.goodToBad() + chain.badToGood()) < chain.goodToBad();
    }

    long errorsIn(int steps) {
      long errors = 0;
      for (int i = 0; i < steps; i++) {
        errors += random.nextDouble() < (isBad ? chain.errorInBad() : chain.errorInGood()) ? 1 : 0;
        isBad ^= random.nextDouble() < (isBad ? chain.badToGood() : chain.goodToBad());
      }
      return errors;
    }
  }

  private static final class Probe implements Transit {
    final int bytes;
    long errors;

    Probe(int bytes) {
      this.bytes = bytes;
    }

    @Override
    public int bytes() {
      return bytes;
    }

    @Override
    public long sentAt() {
      return 0;
    }

    @Override
    public long arrivesAt() {
      return 0;
    }

    @Override
    public void delay(long nanos) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void duplicate(long nanosLater) {
      throw new UnsupportedOperationException();
    }

    @Override
    public void lose() {
      errors = 1;
    }

    @Override
    public void corrupt(long wrongBits) {
      errors = wrongBits;
    }
  }

  private static LongSupplier errorsPerPacket(Fault fault, int bytes, int replication) {
    Channel channel = fault.open(new Simulation(1, replication).random("fault"));
    return () -> {
      Probe packet = new Probe(bytes);
      channel.affect(packet);
      return packet.errors;
    };
  }

  /**
   * Per packet: loss, loss after a clean one, errors, and squared errors. Short runs test the start
   * too.
   */
  private static List<Tally> measure(IntFunction<LongSupplier> open) {
    List<Tally> tallies = Stream.generate(Tally::new).limit(4).toList();
    for (int replication = 0; replication < 4000; replication++) {
      long[] errors = LongStream.generate(open.apply(replication)).limit(41).toArray();
      double[] sums = new double[4];
      for (int i = 0; i < 40; i++) {
        sums[0] += errors[i] > 0 ? 1 : 0;
        sums[1] += errors[i] == 0 && errors[i + 1] > 0 ? 1 : 0;
        sums[2] += (double) errors[i];
        sums[3] += (double) (errors[i] * errors[i]);
      }
      IntStream.range(0, 4).forEach(i -> tallies.get(i).add(sums[i] / 40));
    }
    return tallies;
  }

  private static double tolerance(Tally tally) {
    return 4 * tally.standardDeviation() / Math.sqrt((double) tally.count()) + 1e-12;
  }

  @ParameterizedTest
  @CsvSource({
    "BIT,0.001,0.2,0.0005,0.3",
    "BIT,0.0005,0.002,0,0.4",
    "BIT,0.002,1,0,1",
    "BIT,1,1,0.001,0.004",
    "BIT,0,0.5,0.003,1",
    "BIT,0.3,0,0,0.002",
    "PACKET,0.02,0.25,0,1",
    "PACKET,0.1,0.3,0.05,0.6",
    "PACKET,1,0.5,0,1"
  })
  void agreesWithTheStepByStepChainAndWithItsOwnFormulas(
      GilbertElliott.Step unit, double p, double r, double inGood, double inBad) {
    int bytes = 25;
    int steps = unit == GilbertElliott.Step.BIT ? 8 * bytes : 1;
    TwoStateChain chain = new TwoStateChain(p, r, inGood, inBad);
    List<Tally> fast =
        measure(i -> errorsPerPacket(GilbertElliott.of(unit, p, r, inGood, inBad), bytes, i));
    List<Tally> slow =
        measure(
            i -> {
              StepByStep reference = new StepByStep(chain, i);
              return () -> reference.errorsIn(steps);
            });

    for (int i = 0; i < fast.size(); i++) {
      assertThat(fast.get(i).mean())
          .isCloseTo(
              slow.get(i).mean(),
              within(Math.hypot(tolerance(fast.get(i)), tolerance(slow.get(i)))));
    }
    TwoStateChain.Damage implied = chain.overBlocksOf(steps);
    assertThat(slow.get(0).mean()).isCloseTo(implied.share(), within(tolerance(slow.get(0))));
    assertThat(slow.get(1).mean())
        .isCloseTo(implied.share() / implied.meanRun(), within(tolerance(slow.get(1))));
  }

  @Test
  void drawsFollowStateChangesAndNotBitsOrErrors() {
    AtomicLong draws = new AtomicLong();
    SplittableRandom source = new SplittableRandom(1);
    RandomGenerator counting =
        () -> {
          draws.incrementAndGet();
          return source.nextLong();
        };
    GilbertElliottProcess process =
        new GilbertElliottProcess(new TwoStateChain(1e-9, 1e-9, 0.001, 0.3), counting);

    assertThat(LongStream.range(0, 100).map(unused -> process.errorsIn(8_000_000_000L)).sum())
        .isGreaterThan(1_000_000_000L);
    assertThat(draws.get()).isLessThan(2000);
  }

  @Test
  void saysWhatItsSettingsImply() {
    assertThat(GilbertElliott.ofLoss(Probability.percent(5), 4).implications(1000))
        .contains("loses 5% of packets in bursts of 4 on average");
    assertThat(GilbertElliott.of(GilbertElliott.Step.PACKET, 0, 1, 0, 1).implications(1000))
        .contains("loses 0% of packets");
    assertThat(
            GilbertElliott.of(GilbertElliott.Step.BIT, 0, 1, 1e-15, 1)
                .implications(1000)
                .orElseThrow())
        .contains("8e-10% of 1000 B packets");
  }

  @Test
  void independentLossAtAHigherChanceIncludesThatAtALowerOne() {
    int packets = 100_000;
    long[] low =
        LongStream.generate(errorsPerPacket(new Loss(Probability.of(0.1)), 1, 0))
            .limit(packets)
            .toArray();
    long[] high =
        LongStream.generate(errorsPerPacket(new Loss(Probability.of(0.2)), 1, 0))
            .limit(packets)
            .toArray();
    assertThat((double) LongStream.of(low).sum())
        .isCloseTo(0.1 * packets, within(4 * Math.sqrt(packets * 0.1 * 0.9)));
    assertThat(IntStream.range(0, packets).filter(i -> low[i] > high[i])).isEmpty();
  }
}
