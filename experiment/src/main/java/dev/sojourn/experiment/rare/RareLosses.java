package dev.sojourn.experiment.rare;

import static java.util.Objects.requireNonNull;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import dev.sojourn.engine.Simulation;
import dev.sojourn.experiment.plan.Plan;
import dev.sojourn.experiment.plan.PrecisionTarget;
import dev.sojourn.experiment.plan.RareEventPlan;
import dev.sojourn.experiment.plan.RareEventPlan.RoutedFlow;
import dev.sojourn.experiment.results.Figure;
import dev.sojourn.experiment.results.Scope;
import dev.sojourn.experiment.scenario.RunSettings;
import dev.sojourn.netmodel.layout.Direction;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Samples the drops of the links behind a plan's precision, and turns them into its figures. */
public final class RareLosses {
  /** A link whose loss is rarer than another's by e to this power is left out. */
  private static final double NEGLIGIBLE = 30;

  /** The squares of rarer losses would not fit in a double. */
  private static final double MOST_EXPONENT = 300;

  /** In one replication. */
  private static final double MOST_EVENTS = 6e6;

  /**
   * Tuning depends on the plan alone, so it makes no difference which thread does it, or how often.
   */
  private static final Cache<Plan, RareLosses> TUNED =
      CacheBuilder.newBuilder().weakKeys().softValues().build();

  private final RareEventPlan rare;
  private final Map<Direction, Tilts> tilts = new HashMap<>();
  private final Map<Direction, Tuning> tunings = new LinkedHashMap<>();
  private final Map<Direction, Double> lengths = new HashMap<>();

  /** By figure, whether all the links that matter to it are sampled. */
  private final boolean[] isCovered;

  private RareLosses(Plan plan, Runnable pulse) {
    rare = RareEventPlan.of(plan);
    Simulation streams = new Simulation(plan.seed(), 2 * RunSettings.MOST_REPLICATIONS);
    for (Direction link : rare.linksBehind(rare.figures.get(0))) {
      Subnetwork network = new Subnetwork(plan, rare, link);
      pulse.run();
      if (!network.neverQueues()) {
        tilts.put(link, new Tilts(network));
      }
    }
    for (PrecisionTarget target : plan.targets()) {
      for (Direction link : linksThatMatter(target.figure())) {
        tunings.computeIfAbsent(
            link,
            unused ->
                new Tuning(
                    rare, requireNonNull(tilts.get(link)), streams.random(link.name()), pulse));
      }
    }
    plan.targets().forEach(this::allot);
    isCovered = new boolean[rare.figures.size()];
    for (int i = 0; i < isCovered.length; i++) {
      isCovered[i] = tunings.keySet().containsAll(linksThatMatter(rare.figures.get(i)));
    }
  }

  private List<Direction> linksThatMatter(Figure figure) {
    List<Direction> links = rare.linksBehind(figure).stream().filter(tilts::containsKey).toList();
    double least = links.stream().mapToDouble(this::exponent).min().orElse(0);
    // The exponent is only a guide, so with several queues in play each one is given the benefit.
    return links.stream()
        .filter(link -> exponent(link) <= Math.min(MOST_EXPONENT, 2 * least + NEGLIGIBLE))
        .toList();
  }

  private double exponent(Direction link) {
    return requireNonNull(tilts.get(link)).exponent;
  }

  private static int column(Figure figure, Tuning tuning) {
    List<String> names = tuning.tilts.network.flows.stream().map(RoutedFlow::name).toList();
    return figure.scope() == Scope.FLOW ? names.indexOf(figure.name()) : names.size();
  }

  /** Makes each link's sample long enough for about ten replications to reach a precision. */
  private void allot(PrecisionTarget target) {
    List<Direction> links = linksThatMatter(target.figure());
    List<Tuning> all = links.stream().map(link -> requireNonNull(tunings.get(link))).toList();
    double rate =
        all.stream()
            .mapToDouble(each -> each.pilot.sums[column(target.figure(), each)] / each.pilotNanos)
            .sum();
    double error = rate * (target.relative() > 0 ? Math.min(0.06, target.relative()) : 0.06);
    for (int i = 0; i < all.size(); i++) {
      Tuning each = all.get(i);
      double perEvent = each.pilotNanos / each.pilot.events();
      double variance = each.pilot.squares[column(target.figure(), each)] / each.pilotNanos;
      double wanted = rate > 0 ? all.size() * variance / (error * error) : 0;
      double most = MOST_EVENTS / all.size() * perEvent;
      lengths.merge(
          links.get(i),
          Math.max(each.leastNanos, Math.min(most, Math.max(wanted, most / 100))),
          Math::max);
    }
  }

  /**
   * Returns one replication's sample: for each of {@link RareEventPlan#figures} its value, or NaN,
   * and then the sum of the squares of each cycle's part in it.
   *
   * @param pulse is called every few milliseconds, and may throw to abandon the work
   */
  public static double[] sample(
      Plan plan, Simulation simulation, long windowNanos, Runnable pulse) {
    RareLosses tuned = TUNED.getIfPresent(plan);
    if (tuned == null) {
      tuned = new RareLosses(plan, pulse);
      TUNED.put(plan, tuned);
    }
    return tuned.sample(simulation, windowNanos, pulse);
  }

  private double[] sample(Simulation simulation, long windowNanos, Runnable pulse) {
    double[] values = new double[2 * rare.figures.size()];
    tunings.forEach(
        (link, tuning) -> {
          double nanos = requireNonNull(lengths.get(link));
          Sampler sampler =
              new Sampler(tuning, simulation.random("rare-event\0" + link.name()), pulse);
          sampler.run(nanos, Double.POSITIVE_INFINITY);
          for (int i = 0; i < rare.figures.size(); i++) {
            Figure figure = rare.figures.get(i);
            int column = column(figure, tuning);
            if (column >= 0
                && (figure.scope() != Scope.LINK || figure.name().equals(link.name()))) {
              double scale =
                  (figure.scope() == Scope.LINK
                          ? (double) windowNanos
                          : 1 / messagesPerNano(figure))
                      / nanos;
              values[2 * i] += scale * sampler.sums[column];
              values[2 * i + 1] += scale * scale * sampler.squares[column];
            }
          }
        });
    for (int i = 0; i < isCovered.length; i++) {
      values[2 * i] = isCovered[i] ? values[2 * i] : Double.NaN;
    }
    return values;
  }

  private double messagesPerNano(Figure figure) {
    return rare.flows.stream()
        .filter(flow -> figure.scope() == Scope.TOTAL || flow.name().equals(figure.name()))
        .mapToDouble(flow -> flow.arrivals().messagesPerNano)
        .sum();
  }
}
