package dev.sojourn.experiment.rare;

import dev.sojourn.experiment.plan.Arrivals;
import dev.sojourn.stats.tilt.Law;
import dev.sojourn.stats.tilt.Roots;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A load whose paths are made likelier by exp(perByte × bytes + perMessage × messages). The mean of
 * that factor grows with time as exp({@link #growth} × nanoseconds), and the gaps and phases are
 * tilted so as to cancel that.
 */
final class TiltedLoad {
  /** Keeps products of moment generating functions within a double. */
  private static final double MOST_EXPONENT = 200;

  final Arrivals load;
  final double growth;
  private final double sizeTilt;
  private final double gapTilt;

  /** The logarithm of the factor's mean for one message. */
  private final double logGain;

  private final double[] growthIn;

  TiltedLoad(Arrivals load, double perByte, double perMessage) {
    this.load = load;
    Law gap = load.gap;
    logGain = perMessage + load.size.logMgf(perByte);
    sizeTilt = gap != null ? perByte : load.size.tiltFor(-perMessage);
    double atFullSpeed =
        gap != null ? -gap.tiltFor(-logGain) : (perByte - sizeTilt) / load.nanosPerByte;
    gapTilt = -atFullSpeed;
    growthIn =
        load.phases.stream()
            .mapToDouble(
                phase ->
                    phase.chance() < 1 && gap != null
                        ? logGainOfSlot(phase.chance()) / gap.mean()
                        : phase.speed() * atFullSpeed)
            .toArray();
    growth =
        growthIn.length == 0 || !Double.isFinite(atFullSpeed)
            ? atFullSpeed
            : Roots.between(
                rate -> eigenvector(rate).length > 0,
                Arrays.stream(growthIn).min().orElseThrow(),
                Arrays.stream(growthIn).max().orElseThrow());
  }

  private double logGainOfSlot(double chance) {
    return StrictMath.log1p(chance * StrictMath.expm1(Math.min(MOST_EXPONENT, logGain)));
  }

  /**
   * Returns what entering each phase is worth, by Gaussian elimination; or no numbers, if the
   * factor grows faster than at this rate.
   */
  private double[] eigenvector(double rate) {
    int count = growthIn.length;
    double[][] matrix = new double[count][count];
    for (int from = 0; from < count; from++) {
      Arrivals.Phase phase = load.phases.get(from);
      double exponent = phase.length().logMgf(growthIn[from] - rate);
      if (exponent == Double.POSITIVE_INFINITY) {
        return new double[0];
      }
      double factor = StrictMath.exp(Math.max(-MOST_EXPONENT, Math.min(MOST_EXPONENT, exponent)));
      Arrays.setAll(matrix[from], to -> factor * phase.next().get(to));
    }
    for (int last = count - 1; last >= 0; last--) {
      double pivot = 1 - matrix[last][last];
      if (!(pivot > 0)) {
        return new double[0];
      }
      for (int to = 0; to < last; to++) {
        matrix[last][to] /= pivot;
        for (int from = 0; from < last; from++) {
          matrix[from][to] += matrix[from][last] * matrix[last][to];
        }
      }
    }
    double[] worth = new double[count];
    worth[0] = 1;
    for (int phase = 1; phase < count; phase++) {
      for (int to = 0; to < phase; to++) {
        worth[phase] += matrix[phase][to] * worth[to];
      }
    }
    return worth;
  }

  /** What a source draws from. */
  final class Draws {
    final Law.Tilted size;
    final Law.@Nullable Tilted gap;
    final List<Law.Tilted> lengths = new ArrayList<>();

    /** By phase, the tilted chance of each next one. */
    final double[][] next = new double[growthIn.length][growthIn.length];

    /** By phase, the logarithm of what its end is worth. */
    final double[] logWorth = new double[growthIn.length];

    /** By phase, the tilted chance that a gap ends in a message. */
    final double[] chances = new double[growthIn.length];

    Draws(double tailShare) {
      size = tailShare > 0 ? load.size.tilted(sizeTilt, tailShare) : load.size.tilted(sizeTilt);
      gap = load.gap == null ? null : load.gap.tilted(gapTilt);
      double[] worth = growthIn.length == 0 ? growthIn : eigenvector(growth);
      for (int from = 0; from < growthIn.length; from++) {
        Arrivals.Phase phase = load.phases.get(from);
        lengths.add(phase.length().tilted(growthIn[from] - growth));
        double[] row = next[from];
        Arrays.setAll(row, to -> phase.next().get(to) * (worth.length == 0 ? 1 : worth[to]));
        double sum = Arrays.stream(row).sum();
        Arrays.setAll(row, to -> row[to] / sum);
        logWorth[from] = StrictMath.log(sum);
        double chance = phase.chance();
        chances[from] =
            chance == 1
                ? 1
                : Math.min(1 - 1e-9, 1 - (1 - chance) * StrictMath.exp(-logGainOfSlot(chance)));
      }
    }
  }
}
