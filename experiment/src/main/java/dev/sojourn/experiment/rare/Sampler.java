package dev.sojourn.experiment.rare;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/**
 * One sample of a target's drops. An ordinary path runs, and wherever a message finds little work
 * ahead of it, a cycle begins. Tilted copies follow some of those cycles to their ends, and count
 * their drops by their likelihood ratios. A copy that gains in promise is split, and one that loses
 * is ended by chance (Russian roulette). No tuning can bias the result; it only changes the
 * variance.
 */
final class Sampler {
  static final int LEVELS = 12;
  private static final double LOG_WINDOW = 1;
  private static final int MOST_COPIES = 32;

  /** A cycle that has taken this many events splits no more. */
  private static final long MOST_EVENTS_IN_A_CYCLE = 3_000_000;

  private static final NetworkState.Drops IGNORED = (state, flow, isOverPacketLimit) -> {};

  // By flow, and last of all flows: the weighted drops, and the squares of each cycle's.
  final double[] sums;
  final double[] squares;

  /** How many copies have reached each level. */
  final double[] passages = new double[LEVELS + 1];

  double plainEvents;
  double buildEvents;
  double fillEvents;

  private final Tuning tuning;
  private final Subnetwork network;
  private final Tilt build;
  private final RandomGenerator random;
  private final Runnable pulse;
  private final double[] ofCycle;
  private final Deque<NetworkState> copies = new ArrayDeque<>();
  private final NetworkState.Drops whileBuilding;
  private double eventsBeforeCycle;
  private int lastFill;
  private int steps;
  private double messages;
  private double messagesInTime;

  Sampler(Tuning tuning, RandomGenerator random, Runnable pulse) {
    this.tuning = tuning;
    this.random = random;
    this.pulse = pulse;
    network = tuning.tilts.network;
    build = tuning.tilts.build;
    sums = new double[network.flows.size() + 1];
    squares = new double[sums.length];
    ofCycle = new double[sums.length];
    whileBuilding =
        (state, flow, isOverPacketLimit) -> {
          if (!(isOverPacketLimit && tuning.tilts.hasTwoSteps)) {
            count(state, flow);
          }
        };
  }

  /** Calls an action at each message for the target, for some time after a warm-up. */
  void runPlain(double nanos, Consumer<NetworkState> action) {
    NetworkState state = new NetworkState(network, tuning.plain, random);
    double from = state.lastStart() + Math.max(nanos / 20, tuning.leastNanos / 4);
    for (int made = 1; ; made++) {
      plainEvents += advance(state, IGNORED);
      if (state.now >= from + nanos) {
        return;
      } else if (state.now >= from) {
        action.accept(state);
      }
      state.draw(random);
      state.send(false, IGNORED);
      if (made % 256 == 0) {
        from -= state.now;
        state.restartClock();
      }
    }
  }

  private int advance(NetworkState state, NetworkState.Drops drops) {
    if (++steps % 16_384 == 0) {
      pulse.run();
    }
    return state.advance(drops, random);
  }

  /**
   * Adds up the drops of the cycles that begin within some time.
   *
   * @param mostEvents after which no more cycles are followed; only a pilot run may limit them
   */
  void run(double nanos, double mostEvents) {
    double chance = Math.min(1, 3 * StrictMath.exp(tuning.logCycles));
    double logChance = StrictMath.log(chance);
    runPlain(
        nanos,
        state -> {
          messages++;
          if (buildEvents + fillEvents > mostEvents) {
            return;
          }
          messagesInTime++;
          if (state.work(network.target) <= tuning.littleWork && random.nextDouble() < chance) {
            NetworkState first = new NetworkState(state);
            first.logWeight = -logChance;
            first.redraw(tuning.building, random);
            followCycle(first);
          }
        });
  }

  private void followCycle(NetworkState first) {
    eventsBeforeCycle = buildEvents + fillEvents;
    buildEvents += 4;
    for (NetworkState state = first; state != null; state = copies.poll()) {
      while (survives(state)) {
        state.draw(random);
        state.noteSending();
        if (tuning.tilts.hasTwoSteps) {
          tryFilling(state);
        }
        state.send(false, whileBuilding);
        buildEvents += advance(state, whileBuilding);
        if (state.work(network.target) <= tuning.littleWork) {
          break;
        }
      }
    }
    for (int i = 0; i < sums.length; i++) {
      sums[i] += ofCycle[i];
      squares[i] += ofCycle[i] * ofCycle[i];
      ofCycle[i] = 0;
    }
  }

  private void count(NetworkState state, int flow) {
    double weight = state.weight();
    ofCycle[flow] += weight;
    ofCycle[ofCycle.length - 1] += weight;
  }

