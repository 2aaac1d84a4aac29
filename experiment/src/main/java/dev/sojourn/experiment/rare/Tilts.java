package dev.sojourn.experiment.rare;

import dev.sojourn.stats.tilt.Law;
import dev.sojourn.stats.tilt.Roots;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The changes of measure for one target. One builds up work in its queue. But a queue that counts
 * packets of different sizes overflows in two steps: big packets hold up one packet, and many
 * packets of any size arrive behind that one. The second step takes a tilt of its own.
 */
final class Tilts {
  /**
   * Beyond this reward for a mean packet, the traffic is taken to be unable to overload the link.
   */
  private static final double MOST_REWARD = 25;

  /** A tilt for the second step, with its draws. */
  record Fill(Tilt tilt, List<TiltedLoad.Draws> draws) {}

  final Subnetwork network;
  final Tilt build;
  final boolean hasTwoSteps;

  /**
   * About minus the logarithm of the loss. It only serves to leave out links that cannot matter.
   */
  final double exponent;

  /** The reward for a packet in the likeliest second step. */
  final double perPacket;

  /** The reward that the queue's work has at an overflow. */
  final double top;

  Tilts(Subnetwork network) {
    this.network = network;
    double perByte = network.nanosPerByte[network.target];
    double service = perByte * network.meanSize;
    double packets = (double) network.packetLimits[network.target] + 1;
    double room = perByte * (double) network.byteLimits[network.target] + service;
    double most = MOST_REWARD / service;
    for (Law size : network.onTarget().map(load -> load.size).distinct().toList()) {
      // Beyond this, the typical tilted packet would be too large ever to be met.
      if (size.largest() == Double.POSITIVE_INFINITY) {
        most =
            Math.min(
                most, size.tiltFor(3 + 2 * size.mean() / Math.sqrt(size.variance())) / perByte);
      }
    }
    double root = Roots.between(tilt -> new Tilt(network, tilt, 0, 1).growth > tilt, 0, most);
    boolean isCapped = root * service > 0.999 * MOST_REWARD;
    // At the limit of the sizes' tail, packets of every size would be split without end.
    boolean needsHugePacket = network.target > 0 && root > 0.999 * most;
    double perWork =
        isCapped
            ? Math.min(root, MOST_REWARD / Math.min(room, packets * service))
            : needsHugePacket ? 0.75 * root : root;
    build = new Tilt(network, perWork, 0, 1);
    boolean mayCount = packets < 0x1p62;
    perPacket =
        mayCount
            ? Roots.between(
                reward -> new Tilt(network, 0, reward, 1).growth > perWork, 0, MOST_REWARD)
            : 0;
    hasTwoSteps =
        mayCount
            && packets * (perWork * perByte) * (perWork * perByte) * network.sizeVariance() > 0.5;
    double wait = packets * service;
    if (hasTwoSteps) {
      wait =
          packets
              * 0.02
              * perPacket
              / (new Tilt(network, 0, 1.01 * perPacket, 1).growth
                  - new Tilt(network, 0, 0.99 * perPacket, 1).growth);
    }
    top = perWork * Math.min(room, Math.max(service, wait));
    // One packet from each flow can arrive at once, at no cost in chance.
    double free =
        perByte
            * network
                .onTarget()
                .mapToDouble(
                    load ->
                        Double.isFinite(load.size.largest())
                            ? load.size.largest()
                            : load.size.mean())
                .sum();
    double inPackets =
        hasTwoSteps ? perPacket * packets - perWork * free : root * (packets * service - free);
    exponent = Math.max(0, Math.min(inPackets, root * (room - free)));
  }

  /**
   * Returns tilts for second steps, for waits from far longer to far shorter than the likeliest.
   */
  List<Fill> fills() {
    List<Fill> fills = new ArrayList<>();
    for (int step = -12; step <= 8 && hasTwoSteps; step++) {
      double reward = Math.min(MOST_REWARD, perPacket * StrictMath.pow(2, step / 4.0));
      double[] before = {};
      for (double free : new double[] {1, 0.7, 0.5, 0.3, 0.1}) {
        Tilt tilt = new Tilt(network, 0, reward, free);
        if (Double.isFinite(tilt.growth) && (free == 1 || !Arrays.equals(before, tilt.prices))) {
          fills.add(new Fill(tilt, tilt.draws(0)));
        }
        before = tilt.prices;
      }
    }
    return fills;
  }
}
