package dev.sojourn.benchmarks;

import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.scenario.Flow;
import dev.sojourn.experiment.scenario.IntervalMethod;
import dev.sojourn.experiment.scenario.Precision;
import dev.sojourn.experiment.scenario.Scenario;
import dev.sojourn.experiment.scenario.ScenarioBuilder;
import dev.sojourn.experiment.scenario.Warmup;
import dev.sojourn.loadgen.BurstGapLoad;
import dev.sojourn.loadgen.Load;
import dev.sojourn.loadgen.PoissonLoad;
import dev.sojourn.loadgen.Spacing;
import dev.sojourn.netmodel.LinkSettings;
import dev.sojourn.netmodel.Topology;
import dev.sojourn.netmodel.queue.DropTail;
import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Rate;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import dev.sojourn.stats.Distribution;
import dev.sojourn.stats.Estimate;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Repeats each method under many seeds on queues whose mean delay is known, and prints how often
 * its interval covers that. The arguments are the number of experiments, and then any methods to
 * keep to.
 */
public final class Coverage {
  private static final double SERVICE_RATE = 100;
  private static final Distribution<Size> SIZE = Distribution.exponential(Size.bytes(10_000));
  private static final int SEEDS_AT_ONCE = 100;

  private record Queue(String name, Load load, double meanDelay) {}

  /** The factor turns the mean delay into the true value of the metric. */
  private record Design(
      String name, UnaryOperator<ScenarioBuilder> settings, Metric metric, double factor) {
    Design(String name, UnaryOperator<ScenarioBuilder> settings) {
      this(name, settings, Metric.DELAY, 1);
    }
  }

  private Coverage() {}

  public static void main(String[] args) {
    int experiments = args.length > 0 ? Integer.parseInt(args[0]) : 1000;
    List<String> wanted = Stream.of(args).skip(1).toList();
    List<Queue> queues = List.of(markovian(0.5), markovian(0.8), markovian(0.9), bursty());
    System.out.println(
        "| method | "
            + queues.stream().map(Queue::name).collect(Collectors.joining(" | "))
            + " | warned |");
    for (Design design : designs()) {
      if (wanted.isEmpty() || wanted.stream().anyMatch(design.name()::startsWith)) {
        System.out.println(row(design, queues, experiments));
      }
    }
  }

  private static List<Design> designs() {
    List<Design> designs = new ArrayList<>();
    designs.add(
        new Design(
            "replications, 10 × 200 s",
            run -> run.duration(Time.seconds(200)).warmup(Warmup.AUTO)));
    designs.add(
        new Design(
            "replications, 10 × 1000 s",
            run -> run.duration(Time.seconds(1000)).warmup(Warmup.AUTO)));
    Precision aim = Precision.ofFlow("f", Metric.DELAY, Probability.percent(5));
    designs.add(
        new Design(
            "precision 5%, replications of 200 s",
            run -> run.duration(Time.seconds(200)).warmup(Warmup.AUTO).precision(aim)));
    for (IntervalMethod method :
        EnumSet.range(IntervalMethod.BATCH_MEANS, IntervalMethod.SPECTRAL)) {
      Warmup warmup = method == IntervalMethod.REGENERATIVE ? Warmup.NONE : Warmup.AUTO;
      designs.add(
          new Design(
              method + ", 2000 s",
              run -> run.duration(Time.seconds(2000)).warmup(warmup).method(method)));
    }
    designs.add(
        new Design(
            "precision 5%, batch-means from 500 s",
            run ->
                run.duration(Time.seconds(500))
                    .warmup(Warmup.AUTO)
                    .method(IntervalMethod.BATCH_MEANS)
                    .precision(aim)));
    for (int[] size : new int[][] {{10, 10}, {200, 10}, {10, 100}}) {
      // With independent gaps and exponential service, the delay is exponential too.
      designs.add(
          new Design(
              "percentile, " + size[0] + " × " + size[1] + " s",
              run ->
                  run.replications(size[0])
                      .warmup(Time.seconds(20))
                      .duration(Time.seconds(20 + size[1])),
              Metric.DELAY_P99,
              Math.log(100)));
    }
    return designs;
  }

  private static Queue markovian(double load) {
    return new Queue(
        "ρ = " + load,
        new PoissonLoad(Rate.pps(SERVICE_RATE * load), SIZE),
        1 / (SERVICE_RATE * (1 - load)));
  }

  /**
   * Poisson arrivals at twice the service rate, in bursts of 0.2 s with gaps of 0.6 s. Their gaps
   * are independent, so the delay follows from the root of s = A(μ(1 - s)), where A is their
   * transform.
   */
  private static Queue bursty() {
    double rate = 2 * SERVICE_RATE;
    double ending = 1 / 0.2;
    double beginning = 1 / 0.6;
    double root = 0;
    for (int i = 0; i < 10_000; i++) {
      double s = SERVICE_RATE * (1 - root);
      root = rate / (rate + s + ending * s / (s + beginning));
    }
    Load load =
        new BurstGapLoad(
            Distribution.exponential(Time.seconds(0.2)),
            Distribution.exponential(Time.seconds(0.6)),
            Rate.pps(rate),
            null,
            SIZE,
            Spacing.POISSON);
    return new Queue("bursty", load, 1 / (SERVICE_RATE * (1 - root)));
  }

  private static String row(Design design, List<Queue> queues, int experiments) {
    StringJoiner row = new StringJoiner(" | ", "| ", " |").add(design.name());
    long warned = 0;
    String code = design.metric().equals(Metric.DELAY) ? "not-steady" : "few-samples";
    for (Queue queue : queues) {
      double truth = design.factor() * queue.meanDelay();
      List<Estimate> delays = new ArrayList<>();
      for (int first = 1; first <= experiments; first += SEEDS_AT_ONCE) {
        for (PointResult point :
            run(design, queue, first, Math.min(experiments, first + SEEDS_AT_ONCE - 1))) {
          delays.add(point.flow("f").get(design.metric()));
          warned +=
              point.warnings().stream().anyMatch(warning -> warning.code().equals(code)) ? 1 : 0;
        }
      }
      double covered =
          (double) delays.stream().filter(delay -> delay.covers(truth)).count() / experiments;
      double width =
          delays.stream()
              .mapToDouble(delay -> (delay.high() - delay.low()) / 2)
              .sorted()
              .toArray()[experiments / 2];
      row.add(String.format(Locale.ROOT, "%.1f%% (%.1f%%)", 100 * covered, 100 * width / truth));
    }
    return row.add(warned + " of " + experiments * queues.size()).toString();
  }

  private static List<PointResult> run(Design design, Queue queue, int firstSeed, int lastSeed) {
    Topology link =
        Topology.builder()
            .link(
                "a", "b", LinkSettings.of(Rate.mbps(8), Time.ZERO).withQueue(DropTail.unlimited()))
            .build();
    return Experiment.sweep(
            "seed",
            IntStream.rangeClosed(firstSeed, lastSeed).boxed().toList(),
            seed ->
                design
                    .settings()
                    .apply(Scenario.on(link).flow(Flow.of("f", "a", "b", queue.load())).seed(seed))
                    .build())
        .run()
        .points();
  }
}
