package dev.sojourn.experiment.path;

import com.google.common.primitives.Booleans;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tells overflow from random loss. Random loss is as likely at any length of the queue, while
 * overflow comes only above some length. A run of losses counts once, since it has one cause.
 */
public final class Overflow {
  /** The log-likelihood ratio that shows a threshold, given that all thresholds are tried. */
  private static final double CONVINCING = 7;

  /** The ratio that is needed where the losses have no one length to vouch for them. */
  private static final double BEYOND_DOUBT = 15;

  private record Trial(double level, boolean isLost) {}

  private final List<SentPacket> packets;
  private final double[] levels;
  private final List<Trial> trials;
  private final int runs;
  private double evidence;
  private double threshold = Double.POSITIVE_INFINITY;
  private final Quantiles lostAt;

  /** Takes by index the packets that each found at the link, with the one being sent. */
  Overflow(List<SentPacket> packets, double[] levels) {
    this.packets = packets;
    this.levels = levels;
    trials =
        IntStream.range(0, packets.size())
            .filter(i -> i == 0 || !packets.get(i - 1).isLost())
            .mapToObj(i -> new Trial(levels[packets.get(i).index], packets.get(i).isLost()))
            .sorted(Comparator.comparingDouble(trial -> -trial.level))
            .toList();
    runs = (int) trials.stream().filter(Trial::isLost).count();
    findThreshold();
    lostAt =
        new Quantiles(
            trials.stream()
                .filter(trial -> trial.isLost && trial.level >= threshold)
                .mapToDouble(Trial::level));
  }

  private void findThreshold() {
    int all = trials.size();
    int lost = 0;
    for (int above = 1; above < all; above++) {
      Trial last = trials.get(above - 1);
      lost += last.isLost ? 1 : 0;
      if (last.level > trials.get(above).level
          && last.level >= 1
          && (double) lost / above > (double) runs / all) {
        double ratio =
            logLikelihood(lost, above)
                + logLikelihood(runs - lost, all - above)
                - logLikelihood(runs, all);
        if (ratio > evidence) {
          evidence = ratio;
          threshold = last.level;
        }
      }
    }
  }

  private static double logLikelihood(int lost, int of) {
    double share = (double) lost / of;
    return lost == 0 || lost == of ? 0 : lost * Math.log(share) + (of - lost) * Math.log1p(-share);
  }

  /** Returns how strongly losses go with a long queue, or 0 if that may be chance. */
  double evidence() {
    return happened() ? evidence : 0;
  }

  /** Returns whether the queue dropped packets. A few losses do if all came at its longest. */
  public boolean happened() {
    boolean areAllAtTop = lostAt.size() == runs && lostAt.median() > 3 && evidence > 1;
    return evidence >= BEYOND_DOUBT || ((evidence >= CONVINCING || areAllAtTop) && isAtOneLength());
  }

  /** Returns whether the drops came at one length that was hardly ever passed, as at a tail. */
  public boolean isAtOneLength() {
    double margin = 0.15 * lostAt.median() + 2;
    long beyond = trials.stream().filter(trial -> trial.level > lostAt.median() + margin).count();
    long near = trials.stream().filter(trial -> trial.level > lostAt.median() - margin).count();
    return beyond < 0.02 * trials.size()
        && beyond < 0.15 * near
        && lostAt.at(0.75) - lostAt.at(0.25) <= margin;
  }

  /** Returns how many packets can wait, beside the one being sent. */
  public int buffer() {
    return (int) Math.max(0, Math.round(lostAt.median() - 1));
  }

  /** Returns how many runs of losses the buffer was measured by. */
  public int overflows() {
    return lostAt.size();
  }

  /** Returns whether each packet that surely found room was lost. */
  public boolean[] otherLosses() {
    double full =
        happened()
            ? Math.min(threshold, lostAt.median() - Math.max(1, 0.15 * lostAt.median()))
            : Double.POSITIVE_INFINITY;
    // A run goes by its first packet, since the queue drains on while the rest are lost.
    boolean[] hadRoom = new boolean[packets.size()];
    for (int i = 0; i < hadRoom.length; i++) {
      boolean followsLoss = i > 0 && packets.get(i - 1).isLost();
      hadRoom[i] = followsLoss ? hadRoom[i - 1] : levels[packets.get(i).index] < full;
    }
    return Booleans.toArray(
        IntStream.range(0, hadRoom.length)
            .filter(i -> hadRoom[i])
            .mapToObj(i -> packets.get(i).isLost())
            .toList());
  }

  public int lost() {
    return (int) packets.stream().filter(SentPacket::isLost).count();
  }
}
