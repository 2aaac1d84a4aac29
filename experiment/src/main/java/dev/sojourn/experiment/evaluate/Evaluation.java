package dev.sojourn.experiment.evaluate;

import dev.sojourn.experiment.document.RecordJson;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.stats.Estimate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What an evaluation found, as evaluation.json holds it. Nothing in it depends on the number of
 * threads, or on what was reused.
 *
 * @param control the name of the control under test
 * @param protocols what each contender's flows ran, in YAML
 * @param comparisons how many intervals of differences there are, which hold together
 * @param summary a sentence for each baseline, over all cases
 */
public record Evaluation(
    int version,
    String control,
    Map<Contender, String> protocols,
    String queue,
    long seed,
    int replications,
    double confidence,
    int comparisons,
    List<String> summary,
    List<Sentence> sentences,
    List<Warning> warnings,
    List<CaseResult> cases) {
  public static final String JSON = "evaluation.json";
  public static final String PAGE = "evaluation.html";

  /** How the control did. The first four are the outcomes of a comparison. */
  public enum Verdict {
    WINS,
    LOSES,
    TIES,
    UNDECIDED,
    STARVES,
    FLOODS,
    FAILS;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** One finding, and the names of the cases that it rests on. */
  public record Sentence(Group group, Verdict verdict, String text, List<String> cases) {}

  /**
   * One scenario's results.
   *
   * @param scenario its file, relative to the evaluation's folder
   * @param conditions the values that define it, in base units
   * @param figures has no entry for a contender that failed
   */
  public record CaseResult(
      String name,
      Group group,
      String title,
      String scenario,
      Map<String, Double> conditions,
      @Nullable Contender victim,
      double warmupS,
      double durationS,
      Map<Contender, Map<Quantity, Estimate>> figures,
      List<Comparison> comparisons,
      Map<Contender, List<Warning>> warnings,
      Map<Contender, Failure> failures) {
    Optional<Estimate> find(Contender contender, Quantity quantity) {
      return Optional.ofNullable(figures.getOrDefault(contender, Map.of()).get(quantity));
    }
  }

  /** The control's figure minus a baseline's, paired by replication. */
  public record Comparison(
      Quantity figure, Contender baseline, Estimate difference, double margin, Verdict verdict) {}

  /** Why a contender has no figures in a case, and the command that repeats it. */
  public record Failure(String message, String command) {}

  public boolean hasFailures() {
    return cases.stream().anyMatch(each -> !each.failures().isEmpty());
  }

  public String toJson() {
    return RecordJson.write(this);
  }
}
