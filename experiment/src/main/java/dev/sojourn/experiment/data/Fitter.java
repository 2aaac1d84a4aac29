package dev.sojourn.experiment.data;

import dev.sojourn.experiment.results.Warning;
import dev.sojourn.formats.Content;
import dev.sojourn.formats.Format;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.detect.Recogniser;
import dev.sojourn.formats.series.Losses;
import dev.sojourn.formats.series.Sample;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.text.Decimals;
import dev.sojourn.stats.GoodnessOfFit;
import dev.sojourn.stats.TestResult;
import dev.sojourn.stats.fit.BurstFit;
import dev.sojourn.stats.fit.Dependence;
import dev.sojourn.stats.fit.Fitted;
import dev.sojourn.stats.fit.Model;
import dev.sojourn.stats.fit.SampleFit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fits one file, and puts what the tests say into words. */
final class Fitter {
  static final int FEW = 30;

  private final Input input;
  private final List<String> verdict = new ArrayList<>();
  private final List<Warning> warnings = new ArrayList<>();
  private Optional<Map<String, Object>> standIn = Optional.empty();

  Fitter(Input input) {
    this.input = input;
  }

  FitReport fit(String unit) {
    Format format = formatOf(input);
    if (format.content() == Content.LOSSES) {
      return fitLosses(format, null);
    }
    ObservedSeries observed = ObservedSeries.read(input, format);
    if (!unit.isEmpty() && format != Format.NUMBERS) {
      throw input.problem(
          0,
          "--unit is that of a bare column of numbers, and this is "
              + format.title()
              + "; see --units");
    }
    return observed.isTrace()
        ? fitTrace(observed)
        : fitSample(observed.get(ObservedSeries.VALUES), unit.isEmpty() ? observed.unit() : unit);
  }

  /** A single column is a sample, unless it looks like the times of a recording. */
  private static Format formatOf(Input input) {
    if (input.isFormatStated() || !Recogniser.isOneColumn(input)) {
      return Recogniser.formatOf(input);
    }
    if (input.tableHints().columns().isEmpty() && Sample.looksLikeTimes(input)) {
      throw input.problem(
          0,
          "its numbers only rise, so they look like times, as in a Mahimahi trace, and not like a"
              + " sample. Replay it as a trace, or fit the gaps between them; if it is a sorted"
              + " sample, give --format numbers");
    }
    return Format.NUMBERS;
  }

  private FitReport fitSample(double[] values, String unit) {
    List<Fitted> ranked = SampleFit.rank(values);
    if (!judge("values", values, ranked)) {
      standIn = Optional.of(FittedModelWriter.in(unit).of(SampleFit.empirical(values)));
    }
    if (Arrays.stream(values).anyMatch(value -> value < 0)) {
      warnings.add(
          new Warning(
              "negative",
              "some values are negative, which a scenario's times and sizes cannot be"));
    }
    return report(values.length, FittedModelWriter.in(unit).of(ranked), Map.of(), "");
  }

  private FitReport fitTrace(ObservedSeries trace) {
    double[] gaps = trace.get(ObservedSeries.GAPS);
    double[] sizes = trace.get(ObservedSeries.SIZES);
    if (Arrays.stream(gaps).allMatch(gap -> gap == 0)) {
      throw input.problem(0, "all its records have the same time, so it has no gaps to fit");
    }
    List<Fitted> ofGaps = SampleFit.rank(gaps);
    List<Fitted> ofSizes = SampleFit.rank(sizes);
    Model size = SampleFit.bestOrEmpirical(ofSizes, sizes);
    Optional<BurstFit> bursts = BurstFit.of(gaps, ofGaps);
    List<Fitted> loads = LoadModels.rank(gaps, ofGaps, bursts, size);
    boolean isBursts =
        !loads.isEmpty()
            && loads.get(0).model().type().equals("burst-gap")
            && !loads.get(0).isRejected();
    if (isBursts) {
      verdict.add(
          "The traffic comes in bursts, and burst-gap fits it" + pValue(loads.get(0)) + ".");
    }
    // Bursts of a regular length make gaps depend on each other, and the model has that too.
    if (isBursts && bursts.orElseThrow().isEven()) {
      warnIfDependent("silences", bursts.orElseThrow().longGaps(gaps));
    } else if (!judge(ObservedSeries.GAPS, gaps, ofGaps)) {
      standIn =
          Optional.of(
              FittedModelWriter.NANOS.of(
                  LoadModels.renewal(
                      SampleFit.empirical(gaps), FittedModelWriter.BYTES.inner(size))));
    }
    judge(ObservedSeries.SIZES, sizes, ofSizes);
    Map<String, List<FitReport.Candidate>> parts = new LinkedHashMap<>();
    parts.put(ObservedSeries.GAPS, FittedModelWriter.NANOS.of(ofGaps));
    parts.put(ObservedSeries.SIZES, FittedModelWriter.BYTES.of(ofSizes));
    return report(trace.records(), FittedModelWriter.NANOS.of(loads), parts, "load");
  }

