package dev.sojourn.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.results.Figure;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.Scope;
import dev.sojourn.experiment.scenario.Flow;
import dev.sojourn.experiment.scenario.IntervalMethod;
import dev.sojourn.experiment.scenario.Precision;
import dev.sojourn.experiment.scenario.RecordSettings;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Repeats each method under many seeds on queues whose figures are known, and prints how often its
 * intervals cover them. A number among the arguments sets the experiments for what follows it. Any
 * other chooses designs by the start of their names, and after an {@code @} a queue by the end of
 * its name: {@code 400 precision 1000 spectral@0.9}.
 */
public final class Coverage {
  private static final double SERVICE_RATE = 100;
  private static final Distribution<Size> SIZE = Distribution.exponential(Size.bytes(10_000));
  private static final int SEEDS_AT_ONCE = 100;

  // Poisson arrivals at twice the service rate, in bursts of 0.2 s with gaps of 0.6 s.
  private static final double PEAK_RATE = 2 * SERVICE_RATE;
  private static final double BURST = 0.2;
  private static final double GAP = 0.6;
  private static final Load BURSTS =
      new BurstGapLoad(
          Distribution.exponential(Time.seconds(BURST)),
          Distribution.exponential(Time.seconds(GAP)),
          Rate.pps(PEAK_RATE),
          null,
          SIZE,
          Spacing.POISSON);

  private static final Figure DELAY = new Figure(Scope.FLOW, "f", Metric.DELAY);
  private static final Figure P99 = new Figure(Scope.FLOW, "f", Metric.DELAY_P99);
  private static final Figure LOSS = new Figure(Scope.FLOW, "f", Metric.LOSS_RATIO);
  private static final Figure WAIT = new Figure(Scope.LINK, "a->b", Metric.WAITING);
  private static final Figure LENGTH = new Figure(Scope.LINK, "a->b", Metric.QUEUE_LENGTH);

  private record Queue(String name, Load load, DropTail room, Map<Figure, Double> truths) {}

  private record Design(
      String name,
      UnaryOperator<ScenarioBuilder> settings,
      List<Queue> queues,
      List<Figure> figures) {
    Design(String name, UnaryOperator<ScenarioBuilder> settings) {
      this(name, settings, unlimitedQueues(), List.of(DELAY, WAIT, LENGTH, P99));
    }
  }

  private record Outcome(Estimate estimate, boolean isWarned) {}

  private Coverage() {}

  public static void main(String[] args) {
    System.out.println(
        "| design | queue | metric | experiments | covers (half-width) | unwarned | they cover |");
    int experiments = 1000;
    boolean hasChosen = false;
    for (String arg : args) {
      if (arg.matches("\\d+")) {
        experiments = Integer.parseInt(arg);
      } else {
        hasChosen = true;
        measureAll(arg, experiments);
      }
    }
    if (!hasChosen) {
      measureAll("", experiments);
    }
  }

  private static void measureAll(String choice, int experiments) {
    String[] parts = choice.split("@", 2);
    for (Design design : designs()) {
      for (Queue queue : design.queues()) {
        if (design.name().startsWith(parts[0])
            && (parts.length == 1 || queue.name().endsWith(parts[1]))) {
          measure(design, queue, experiments);
        }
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
            "lengthening to 5%, batch-means from 500 s",
            run ->
                run.duration(Time.seconds(500))
                    .warmup(Warmup.AUTO)
                    .method(IntervalMethod.BATCH_MEANS)
                    .precision(aim)));
    for (int[] size : new int[][] {{10, 10}, {200, 10}, {10, 100}}) {
      designs.add(
          new Design(
              "percentile, " + size[0] + " × " + size[1] + " s",
              run ->
                  run.replications(size[0])
                      .warmup(Time.seconds(20))
                      .duration(Time.seconds(20 + size[1])),
              unlimitedQueues(),
              List.of(P99)));
    }
    designs.add(
        new Design(
            "loss, 10 × 200 s",
            run -> run.duration(Time.seconds(200)).warmup(Time.seconds(20)),
            List.of(bursty(60), bursty(120), bursty(180)),
            List.of(LOSS)));
    return designs;
  }

  private static List<Queue> unlimitedQueues() {
    return List.of(markovian(0.5), markovian(0.8), markovian(0.9), bursty());
  }

