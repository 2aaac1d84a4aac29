package dev.sojourn.experiment.data;

import static java.util.Objects.requireNonNull;

import dev.sojourn.experiment.results.Warning;
import dev.sojourn.formats.series.Losses;
import dev.sojourn.settings.text.Decimals;
import dev.sojourn.stats.fit.Fitted;
import dev.sojourn.stats.fit.LossFit;
import dev.sojourn.stats.fit.Model;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The faults that fit a record of losses. If the record has times, its chains run in time, so that
 * outages last as long at any packet rate.
 */
final class LossModels {
  /** About 30 years, which stands for a state that is never left. */
  private static final double LONGEST_NANOS = 1e18;

  /** With fewer losses in a burst, the probes were too far apart to show how long outages are. */
  private static final double SHORTEST_RESOLVED_BURST = 2;

  private final Losses losses;
  private final List<Fitted> ranked;
  private final boolean isTimed;
  private final long bursts;

  LossModels(Losses losses) {
    this.losses = losses;
    boolean[] lost = new boolean[losses.size()];
    IntStream.range(0, lost.length).forEach(i -> lost[i] = losses.isLost(i));
    ranked = LossFit.rank(lost);
    isTimed = losses.meanInterval().isPresent();
    bursts = losses.lostCount() == 0 ? 0 : Math.round(losses.lostCount() / losses.meanBurst());
  }

  private Fitted chain() {
    return ranked.get(0);
  }

  private Fitted independent() {
    return ranked.get(ranked.size() - 1);
  }

  private boolean isBursty() {
    return chain().bic() < independent().bic();
  }

  List<FitReport.Candidate> candidates() {
    if (!isTimed) {
      return FittedModelWriter.in("").of(ranked);
    } else if (losses.lostCount() == 0 || losses.lostCount() == losses.size()) {
      return FittedModelWriter.NANOS.of(List.of(independent()));
    }
    // If losses come singly, rank chains last: a chain in time would turn each loss into an outage.
    boolean areLossesLone = !isBursty() && losses.meanBurst() < SHORTEST_RESOLVED_BURST;
    return FittedModelWriter.NANOS.of(
        ranked.stream()
            .sorted(Comparator.comparing(fit -> areLossesLone && isChain(fit)))
            .map(fit -> isChain(fit) ? fit.as(inTime(fit.model())) : fit)
            .toList());
  }

  private static boolean isChain(Fitted fit) {
    return fit.model().type().equals("gilbert-elliott");
  }

  private Model inTime(Model perEntry) {
    Map<String, Object> chances = new LinkedHashMap<>(perEntry.settings());
    double goodToBad = (Double) requireNonNull(chances.remove("good_to_bad"));
    double badToGood = (Double) requireNonNull(chances.remove("bad_to_good"));
    // Where the states are the runs themselves, counting them keeps the record's loss ratio
    // exactly.
    // A hidden state that is left with chance p at each entry lasts for 1/p entries on average.
    boolean isHidden = !chances.isEmpty();
    double goodSpells =
        isHidden ? (losses.size() - losses.lostCount()) * goodToBad : (double) bursts;
    double badSpells = isHidden ? losses.lostCount() * badToGood : (double) bursts;
    Map<String, Object> settings = new LinkedHashMap<>();
    settings.put("unit", "time");
    settings.put("mean_good", time((double) (losses.duration() - losses.timeLost()) / goodSpells));
    settings.put("mean_bad", time((double) losses.timeLost() / badSpells));
    settings.putAll(chances);
    return new Model(perEntry.type(), settings);
  }

  private static Model.Amount time(double nanos) {
    double within = Math.max(1, Math.min(LONGEST_NANOS, nanos));
    return new Model.Amount(Double.parseDouble(FittedModelWriter.plainDigits(within, 4)));
  }

  List<String> verdict() {
    String count =
        losses.lostCount()
            + " of "
            + losses.size()
            + " packets were lost, in "
            + bursts
            + (bursts == 1 ? " burst" : " bursts")
            + (isTimed && bursts > 0
                ? " of "
                    + Decimals.format((double) losses.timeLost() / 1e9 / (double) bursts, 3)
                    + (bursts == 1 ? " s." : " s on average.")
                : ".");
    return List.of(count, judgement());
  }

  private String judgement() {
    if (chain().isRejected()) {
      return "Nothing fits: no two-state chain gives runs of these lengths"
          + Fitter.pValue(chain())
          + ". Replay the record, as a fault of type trace"
          + losses.meanInterval().map(interval -> " with 'interval: " + interval + "'.").orElse(".")
          + (isTimed && bursts > 0 ? " " + nearestChain() : "");
    } else if (!isBursty()) {
      return "The losses show no burstiness, so independent loss would do as well as the chain.";
    }
    return "They come in bursts, and "
        + (Double.isNaN(chain().pValue())
            ? "are too few to test the chain on."
            : "a Gilbert-Elliott chain fits them" + Fitter.pValue(chain()) + ".");
  }

  private String nearestChain() {
    Model plain =
        ranked.stream()
            .filter(fit -> isChain(fit) && !fit.model().settings().containsKey("error_in_bad"))
            .findFirst()
            .orElseThrow()
            .model();
    return "Only the loss ratio and the mean outage are kept by "
        + FittedModelWriter.NANOS.of(inTime(plain)).toString().replace("=", ": ")
        + ".";
  }

  List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>();
    if (chain().isRejected()) {
      warnings.add(new Warning("no-fit", "no model fits the losses"));
    }
    if (bursts < Fitter.FEW) {
      warnings.add(
          new Warning(
              "few",
              "with so few bursts, the model is rough"
                  + (bursts == 0
                      ? ""
                      : ": uncertain by about "
                          + Math.round(100 / Math.sqrt((double) bursts))
                          + "%")));
    }
    if (isTimed && isBursty() && losses.meanBurst() < SHORTEST_RESOLVED_BURST) {
      warnings.add(
          new Warning(
              "assumed",
              "took each lost packet for an outage until the next; most bursts are too short to"
                  + " show whether outages are shorter and more frequent"));
    }
    return warnings;
  }
}
