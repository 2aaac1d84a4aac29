package dev.sojourn.experiment.plan;

import dev.sojourn.experiment.results.Figure;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.Scope;
import dev.sojourn.experiment.scenario.Precision;
import dev.sojourn.experiment.scenario.RunSettings;
import dev.sojourn.experiment.scenario.Scenario;
import dev.sojourn.protocols.Datagram;
import dev.sojourn.settings.BitRate;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.text.Decimals;
import dev.sojourn.settings.text.Suggestions;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks how a scenario is to be run, and finds the figures that its precision is about. */
final class RunChecker {
  private static final List<Metric> WITHOUT_INTERVAL_IN_ONE_RUN =
      List.of(
          Metric.IN_FLIGHT, Metric.DELAY_MAX, Metric.COMPLETION, Metric.QUEUE_MAX, Metric.FAIRNESS);

  private RunChecker() {}

  static void check(RunSettings run, Findings findings) {
    if (findings.at("duration").isSound()
        && findings.at("warmup").isSound()
        && run.warmup().nanos() >= run.duration().nanos()) {
      findings
          .at("warmup")
          .error(
              run.warmup()
                  + " leaves nothing to measure, since the duration of "
                  + run.duration()
                  + " includes it");
    }
    if (findings.at("confidence").isSound()
        && (run.confidence().value() == 0 || run.confidence().value() == 1)) {
      findings
          .at("confidence")
          .error("must lie between 0% and 100%, such as 95%, but got " + run.confidence());
    }
    if (!findings.isSound()) {
      return;
    }
    Integer replications = run.replications();
    if (run.method().usesOneRun() && replications != null && replications > 1) {
      findings
          .at("replications")
          .error(run.method() + " uses one long run; remove this, or the method");
    }
    RunSettings.Budget budget = run.budget();
    if (budget != null) {
      checkBudget(run, budget, findings.at("budget"));
    }
  }

  private static void checkBudget(RunSettings run, RunSettings.Budget budget, Findings findings) {
    Integer most = budget.replications();
    Integer fewest = run.replications();
    Time longest = budget.duration();
    if (run.precision().isEmpty()) {
      findings.error(
          "limits the search for a precision, and there is none; add one, or remove this");
    } else if (run.method().usesOneRun() ? most != null : longest != null) {
      findings.error(
          run.method()
              + (most != null
                  ? " lengthens its one run, so limit its duration"
                  : " adds replications, so limit those"));
    } else if ((most != null && fewest != null && most < fewest)
        || (longest != null && longest.nanos() < run.duration().nanos())) {
      findings.error("is less than what the run begins with");
    }
  }

  static List<PrecisionTarget> targets(Scenario scenario, ModelPlan model, Findings findings) {
    Map<Scope, Collection<String>> names = new EnumMap<>(Scope.class);
    Arrays.stream(Scope.values()).forEach(scope -> names.put(scope, model.names(scope)));
    return targets(scenario, names, Optional::of, model, findings);
  }

  /** Takes a scenario with no mistakes elsewhere. */
  static List<PrecisionTarget> targets(
      Scenario scenario,
      Map<Scope, Collection<String>> names,
      Function<String, Optional<String>> linkNamed,
      @Nullable ModelPlan model,
      Findings findings) {
    List<Precision> all = scenario.run().precision();
    return IntStream.range(0, all.size())
        .boxed()
        .flatMap(
            i -> target(all.get(i), scenario, names, linkNamed, model, findings.at(i)).stream())
        .toList();
  }

