package dev.sojourn.benchmarks;

import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.scenario.Flow;
import dev.sojourn.experiment.scenario.IntervalMethod;
import dev.sojourn.experiment.scenario.Precision;
import dev.sojourn.experiment.scenario.Scenario;
import dev.sojourn.loadgen.BurstGapLoad;
import dev.sojourn.loadgen.Load;
import dev.sojourn.loadgen.PoissonLoad;
import dev.sojourn.loadgen.RenewalLoad;
import dev.sojourn.loadgen.Spacing;
import dev.sojourn.netmodel.LinkSettings;
import dev.sojourn.netmodel.Topology;
import dev.sojourn.netmodel.queue.DropTail;
import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Rate;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import dev.sojourn.stats.Distribution;
import dev.sojourn.stats.Erlang;
import dev.sojourn.stats.Estimate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Repeats the rare-event method under many seeds on queues whose loss follows from an exact chain,
 * and prints how often its interval covers that. The argument is the number of experiments.
 */
public final class RareCoverage {
  private static final double SERVICE_RATE = 100;
  private static final Distribution<Size> SIZE = Distribution.exponential(Size.bytes(10_000));

  /** The places include the one in service. */
  private record Queue(String name, Load load, int places, double loss) {}

  private RareCoverage() {}

  public static void main(String[] args) {
    int experiments = Integer.parseInt(args[0]);
    System.out.println("| queue | exact loss | covered | mean over exact | warned |");
    for (Queue queue :
        List.of(
            constant(0.8, 45),
            markovian(0.02, 7),
            markovian(0.8, 86),
            bursty(100),
            erlang(0.7, 45),
            constant(0.1, 5))) {
      List<PointResult> points = run(queue, experiments);
      List<Estimate> losses =
          points.stream().map(point -> point.total().get(Metric.LOSS_RATIO)).toList();
      System.out.printf(
          Locale.ROOT,
          "| %s | %.2e | %.1f%% | %.3f | %d |%n",
          queue.name(),
          queue.loss(),
          100.0
              * (double) losses.stream().filter(loss -> loss.covers(queue.loss())).count()
              / experiments,
          losses.stream().mapToDouble(Estimate::mean).average().orElseThrow() / queue.loss(),
          points.stream()
              .filter(
                  point ->
                      point.warnings().stream()
                          .anyMatch(
                              each ->
                                  List.of("uneven-weights", "not-precise").contains(each.code())))
              .count());
    }
  }

  private static Queue markovian(double load, int places) {
    return new Queue(
        "M/M/1/" + places + ", ρ = " + load,
        new PoissonLoad(Rate.pps(SERVICE_RATE * load), SIZE),
        places,
        (1 - load) * Math.pow(load, places) / (1 - Math.pow(load, places + 1)));
  }

  /** The chain at departures, by level crossings, which only add positive terms. */
  private static Queue constant(double load, int places) {
    double[] arrive = new double[200];
    Arrays.setAll(arrive, n -> n == 0 ? Math.exp(-load) : arrive[n - 1] * load / n);
    IntToDoubleFunction over = n -> Arrays.stream(arrive, n + 1, arrive.length).sum();
    double[] left = new double[places];
    Arrays.setAll(
        left,
        n ->
            n == 0
                ? 1
                : IntStream.range(0, n)
                        .mapToDouble(i -> left[i] * over.applyAsDouble(n - Math.max(i, 1)))
                        .sum()
                    / arrive[0]);
    double lost =
        IntStream.range(0, places)
                .mapToDouble(
                    i ->
                        left[i]
                            * IntStream.range(places - Math.max(i, 1), 199).mapToDouble(over).sum())
                .sum()
            / Arrays.stream(left).sum();
    return new Queue(
        "M/D/1/" + places + ", ρ = " + load,
        PoissonLoad.of(Rate.pps(SERVICE_RATE * load), Size.bytes(10_000)),
        places,
        lost / (1 + lost));
  }

  private static Queue erlang(double load, int places) {
    double stage = 2 * SERVICE_RATE * load;
    return new Queue(
        "E2/M/1/" + places + ", ρ = " + load,
        new RenewalLoad(new Erlang<>(Time.seconds(2 / stage), 2), SIZE),
        places,
        lossOfTwoPhases(places, stage, 0, stage, 0));
  }

  private static Queue bursty(int places) {
    Load load =
        new BurstGapLoad(
            Distribution.exponential(Time.seconds(0.05)),
            Distribution.exponential(Time.seconds(0.15)),
            Rate.pps(200),
            null,
            SIZE,
            Spacing.POISSON);
    return new Queue(
        "MMPP/M/1/" + places + ", ρ = 0.5",
        load,
        places,
        lossOfTwoPhases(places, 1 / 0.15, 1 / 0.05, 200, 1));
  }

  /**
   * Solves the chain of a queue whose arrivals come in the second of two phases, by Grassmann,
   * Taksar and Heyman's elimination.
   */
  private static double lossOfTwoPhases(
      int places, double onward, double back, double arrivals, int phaseAfterArrival) {
    int count = 2 * places + 2;
    double[][] rates = new double[count][count];
    for (int first = 0; first < count; first += 2) {
      rates[first][first + 1] = onward;
      rates[first + 1][first] = back;
      rates[first + 1][Math.min(first + 2, count - 2) + phaseAfterArrival] += arrivals;
      if (first > 0) {
        rates[first][first - 2] = SERVICE_RATE;
        rates[first + 1][first - 1] = SERVICE_RATE;
      }
    }
    for (int last = count - 1; last > 0; last--) {
      double leaving = Arrays.stream(rates[last], 0, last).sum();
      for (int from = 0; from < last; from++) {
        rates[from][last] /= leaving;
        for (int to = 0; to < last; to++) {
          rates[from][to] += rates[from][last] * rates[last][to];
        }
      }
    }
    double[] shares = new double[count];
    Arrays.setAll(
        shares,
        to ->
            to == 0
                ? 1
                : IntStream.range(0, to).mapToDouble(from -> shares[from] * rates[from][to]).sum());
    return shares[count - 1]
        / IntStream.rangeClosed(0, places).mapToDouble(level -> shares[2 * level + 1]).sum();
  }

  private static List<PointResult> run(Queue queue, int experiments) {
    Topology link =
        Topology.builder()
            .link(
                "a",
                "b",
                LinkSettings.of(Rate.mbps(8), Time.ZERO)
                    .withQueue(DropTail.ofPackets(queue.places() - 1)))
            .build();
    return Experiment.sweep(
            "seed",
            IntStream.rangeClosed(1, experiments).boxed().toList(),
            seed ->
                Scenario.on(link)
                    .flow(Flow.of("f", "a", "b", queue.load()))
                    .seed(seed)
                    .duration(Time.seconds(1))
                    .method(IntervalMethod.RARE_EVENT)
                    .precision(Precision.ofFlow("f", Metric.LOSS_RATIO, Probability.percent(10)))
                    .build())
        .run()
        .points();
  }
}