  /** With independent gaps and exponential service, the delay is exponential too. */
  private static Queue unlimited(String name, Load load, double rate, double delay) {
    double wait = delay - 1 / SERVICE_RATE;
    return new Queue(
        name,
        load,
        DropTail.unlimited(),
        Map.of(DELAY, delay, P99, Math.log(100) * delay, WAIT, wait, LENGTH, rate * wait));
  }

  private static Queue markovian(double load) {
    double rate = SERVICE_RATE * load;
    return unlimited(
        "ρ = " + load, new PoissonLoad(Rate.pps(rate), SIZE), rate, 1 / (SERVICE_RATE - rate));
  }

  /**
   * The gaps between arrivals are independent, so the delay follows from the root of s = A(μ(1 -
   * s)), where A is their transform.
   */
  private static Queue bursty() {
    double root = 0;
    for (int i = 0; i < 10_000; i++) {
      double s = SERVICE_RATE * (1 - root);
      root = PEAK_RATE / (PEAK_RATE + s + s / BURST / (s + 1 / GAP));
    }
    return unlimited(
        "bursty", BURSTS, PEAK_RATE * BURST / (BURST + GAP), 1 / (SERVICE_RATE * (1 - root)));
  }

  /** Solves the Markov chain from the full queue down, by the balance across each level. */
  private static Queue bursty(int packets) {
    double inBurst = 1;
    double inGap = 1 / BURST / (SERVICE_RATE + 1 / GAP);
    double inBursts = inBurst;
    for (int level = packets; level >= 0; level--) {
      inBurst = SERVICE_RATE * (inBurst + inGap) / PEAK_RATE;
      inGap = (inBurst / BURST + SERVICE_RATE * inGap) / (SERVICE_RATE + 1 / GAP);
      inBursts += inBurst;
    }
    return new Queue(
        "bursty, " + packets + " packets",
        BURSTS,
        DropTail.ofPackets(packets),
        Map.of(LOSS, 1 / inBursts));
  }

  private static void measure(Design design, Queue queue, int experiments) {
    Map<Figure, List<Outcome>> outcomes = new LinkedHashMap<>();
    for (int first = 1; first <= experiments; first += SEEDS_AT_ONCE) {
      for (PointResult point :
          run(design, queue, first, Math.min(experiments, first + SEEDS_AT_ONCE - 1))) {
        for (Figure figure : design.figures()) {
          String code = figure.equals(P99) ? "few-samples" : "not-steady";
          outcomes
              .computeIfAbsent(figure, unused -> new ArrayList<>())
              .add(
                  new Outcome(
                      point.find(figure).orElseThrow(),
                      point.warnings().stream().anyMatch(warning -> warning.code().equals(code))));
        }
      }
    }
    outcomes.forEach(
        (figure, all) -> {
          double truth = requireNonNull(queue.truths().get(figure));
          List<Outcome> unwarned = all.stream().filter(each -> !each.isWarned()).toList();
          double width =
              all.stream()
                  .mapToDouble(each -> (each.estimate().high() - each.estimate().low()) / 2)
                  .sorted()
                  .toArray()[experiments / 2];
          System.out.printf(
              Locale.ROOT,
              "| %s | %s | %s | %d | %s (%.1f%%) | %d | %s |%n",
              design.name(),
              queue.name(),
              figure.metric(),
              experiments,
              covered(all, truth),
              100 * width / truth,
              unwarned.size(),
              covered(unwarned, truth));
        });
  }

  private static String covered(List<Outcome> outcomes, double truth) {
    long count = outcomes.stream().filter(each -> each.estimate().covers(truth)).count();
    return outcomes.isEmpty()
        ? "-"
        : String.format(Locale.ROOT, "%.1f%%", 100.0 * (double) count / outcomes.size());
  }

  private static List<PointResult> run(Design design, Queue queue, int firstSeed, int lastSeed) {
    Topology link =
        Topology.builder()
            .link("a", "b", LinkSettings.of(Rate.mbps(8), Time.ZERO).withQueue(queue.room()))
            .build();
    return Experiment.sweep(
            "seed",
            IntStream.rangeClosed(firstSeed, lastSeed).boxed().toList(),
            seed ->
                design
                    .settings()
                    .apply(Scenario.on(link).flow(Flow.of("f", "a", "b", queue.load())).seed(seed))
                    .record(RecordSettings.NOTHING)
                    .build())
        .run()
        .points();
  }
}
