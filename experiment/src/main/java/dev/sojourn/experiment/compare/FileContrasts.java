package dev.sojourn.experiment.compare;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Strings;
import dev.sojourn.experiment.results.Estimates;
import dev.sojourn.experiment.results.Figure;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.experiment.text.NameList;
import dev.sojourn.stats.Difference;
import dev.sojourn.stats.Estimate;
import dev.sojourn.stats.support.CrossedSample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compares two sets of files, with each file that both have as one paired observation. */
final class FileContrasts {
  private final String baseline;
  private final String other;
  private final Map<String, Comparison.Pair> pairs = new LinkedHashMap<>();
  private final List<Warning> ofPairing = new ArrayList<>();

  /** Throws {@link IllegalArgumentException} unless the sides share two files. */
  FileContrasts(Comparison.SetPair sets) {
    baseline = sets.baseline().values().iterator().next().label();
    other = sets.other().values().iterator().next().label();
    Map<String, Side> first = sets.baseline();
    Map<String, Side> second = sets.other();
    if (Collections.disjoint(first.keySet(), second.keySet())) {
      String one = folderOf(first.keySet());
      String two = folderOf(second.keySet());
      first = below(one, first);
      second = below(two, second);
      ofPairing.add(
          new Warning(
              "assumed",
              "the files in '"
                  + one
                  + "' were paired with those of the same names in '"
                  + two
                  + "'"));
    }
    for (Map.Entry<String, Side> file : first.entrySet()) {
      Side twin = second.get(file.getKey());
      if (twin != null) {
        pairs.put(file.getKey(), new Comparison.Pair(file.getValue(), twin));
      }
    }
    checkArgument(
        pairs.size() > 1,
        "%s and %s have %s in common, and a verdict across files needs two; sweep the same files in"
            + " both, or choose two points by number with --points",
        baseline,
        other,
        pairs.isEmpty() ? "no file" : "one file");
    warnOfUnpaired(baseline, first.keySet());
    warnOfUnpaired(other, second.keySet());
  }

  /** Returns the longest folder that all names begin with. */
  private static String folderOf(Set<String> names) {
    String common = names.stream().reduce(Strings::commonPrefix).orElseThrow();
    return common.substring(0, common.lastIndexOf('/') + 1);
  }

  private static Map<String, Side> below(String folder, Map<String, Side> files) {
    Map<String, Side> renamed = new LinkedHashMap<>();
    files.forEach((name, side) -> renamed.put(name.substring(folder.length()), side));
    return renamed;
  }

  private void warnOfUnpaired(String label, Set<String> names) {
    List<String> alone = names.stream().filter(name -> !pairs.containsKey(name)).toList();
    if (!alone.isEmpty()) {
      ofPairing.add(
          new Warning(
              "unlike",
              "only "
                  + label
                  + " has results for "
                  + NameList.of("file", alone)
                  + ", which the comparison leaves out"));
    }
  }

  /** A figure that no file has on either side is left out. */
  Comparison.Match match(List<Figure> figures, double confidence) {
    return new Comparison.Match(
        baseline,
        other,
        figures.stream()
            .map(figure -> contrast(figure, confidence))
            .filter(contrast -> requireNonNull(contrast.files()).neither() < pairs.size())
            .toList());
  }

  private Contrast contrast(Figure figure, double confidence) {
    double[] ones = values(figure, Comparison.Pair::baseline);
    double[] twos = values(figure, Comparison.Pair::other);
    int[] both =
        IntStream.range(0, ones.length).filter(i -> Double.isFinite(ones[i] + twos[i])).toArray();
    double[] before = Arrays.stream(both).mapToDouble(i -> ones[i]).toArray();
    double[] after = Arrays.stream(both).mapToDouble(i -> twos[i]).toArray();
    double[] changes = Arrays.stream(both).mapToDouble(i -> twos[i] - ones[i]).sorted().toArray();
    int onlyBaseline = count(ones, Double::isFinite) - both.length;
    int onlyOther = count(twos, Double::isFinite) - both.length;
    return new Contrast(
        figure,
        Arrays.stream(before).average().orElse(Double.NaN),
        Arrays.stream(after).average().orElse(Double.NaN),
        both.length < 2
            ? null
            : difference(
                sample(figure, both, Comparison.Pair::baseline),
                sample(figure, both, Comparison.Pair::other),
                confidence),
        both.length < 2 ? Contrast.Basis.NONE : Contrast.Basis.PAIRED,
        new Contrast.PerFile(
            count(changes, change -> change > 0),
            count(changes, change -> change < 0),
            count(changes, change -> change == 0),
            onlyBaseline,
            onlyOther,
            ones.length - both.length - onlyBaseline - onlyOther,
            both.length == 0
                ? Double.NaN
                : (changes[(both.length - 1) / 2] + changes[both.length / 2]) / 2));
  }

