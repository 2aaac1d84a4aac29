package dev.sojourn.experiment.data;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.sojourn.experiment.document.RecordJson;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.stats.TestResult;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Models for some data.
 *
 * @param candidates those for the data as a whole, best first
 * @param standIn where nothing fits, a model made of the data's own distribution
 * @param parts the rankings of a trace's "gaps" and "sizes"
 * @param comparisons two-sample tests, by what they compare
 * @param key the key of a scenario under which a candidate goes, or empty for a distribution
 * @param verdict what the tests say, in sentences
 * @param warnings reasons not to trust the best candidate, and what was assumed
 */
public record FitReport(
    long records,
    List<Candidate> candidates,
    Optional<Map<String, Object>> standIn,
    Map<String, List<Candidate>> parts,
    Map<String, TestResult> comparisons,
    String key,
    List<String> verdict,
    List<Warning> warnings) {

  /**
   * A model, as a scenario would give it, and how well it fits. A test that does not apply is null.
   *
   * @param pValue that of the test that suits it best; NaN if there are too few data for one
   * @param bic the Bayesian information criterion, which is lower for a better model; or NaN
   */
  public record Candidate(
      Map<String, Object> model,
      double pValue,
      boolean isRejected,
      double bic,
      @Nullable TestResult chiSquare,
      @Nullable TestResult kolmogorovSmirnov) {}

  /** Returns what {@code sojourn fit --json} prints. */
  public String toJson() {
    Map<String, Object> all = new LinkedHashMap<>(Map.of("records", records));
    all.put("candidates", plain(candidates));
    all.put("stand_in", standIn);
    parts.forEach((name, ranked) -> all.put(name, plain(ranked)));
    comparisons.forEach((name, test) -> all.put(name, TestJson.of(test)));
    all.put("verdict", verdict);
    all.put("warnings", warnings);
    return RecordJson.write(all);
  }

  private static List<CandidateJson> plain(List<Candidate> ranked) {
    return ranked.stream()
        .map(
            each ->
                new CandidateJson(
                    each.model(),
                    each.pValue(),
                    each.isRejected(),
                    each.bic(),
                    TestJson.of(each.chiSquare()),
                    TestJson.of(each.kolmogorovSmirnov())))
        .toList();
  }

  private record CandidateJson(
      Map<String, Object> model,
      double pValue,
      boolean rejected,
      double bic,
      Optional<TestJson> chiSquare,
      Optional<TestJson> kolmogorovSmirnov) {}

  private record TestJson(
      double statistic,
      @JsonInclude(JsonInclude.Include.NON_DEFAULT) int degreesOfFreedom,
      double pValue) {
    static Optional<TestJson> of(@Nullable TestResult test) {
      return Optional.ofNullable(test)
          .map(found -> new TestJson(found.statistic(), found.degreesOfFreedom(), found.pValue()));
    }
  }
}
