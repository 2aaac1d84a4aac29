package dev.sojourn.experiment.rare;

import dev.sojourn.experiment.plan.Arrivals;
import dev.sojourn.stats.tilt.Law;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A change of measure that fills the target's queue. Bytes and packets that are bound for it are
 * rewarded. A link before it may be too slow to pass on the traffic that this brings, so the work
 * on each such link has a price, which is a Lagrange multiplier.
 */
final class Tilt {
  private static final int GOLDEN_STEPS = 24;
  private static final double GOLDEN = 0.381966;

  private record Key(Arrivals load, double perByte, double perMessage) {}

  /** The reward for a nanosecond of work for the target. */
  final double perWork;

  final double perPacket;
  final double[] prices;

  /** How fast the logarithm of the mean reward grows, by the nanosecond. */
  final double growth;

  private final Subnetwork network;
  private final Map<Key, TiltedLoad> solved = new HashMap<>();

  /**
   * Finds the prices that make the growth least.
   *
   * @param freeShare of its time, what a link before the target has free for new work
   */
  Tilt(Subnetwork network, double perWork, double perPacket, double freeShare) {
    this.network = network;
    this.perWork = perWork;
    this.perPacket = perPacket;
    prices = new double[network.target];
    for (int sweep = 0; sweep < 2 && perWork + perPacket > 0; sweep++) {
      for (int link = prices.length - 1; link >= 0; link--) {
        findPrice(link, freeShare);
      }
    }
    growth = growth(1);
    solved.clear();
  }

  private void findPrice(int link, double freeShare) {
    double unit =
        (perWork * network.nanosPerByte[network.target] + perPacket / network.meanSize)
            / network.nanosPerByte[link];
    if (growthAt(link, 0, freeShare) <= growthAt(link, 1e-4 * unit, freeShare)) {
      prices[link] = 0;
      return;
    }
    double high = unit;
    for (int i = 0;
        i < 12 && growthAt(link, 2 * high, freeShare) < growthAt(link, high, freeShare);
        i++) {
      high *= 2;
    }
    high *= 2;
    double low = 0;
    for (int i = 0; i < GOLDEN_STEPS; i++) {
      double step = GOLDEN * (high - low);
      if (growthAt(link, low + step, freeShare) < growthAt(link, high - step, freeShare)) {
        high -= step;
      } else {
        low += step;
      }
    }
    prices[link] = (low + high) / 2;
  }

  private double growthAt(int link, double price, double freeShare) {
    prices[link] = price;
    return growth(freeShare);
  }

  private double growth(double freeShare) {
    double sum = freeShare * Arrays.stream(prices).sum();
    for (int flow = 0; flow < network.paths.length; flow++) {
      sum += loadOf(flow).growth;
    }
    return Double.isFinite(sum) ? sum : Double.POSITIVE_INFINITY;
  }

  private TiltedLoad loadOf(int flow) {
    double perByte = 0;
    for (int link : network.paths[flow]) {
      perByte += (link == network.target ? perWork : -prices[link]) * network.nanosPerByte[link];
    }
    return solved.computeIfAbsent(
        new Key(
            network.flows.get(flow).arrivals(),
            perByte,
            network.reachesTarget[flow] ? perPacket : 0),
        key -> new TiltedLoad(key.load(), key.perByte(), key.perMessage()));
  }

  /**
   * Returns what each flow draws from. Where a single huge packet may be the likeliest cause of a
   * loss, a share of the sizes is drawn from the whole tail.
   */
  List<TiltedLoad.Draws> draws(double tailShare) {
    boolean isPriced = Arrays.stream(prices).anyMatch(price -> price > 0);
    Map<TiltedLoad, TiltedLoad.Draws> made = new HashMap<>();
    List<TiltedLoad.Draws> all = new ArrayList<>();
    for (int flow = 0; flow < network.paths.length; flow++) {
      Law size = network.flows.get(flow).arrivals().size;
      double share =
          network.reachesTarget[flow]
                  && (isPriced || size.variance() > 1.01 * size.mean() * size.mean())
              ? tailShare
              : 0;
      all.add(made.computeIfAbsent(loadOf(flow), load -> load.new Draws(share)));
    }
    return all;
  }
}
