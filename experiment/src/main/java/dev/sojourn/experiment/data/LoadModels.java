package dev.sojourn.experiment.data;

import dev.sojourn.stats.fit.BurstFit;
import dev.sojourn.stats.fit.Dependence;
import dev.sojourn.stats.fit.Fitted;
import dev.sojourn.stats.fit.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Turns the fits of a trace's gaps and sizes into loads. */
final class LoadModels {
  private LoadModels() {}

  /** Takes the gaps in nanoseconds, and returns the best first. */
  static List<Fitted> rank(
      double[] gaps, List<Fitted> ofGaps, Optional<BurstFit> ofBursts, Model sizes) {
    Object size = FittedModelWriter.BYTES.inner(sizes);
    List<Fitted> loads =
        new ArrayList<>(ofGaps.stream().map(fit -> fit.as(renewal(fit.model(), size))).toList());
    ofBursts.ifPresent(
        bursts -> {
          Model model =
              Model.of(
                  "burst-gap",
                  "burst",
                  bursts.burst(),
                  "gap",
                  bursts.silence(),
                  "rate",
                  perSecond(bursts.spacing()),
                  "size",
                  size,
                  "spacing",
                  bursts.isEven() ? "even" : "poisson");
          Fitted fit = new Fitted(model, bursts.pValue(), Double.NaN, null, null);
          loads.add(placeOf(bursts, ofGaps, gaps), fit);
        });
    return loads;
  }

  private static int placeOf(BurstFit bursts, List<Fitted> ofGaps, double[] gaps) {
    if (!bursts.isEven()) {
      // It is the very same process as the hyperexponential one.
      return (int)
          ofGaps.stream()
              .takeWhile(each -> !each.model().type().equals("hyperexponential"))
              .count();
    }
    boolean explainsMore = bursts.pValue() >= Fitted.LEVEL && Dependence.of(gaps).isMarked();
    return explainsMore ? 0 : (int) ofGaps.stream().filter(each -> !each.isRejected()).count();
  }

  static Model renewal(Model gap, Object size) {
    boolean isPoisson = gap.type().equals("exponential");
    return (isPoisson || gap.type().equals("constant"))
            && gap.settings().values().iterator().next() instanceof Model.Amount mean
        ? Model.of(isPoisson ? "poisson" : "cbr", "rate", perSecond(mean.value()), "size", size)
        : Model.of("renewal", "gap", gap, "size", size);
  }

  private static String perSecond(double gapNanos) {
    return FittedModelWriter.plainDigits(1e9 / gapNanos, 6) + "pps";
  }
}
