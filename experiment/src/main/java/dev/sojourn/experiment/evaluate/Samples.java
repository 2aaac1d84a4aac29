package dev.sojourn.experiment.evaluate;

import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.stats.Estimate;
import dev.sojourn.stats.Fairness;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What one contender did in one case.
 *
 * @param values each quantity in each replication, with NaN where there was none
 */
record Samples(Map<Quantity, List<Double>> values, List<Warning> warnings) {
  private static final Map<Quantity, String> SIZE_CLASSES =
      Map.of(
          Quantity.COMPLETION_10KB, "fct_to_10kb",
          Quantity.COMPLETION_100KB, "fct_to_100kb",
          Quantity.COMPLETION_1MB, "fct_over_100kb");

  static Samples of(Case scenario, PointResult point) {
    int count = point.replications();
    Map<Quantity, List<Double>> values = new EnumMap<>(Quantity.class);
    Estimates link = point.link("a->b");
    List<Estimates> own =
        scenario.flows().stream()
            .filter(flow -> flow.baseline() == null)
            .map(flow -> point.flow(flow.name()))
            .toList();
    values.put(Quantity.QUEUE_DELAY, each(count, i -> valueOf(link, Metric.WAITING, i)));
    values.put(
        Quantity.QUEUE_LOSS,
        each(
            count,
            i -> {
              double drops = valueOf(link, Metric.QUEUE_DROPS, i);
              return drops == 0 ? 0 : drops / (drops + valueOf(link, Metric.PACKETS, i));
            }));
    if (scenario.group() == Group.SHORT) {
      addCompletions(own.get(0), count, values);
    } else {
      addThroughputs(scenario, point, own, values);
    }
    // The warning few-samples is about percentiles, which only some cases report.
    boolean hasPercentile = values.containsKey(Quantity.DELAY_P99);
    return new Samples(
        values,
        point.warnings().stream()
            .filter(each -> hasPercentile || !each.code().equals("few-samples"))
            .toList());
  }

  private static void addCompletions(
      Estimates flow, int count, Map<Quantity, List<Double>> values) {
    SIZE_CLASSES.forEach(
        (quantity, key) ->
            values.put(quantity, each(count, i -> valueOf(flow, Metric.named(key + "_s"), i))));
    values.put(
        Quantity.UNFINISHED,
        each(
            count,
            i -> {
              double unfinished = valueOf(flow, Metric.counted("fct_unfinished"), i);
              return unfinished / (unfinished + valueOf(flow, Metric.counted("fct_count"), i));
            }));
  }

  private static void addThroughputs(
      Case scenario, PointResult point, List<Estimates> own, Map<Quantity, List<Double>> values) {
    int count = point.replications();
    double capacity = scenario.bottleneck().bitsPerSecond();
    double fairShare = capacity / scenario.flows().size();
    IntFunction<DoubleStream> goodputs =
        i -> own.stream().mapToDouble(flow -> valueOf(flow, Metric.GOODPUT, i));
    values.put(Quantity.THROUGHPUT, each(count, i -> goodputs.apply(i).sum()));
    values.put(
        Quantity.UTILIZATION,
        each(count, i -> valueOf(point.total(), Metric.GOODPUT, i) / capacity));
    values.put(
        Quantity.LEAST_SHARE, each(count, i -> goodputs.apply(i).min().orElseThrow() / fairShare));
    if (own.size() > 1) {
      values.put(Quantity.FAIRNESS, each(count, i -> Fairness.jain(goodputs.apply(i).toArray())));
    } else {
      values.put(Quantity.DELAY_P99, each(count, i -> valueOf(own.get(0), Metric.DELAY_P99, i)));
    }
    if (scenario.group() == Group.HARM) {
      // In a case with one flow, that flow stands for the victim when it is alone.
      Estimates victim = point.flow(scenario.flows().get(0).name());
      values.put(Quantity.VICTIM_THROUGHPUT, each(count, i -> valueOf(victim, Metric.GOODPUT, i)));
      values.put(
          Quantity.VICTIM_SHARE, each(count, i -> valueOf(victim, Metric.GOODPUT, i) / fairShare));
      values.put(Quantity.VICTIM_RTT, each(count, i -> valueOf(victim, Metric.named("rtt_s"), i)));
    }
  }

  /**
   * Adds the harm of Ware et al. (HotNets 2019). If a victim gets x alone and y here, that is (x −
   * y) / x for throughput, and (y − x) / y for its round trip.
   */
  Samples withHarm(Samples alone) {
    double[] rates = get(Quantity.VICTIM_THROUGHPUT);
    double[] ratesAlone = alone.get(Quantity.VICTIM_THROUGHPUT);
    double[] rtts = get(Quantity.VICTIM_RTT);
    double[] rttsAlone = alone.get(Quantity.VICTIM_RTT);
    Map<Quantity, List<Double>> more = new EnumMap<>(values);
    more.put(Quantity.THROUGHPUT_HARM, each(rates.length, i -> 1 - rates[i] / ratesAlone[i]));
    more.put(Quantity.DELAY_HARM, each(rtts.length, i -> 1 - rttsAlone[i] / rtts[i]));
    return new Samples(more, warnings);
  }

  double[] get(Quantity quantity) {
    return values.getOrDefault(quantity, List.of()).stream()
        .mapToDouble(Double::doubleValue)
        .toArray();
  }

  private static List<Double> each(int count, IntToDoubleFunction value) {
    return IntStream.range(0, count).mapToDouble(value).boxed().toList();
  }

  /** Results leave out the observations of a metric that never varied. */
  private static double valueOf(Estimates row, Metric metric, int replication) {
    List<Double> varied = row.observations(metric);
    return varied.isEmpty()
        ? row.find(metric).map(Estimate::mean).orElse(Double.NaN)
        : varied.get(replication);
  }
}