  private CrossedSample sample(Figure figure, int[] files, Function<Comparison.Pair, Side> side) {
    List<Comparison.Pair> all = List.copyOf(pairs.values());
    CrossedSample sample = new CrossedSample();
    for (int file : files) {
      Estimates row = side.apply(all.get(file)).point().estimatesOf(figure).orElseThrow();
      sample.add(row.mean(figure.metric()), row.observations(figure.metric()));
    }
    return sample;
  }

  private static Difference difference(
      CrossedSample before, CrossedSample after, double confidence) {
    CrossedSample changes = after.minus(1, before);
    double base = Math.abs(before.mean());
    // The error of a ratio r is that of (after - r × before), over the mean before.
    return new Difference(
        around(changes.mean(), changes.halfWidth(confidence), changes.values().length),
        base == 0
            ? new Estimate(Double.NaN, Double.NaN, Double.NaN, changes.values().length)
            : around(
                changes.mean() / base,
                after.minus(after.mean() / before.mean(), before).halfWidth(confidence) / base,
                changes.values().length));
  }

  private static Estimate around(double mean, double reach, int count) {
    return new Estimate(mean, mean - reach, mean + reach, count);
  }

  private double[] values(Figure figure, Function<Comparison.Pair, Side> side) {
    return pairs.values().stream()
        .mapToDouble(
            pair -> side.apply(pair).point().find(figure).map(Estimate::mean).orElse(Double.NaN))
        .toArray();
  }

  private static int count(double[] values, DoublePredicate test) {
    return (int) Arrays.stream(values).filter(test).count();
  }

  /** Says each doubt once, with the number of files that it concerns. */
  Stream<Warning> doubts(List<Figure> figures) {
    Map<Warning, List<String>> unlike = new LinkedHashMap<>();
    pairs.forEach(
        (file, pair) ->
            Comparison.unlikenesses(pair, figures)
                .forEach(
                    doubt -> unlike.computeIfAbsent(doubt, unused -> new ArrayList<>()).add(file)));
    return Stream.of(
            ofPairing.stream(),
            spoiling(baseline, Comparison.Pair::baseline),
            spoiling(other, Comparison.Pair::other),
            unlike.entrySet().stream().map(doubt -> inFiles(doubt.getKey(), doubt.getValue())))
        .flatMap(each -> each);
  }

  private Warning inFiles(Warning doubt, List<String> files) {
    return files.size() == pairs.size()
        ? doubt
        : new Warning(
            doubt.code(),
            baseline
                + " and "
                + other
                + ", in "
                + files.size()
                + " of "
                + pairs.size()
                + " files: "
                + doubt.message());
  }

  private Stream<Warning> spoiling(String label, Function<Comparison.Pair, Side> side) {
    Map<String, Map<String, String>> byCode = new LinkedHashMap<>();
    pairs.forEach(
        (file, pair) ->
            Comparison.spoiling(side.apply(pair))
                .forEach(
                    warning ->
                        byCode
                            .computeIfAbsent(warning.code(), unused -> new LinkedHashMap<>())
                            .putIfAbsent(file, warning.message())));
    return byCode.entrySet().stream()
        .map(
            code -> {
              Map.Entry<String, String> first = code.getValue().entrySet().iterator().next();
              return new Warning(
                  code.getKey(),
                  label
                      + ", in "
                      + code.getValue().size()
                      + " of "
                      + pairs.size()
                      + " files, such as "
                      + first.getKey()
                      + ": "
                      + first.getValue());
            });
  }
}