  private static Optional<PrecisionTarget> target(
      Precision precision,
      Scenario scenario,
      Map<Scope, Collection<String>> names,
      Function<String, Optional<String>> linkNamed,
      @Nullable ModelPlan model,
      Findings findings) {
    Map<Scope, String> named = new EnumMap<>(Scope.class);
    Optional.ofNullable(precision.flow()).ifPresent(name -> named.put(Scope.FLOW, name));
    Optional.ofNullable(precision.link())
        .ifPresent(name -> named.put(Scope.LINK, linkNamed.apply(name).orElse(name)));
    Optional.ofNullable(precision.protocol()).ifPresent(name -> named.put(Scope.PROTOCOL, name));
    Optional.ofNullable(precision.medium()).ifPresent(name -> named.put(Scope.MEDIUM, name));
    Optional.ofNullable(precision.station()).ifPresent(name -> named.put(Scope.STATION, name));
    if (named.size() > 1) {
      findings.error("names several things; give each its own entry in a list");
      return Optional.empty();
    }
    Scope scope = named.keySet().stream().findFirst().orElse(Scope.TOTAL);
    String name = named.getOrDefault(scope, "");
    Collection<String> known =
        scope == Scope.TOTAL ? List.of("") : names.getOrDefault(scope, List.of());
    if (!known.contains(name)) {
      findings.at(scope.toString()).unknown(scope.toString(), name, known);
    }
    Metric metric = Metric.of(scope, precision.metric());
    if (model == null || known.contains(name)) {
      checkMetric(
          metric,
          scope,
          Stream.concat(
                  (model == null ? Metric.builtIn(scope) : model.metricsOf(scope, name)).stream(),
                  FigureChecker.addedTo(scope, name, scenario).stream())
              .toList(),
          scenario,
          findings.at("metric"));
    }
    Probability relative = precision.relative();
    String absolute = precision.absolute();
    PrecisionTarget target =
        new PrecisionTarget(
            new Figure(scope, name, metric),
            relative == null ? 0 : relative.value(),
            absolute == null ? 0 : amount(absolute, metric, findings.at("absolute")));
    if (findings.isSound() && target.halfWidthFor(1) <= 0) {
      findings.error("give a relative or an absolute half-width above zero, as in 'relative: 1%'");
    }
    if (scenario.run().method().usesOneRun()) {
      checkLengthening(target, scenario, findings);
    }
    return Optional.of(target);
  }

  private static void checkLengthening(
      PrecisionTarget target, Scenario scenario, Findings findings) {
    if (target.figure().metric().unit() == Metric.Unit.COUNT && target.relative() == 0) {
      findings.error(
          "a count's absolute error grows as the one run is lengthened; give a relative one");
    }
    scenario.flows().stream()
        .filter(flow -> flow.stop() != null || FlowLifetimes.runsOut(flow))
        .findFirst()
        .ifPresent(
            flow ->
                findings.error(
                    scenario.run().method()
                        + " lengthens its one run, but flow "
                        + flow.name()
                        + " ends; use replications, or let it go on"));
  }

  /** A protocol's or a load's own metrics are only known once it runs. */
  private static void checkMetric(
      Metric metric, Scope scope, List<Metric> certain, Scenario scenario, Findings findings) {
    List<String> builtIn = certain.stream().map(Metric::key).toList();
    boolean mayBeOwn =
        scope == Scope.PROTOCOL
            || scope == Scope.MEDIUM
            || (scope == Scope.FLOW
                && Suggestions.closest(metric.key(), builtIn).isEmpty()
                && scenario.flows().stream()
                    .anyMatch(
                        flow ->
                            !(flow.protocol() instanceof Datagram)
                                || flow.load().kind().opensLanes()));
    if (!builtIn.contains(metric.key()) && !mayBeOwn) {
      findings.unknown("metric", metric.key(), builtIn);
    } else if (scenario.run().method().usesOneRun()
        && WITHOUT_INTERVAL_IN_ONE_RUN.contains(metric)) {
      findings.error("one run gives " + metric + " no interval; use replications");
    }
  }

  private static double amount(String text, Metric metric, Findings findings) {
    try {
      BigDecimal plain = Decimals.parse(text);
      return switch (metric.unit()) {
        case SECONDS -> Time.parse(text).value();
        case BITS_PER_SECOND -> BitRate.parse(text).value();
        case RATIO -> Probability.parse(text).value();
        case COUNT, NUMBER ->
            Optional.ofNullable(plain)
                .orElseThrow(
                    () -> new IllegalArgumentException("'" + text + "' is not a plain number"))
                .doubleValue();
      };
    } catch (IllegalArgumentException wrong) {
      findings.error(String.valueOf(wrong.getMessage()));
      return 0;
    }
  }
}
