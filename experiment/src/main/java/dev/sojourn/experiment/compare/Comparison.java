package dev.sojourn.experiment.compare;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.sojourn.experiment.document.RecordJson;
import dev.sojourn.experiment.results.Figure;
import dev.sojourn.experiment.results.Metric;
import dev.sojourn.experiment.results.PointResult;
import dev.sojourn.experiment.results.RunFacts;
import dev.sojourn.experiment.results.Scope;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.stats.Difference;
import dev.sojourn.stats.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Differences between pairs of points. Each interval is widened, so that all of them hold together
 * at the confidence level.
 *
 * @param tests how many intervals that allows for
 */
public record Comparison(
    List<Match> matches, double confidence, int tests, List<Warning> warnings) {
  /** What is compared unless something else is asked for. */
  public static final List<Metric> DEFAULT_METRICS =
      List.of(Metric.GOODPUT, Metric.DELAY, Metric.DELAY_P99, Metric.LOSS_RATIO, Metric.COMPLETION);

  private static final double NOTABLE_LOSS = 0.02;

  /** A point, and the baseline that it is compared with. */
  public record Pair(Side baseline, Side other) {}

  /** Two sets of points by their files' names, as {@link Side#byFile} gives them. */
  public record SetPair(Map<String, Side> baseline, Map<String, Side> other) {}

  /** What was found for one pair. */
  public record Match(String baseline, String other, List<Contrast> contrasts) {}

  /** Compares some figures in each pair. A figure that neither point has is left out. */
  public static Comparison of(List<Pair> pairs, List<Figure> figures, double confidence) {
    return together(
        level -> matches(pairs, figures, level),
        confidence,
        pairs.stream().flatMap(pair -> doubts(pair, figures)));
  }

  /**
   * Compares some figures across the files of each pair of sets. Each file that both sets have is
   * one paired observation, so an interval says what further files of the same kind would show.
   *
   * @throws IllegalArgumentException if two sets have fewer than two files in common
   */
  public static Comparison acrossFiles(
      List<SetPair> pairs, List<Figure> figures, double confidence) {
    List<FileContrasts> sets = pairs.stream().map(FileContrasts::new).toList();
    return together(
        level -> sets.stream().map(each -> each.match(figures, level)).toList(),
        confidence,
        sets.stream().flatMap(each -> each.doubts(figures)));
  }

  private static Comparison together(
      DoubleFunction<List<Match>> matchesAt, double confidence, Stream<Warning> doubts) {
    int tests =
        (int)
            matchesAt.apply(confidence).stream()
                .flatMap(match -> match.contrasts().stream())
                .filter(
                    contrast ->
                        contrast.difference() != null
                            && contrast.difference().absolute().halfWidth() > 0)
                .count();
    return new Comparison(
        matchesAt.apply(Difference.confidenceOfEach(confidence, tests)),
        confidence,
        tests,
        doubts.distinct().toList());
  }

  private static List<Match> matches(List<Pair> pairs, List<Figure> figures, double confidence) {
    return pairs.stream()
        .map(
            pair ->
                new Match(
                    pair.baseline().label(),
                    pair.other().label(),
                    figures.stream()
                        .map(
                            figure ->
                                Contrasts.of(
                                    figure,
                                    pair.baseline().point(),
                                    pair.other().point(),
                                    confidence))
                        .filter(
                            contrast ->
                                !Double.isNaN(contrast.baseline())
                                    || !Double.isNaN(contrast.other()))
                        .toList()))
        .toList();
  }

  private static Stream<Warning> doubts(Pair pair, List<Figure> figures) {
    return Stream.concat(
        Stream.of(pair.baseline(), pair.other())
            .flatMap(
                side ->
                    spoiling(side)
                        .map(
                            warning ->
                                new Warning(
                                    warning.code(), side.label() + ": " + warning.message()))),
        unlikenesses(pair, figures));
  }

  /** Returns the warnings of a point that make a comparison with it doubtful. */
  static Stream<Warning> spoiling(Side side) {
    Set<String> spoiling =
        Set.of(
            "not-steady",
            "too-short",
            "unfinished",
            "one-draw",
            "heavy-tail",
            "equal-paths",
            "failed",
            "impossible");
    return side.point().warnings().stream().filter(warning -> spoiling.contains(warning.code()));
  }

  static Stream<Warning> unlikenesses(Pair pair, List<Figure> figures) {
    List<Warning> doubts = new ArrayList<>();
    if (!pair.baseline().point().flows().keySet().equals(pair.other().point().flows().keySet())) {
      doubts.add(
          new Warning(
              "unlike",
              pair.baseline().label()
                  + " and "
                  + pair.other().label()
                  + " have different flows, and only flows of one name share random numbers"));
    }
    if (figures.stream()
        .anyMatch(
            figure ->
                figure.metric().unit() == Metric.Unit.COUNT
                    && lengthOf(pair.baseline(), figure) != lengthOf(pair.other(), figure))) {
      doubts.add(
          new Warning(
              "unlike",
              pair.baseline().label()
                  + " and "
                  + pair.other().label()
                  + " were measured for different times, so their counts differ by that alone;"
                  + " compare rates, or give both one warm-up and duration"));
    }
    boolean hasDelay =
        figures.stream().anyMatch(figure -> figure.metric().key().startsWith("delay_"));
    if (hasDelay && (pair.baseline().saturates() || pair.other().saturates())) {
      doubts.add(
          new Warning(
              "unlike",
              "a saturating load makes a message only when its sender takes one, so a protocol that"
                  + " takes few shows little delay; to compare delays, offer both one load, such as"
                  + " poisson"));
    }
    if (figures.stream()
        .anyMatch(
            figure ->
                figure.metric().key().startsWith("delay_")
                    && Math.abs(lossOf(pair.baseline(), figure) - lossOf(pair.other(), figure))
                        > NOTABLE_LOSS)) {
      doubts.add(
          new Warning(
              "unlike",
              "delays count only the messages that were delivered, and the share that was lost"
                  + " differs, so less delay need not be better"));
    }
    return doubts.stream();
  }

  private static double lossOf(Side side, Figure beside) {
    return side.point()
        .find(new Figure(Scope.TOTAL, "", Metric.LOSS_RATIO, beside.window()))
        .map(Estimate::mean)
        .orElse(0.0);
  }

  /** Returns the nanoseconds over which a figure was measured. */
  private static long lengthOf(Side side, Figure figure) {
    PointResult point = side.point();
    RunFacts run =
        (point.windows().containsKey(figure.window()) ? point.during(figure.window()) : point)
            .run();
    return run.duration().nanos() - run.warmup().nanos();
  }

  /** Returns what {@code sojourn compare --json} prints. */
  public String toJson() {
    record Json(
        double confidence, int tests, List<ContrastJson> comparisons, List<Warning> warnings) {}
    List<ContrastJson> all =
        matches.stream()
            .flatMap(match -> match.contrasts().stream().map(each -> ContrastJson.of(match, each)))
            .toList();
    return RecordJson.write(new Json(confidence, tests, all, warnings));
  }

  private record ContrastJson(
      String baseline,
      String other,
      @JsonInclude(JsonInclude.Include.NON_EMPTY) String window,
      Scope scope,
      String name,
      String metric,
      double baselineMean,
      double otherMean,
      String basis,
      Optional<Estimate> difference,
      Optional<Estimate> relative,
      boolean shown,
      @JsonInclude(JsonInclude.Include.NON_NULL) Contrast.@Nullable PerFile files) {
    static ContrastJson of(Match match, Contrast contrast) {
      Optional<Difference> difference = Optional.ofNullable(contrast.difference());
      return new ContrastJson(
          match.baseline(),
          match.other(),
          contrast.figure().window(),
          contrast.figure().scope(),
          contrast.figure().name(),
          contrast.figure().metric().key(),
          contrast.baseline(),
          contrast.other(),
          contrast.basis().name().toLowerCase(Locale.ROOT),
          difference.map(Difference::absolute),
          difference.map(Difference::relative).filter(Estimate::hasInterval),
          contrast.isShown(),
          contrast.files());
    }
  }
}