  private double priceOfWork(Tilt tilt, NetworkState state) {
    double sum = 0;
    for (int link = 0; link < tilt.prices.length; link++) {
      sum += tilt.prices[link] == 0 ? 0 : tilt.prices[link] * state.work(link);
    }
    return sum;
  }

  /** Keeps a copy's weight times its promise near 1. */
  private boolean survives(NetworkState state) {
    double reward =
        build.perWork * (state.work(network.target) - tuning.littleWork)
            - priceOfWork(build, state);
    // A huge packet is sure to hold up the target, though it is still on its way.
    reward = Math.max(reward, build.perWork * (state.longestSending() - tuning.littleWork));
    double level = Math.max(0, Math.min(LEVELS, LEVELS * reward / (0.9 * tuning.tilts.top)));
    double promise =
        state.balance()
            + Math.max(0, Math.min(reward, 1.2 * tuning.tilts.top + 2))
            + tuning.bonusAt(level)
            + tuning.logCycles
            - tuning.usualBalance;
    if (promise < -LOG_WINDOW) {
      if (random.nextExponential() < -promise) {
        return false;
      }
      state.logWeight -= promise;
    }
    while (state.level < (int) level) {
      passages[++state.level]++;
    }
    int count = promise > LOG_WINDOW ? copiesFor(promise) : 1;
    if (count > 1) {
      state.logWeight -= StrictMath.log(count);
      for (int i = 1; i < count; i++) {
        NetworkState copy = new NetworkState(state);
        copy.redraw(tuning.building, random);
        copies.push(copy);
        buildEvents += 4;
      }
    }
    return true;
  }

  private int copiesFor(double promise) {
    return buildEvents + fillEvents - eventsBeforeCycle > MOST_EVENTS_IN_A_CYCLE
        ? 1
        : (int) Math.min(MOST_COPIES, StrictMath.exp(promise));
  }

  /**
   * A drop over the packet limit belongs to the packet that is then being sent. By chance, copies
   * tag the message just drawn and find its drops, with the tilt whose Chernoff bound is least.
   */
  private void tryFilling(NetworkState state) {
    double packets = (double) network.packetLimits[network.target] + 1;
    double time = state.journey();
    double promise =
        state.balance()
            + tuning.logCycles
            - tuning.usualBalance
            + tuning.logFills
            + tuning.tilts.perPacket * packets;
    double needed = -random.nextExponential() - promise;
    double least = 0;
    int best = -1;
    for (int i = 0, first = lastFill; i < tuning.fills.size(); i++) {
      int index = (first + i) % tuning.fills.size();
      Tilt tilt = tuning.fills.get(index).tilt();
      double bound = tilt.growth * time - tilt.perPacket * packets - priceOfWork(tilt, state);
      for (int link : network.paths[state.flow]) {
        bound -=
            link == network.target
                ? 0
                : tilt.prices[link] * state.bytes * network.nanosPerByte[link];
      }
      if (bound < least) {
        least = bound;
        best = index;
        lastFill = index;
      }
      if (least < needed) {
        return;
      }
    }
    int count = promise + least > 0 ? copiesFor(promise + least) : 1;
    for (int i = 0; i < count; i++) {
      NetworkState copy = new NetworkState(state);
      copy.bytes = state.bytes;
      copy.logWeight -= Math.min(0, promise + least) + StrictMath.log(count);
      fill(copy, best < 0 ? tuning.plain : tuning.fills.get(best).draws(), packets);
    }
  }

  private void fill(NetworkState state, List<TiltedLoad.Draws> draws, double packets) {
    NetworkState.Drops whileTagged =
        (at, flow, isOverPacketLimit) -> {
          if (isOverPacketLimit && at.tagStart <= at.now && at.now < at.tagEnd) {
            count(at, flow);
          }
        };
    state.redraw(draws, random);
    state.send(true, IGNORED);
    fillEvents += 4;
    for (long behind = 1; ; behind++) {
      fillEvents += advance(state, whileTagged);
      if (state.now >= state.tagEnd) {
        return;
      }
      state.draw(random);
      if (behind == (long) packets) {
        state.redraw(tuning.plain, random);
      }
      state.send(false, whileTagged);
    }
  }

  /** Returns the share of the ordinary path whose cycles were followed. */
  double shareFollowed() {
    return messagesInTime / Math.max(1, messages);
  }

  double events() {
    return plainEvents + buildEvents + fillEvents;
  }

  /** Returns how many equal cycles would give a sum as sure as this one. */
  double effectiveCycles(int column) {
    return squares[column] > 0 ? sums[column] * sums[column] / squares[column] : 0;
  }
}