  /** Reports how well the models fit a series, and returns whether any of them does. */
  private boolean judge(String noun, double[] series, List<Fitted> ranked) {
    long standing = ranked.stream().filter(fit -> !fit.isRejected()).count();
    if (standing == 0) {
      verdict.add(
          "Nothing fits the "
              + noun
              + ": every distribution is rejected at the 1% level. Their own (empirical)"
              + " distribution stands in.");
      warnings.add(new Warning("no-fit", "no distribution fits the " + noun));
    } else {
      verdict.add(
          "The "
              + noun
              + " are fitted best by "
              + ranked.get(0).model().type()
              + pValue(ranked.get(0))
              + (standing > 1 ? "; " + (standing - 1) + " more cannot be ruled out" : "")
              + (series.length < FEW ? ", and so few values rule out little." : "."));
    }
    warnIfDependent(noun, series);
    return standing > 0;
  }

  static String pValue(Fitted fit) {
    return Double.isNaN(fit.pValue()) || fit.pValue() == 1
        ? ""
        : " (p = " + Decimals.format(fit.pValue(), 2) + ")";
  }

  private void warnIfDependent(String noun, double[] series) {
    if (series[0] < series[series.length - 1]
        && IntStream.range(1, series.length).allMatch(i -> series[i - 1] <= series[i])) {
      warnings.add(
          new Warning(
              "sorted",
              "the "
                  + noun
                  + " are sorted, so whether they were independent cannot be told"
                  + (noun.equals(ObservedSeries.VALUES)
                      ? "; if they are times, as in a Mahimahi trace, the fit means nothing"
                      : "")));
      return;
    }
    Dependence dependence = Dependence.of(series);
    if (!dependence.isMarked()) {
      return;
    }
    String spread =
        dependence.inflation() > 2
            ? ", and means of "
                + dependence.blockSize()
                + " vary "
                + Decimals.format(dependence.inflation(), 2)
                + " times as much as if they were independent"
            : "";
    verdict.add(
        "The "
            + noun
            + " are too correlated for a renewal model: neighbours' ranks correlate by "
            + Decimals.format(dependence.lagOne(), 2)
            + spread
            + ". Independent draws would misjudge queues, and the p-values do not hold. Replay the"
            + " recording instead.");
    warnings.add(
        new Warning("correlated", "the " + noun + " are too correlated for a renewal model"));
  }

  FitReport fitLosses(@Nullable Time interval) {
    return fitLosses(Recogniser.formatOf(input, Content.LOSSES), interval);
  }

  private FitReport fitLosses(Format format, @Nullable Time interval) {
    Losses losses = Losses.read(input, format, interval);
    LossModels models = new LossModels(losses);
    verdict.addAll(models.verdict());
    warnings.addAll(models.warnings());
    if (format.hasProbes()) {
      input.assume("ping loses probes on the way there or back, and the model has both");
    }
    return report(losses.size(), models.candidates(), Map.of(), "faults");
  }

  FitReport compare(Input other) {
    ObservedSeries one = ObservedSeries.read(input, formatOf(input));
    ObservedSeries two = ObservedSeries.read(other, formatOf(other));
    if (one.isTrace() != two.isTrace() || !one.unit().equals(two.unit())) {
      throw other.problem(
          0,
          "it holds another kind of data than "
              + input.file()
              + "; compare two samples, or two traces");
    }
    Map<String, TestResult> tests = new LinkedHashMap<>();
    for (String noun : one.series().keySet()) {
      TestResult test = GoodnessOfFit.kolmogorovSmirnov(one.get(noun), two.get(noun));
      tests.put(noun, test);
      verdict.add(
          (test.pValue() < Fitted.LEVEL
                  ? "The " + noun + " differ in distribution"
                  : "No difference in the distribution of the " + noun + " is shown")
              + " (Kolmogorov-Smirnov D = "
              + Decimals.format(test.statistic(), 3)
              + ", p = "
              + Decimals.format(test.pValue(), 2)
              + ").");
      if (Stream.of(one, two).anyMatch(each -> Dependence.of(each.get(noun)).isMarked())) {
        warnings.add(
            new Warning(
                "correlated",
                "the "
                    + noun
                    + " are correlated or sorted; if correlated, the p-value is too small"));
      }
    }
    addRemarks(input);
    addRemarks(other);
    return new FitReport(one.records(), List.of(), standIn, Map.of(), tests, "", verdict, warnings);
  }

  private FitReport report(
      int records,
      List<FitReport.Candidate> candidates,
      Map<String, List<FitReport.Candidate>> parts,
      String key) {
    addRemarks(input);
    return new FitReport(records, candidates, standIn, parts, Map.of(), key, verdict, warnings);
  }

  private void addRemarks(Input source) {
    DataFiles.remarksOn(source)
        .forEach(
            what ->
                warnings.add(new Warning("assumed", source.file().getFileName() + ": " + what)));
  }
}
