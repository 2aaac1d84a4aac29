package dev.sojourn.loadgen;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.text.Decimals;
import dev.sojourn.stats.support.BernoulliTrials;
import dev.sojourn.stats.support.MarkovChains;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The chain of a {@link MarkovLoad}: rates a second between states, or chances a slot. */
final class MarkovChain {
  private static final int MOST_STATES = 500;

  private final MarkovLoad load;
  private final List<String> names;

  /** With zeros on the diagonal. */
  private final double[][] moves;

  MarkovChain(MarkovLoad load) {
    this.load = load;
    names = namesIn(load);
    moves = new double[names.size()][names.size()];
    for (MarkovLoad.Transition each : load.transitions()) {
      moves[names.indexOf(each.from())][names.indexOf(each.to())] =
          each.from().equals(each.to()) ? 0 : figureOf(each);
    }
  }

  private static List<String> namesIn(MarkovLoad load) {
    return load.states().stream().map(MarkovLoad.State::name).toList();
  }

  private static double figureOf(MarkovLoad.Transition transition) {
    Time after = transition.after();
    Probability chance = transition.probability();
    return after != null
        ? 1 / after.value()
        : chance != null ? chance.value() : requireNonNull(transition.perSecond());
  }

  static void check(MarkovLoad load, Findings findings) {
    List<String> names = namesIn(load);
    boolean isSlotted = load.slot() != null;
    if (names.size() > MOST_STATES || Set.copyOf(names).size() < names.size()) {
      findings
          .at("states")
          .error("each needs a name of its own, and there can be " + MOST_STATES + " at most");
    } else if (load.states().stream()
        .anyMatch(state -> isSlotted ? state.rate() != null : state.probability() != null)) {
      findings.at("states").error("with a slot, states have a probability; without one, a rate");
    } else if (load.states().stream()
        .allMatch(state -> state.rate() == null && state.probability() == null)) {
      findings.at("states").error("some state needs a " + (isSlotted ? "probability" : "rate"));
    }
    String initial = load.initial();
    if (initial != null && !names.contains(initial)) {
      findings.at("initial").unknown("state", initial, names);
    }
    Set<List<String>> pairs = new HashSet<>();
    for (int i = 0; i < load.transitions().size(); i++) {
      MarkovLoad.Transition each = load.transitions().get(i);
      Findings at = findings.at("transitions").at(i);
      checkTransition(each, isSlotted, names, at);
      if (!pairs.add(List.of(each.from(), each.to()))) {
        at.error("there is already one from " + each.from() + " to " + each.to());
      }
    }
    if (isSlotted && findings.isSound()) {
      names.forEach(name -> checkChances(name, load, findings.at("transitions")));
    }
  }

  private static void checkTransition(
      MarkovLoad.Transition each, boolean isSlotted, List<String> names, Findings findings) {
    Stream.of(each.from(), each.to())
        .filter(name -> !names.contains(name))
        .forEach(name -> findings.unknown("state", name, names));
    long figures =
        Stream.of(each.after(), each.perSecond(), each.probability())
            .filter(Objects::nonNull)
            .count();
    if (figures != 1 || isSlotted == (each.probability() == null)) {
      findings.error("with a slot, give a probability; without one, either after or per_second");
    } else if (!isSlotted && each.from().equals(each.to())) {
      findings.error("in continuous time a transition leads to another state");
    }
  }

  /** What is not listed stays, so the chances only have to add up to 1 if staying is listed too. */
  private static void checkChances(String state, MarkovLoad load, Findings findings) {
    List<MarkovLoad.Transition> out =
        load.transitions().stream().filter(each -> each.from().equals(state)).toList();
    double total = out.stream().mapToDouble(MarkovChain::figureOf).sum();
    if (total > 1 + 1e-6
        || (total < 1 - 1e-6 && out.stream().anyMatch(each -> each.to().equals(state)))) {
      findings.error(
          "the probabilities from "
              + state
              + " add up to "
              + Decimals.format(total, 6)
              + ", and not to 1");
    }
  }

  Optional<double[]> stationary() {
    return MarkovChains.stationary(moves);
  }

  Walk walk(RandomStream random, Predicate<MarkovLoad.State> sends) {
    return new Walk(random, sends);
  }

  /** One path through the states. */
  final class Walk {
    private final RandomStream random;
    private final double[] leaving =
        Arrays.stream(moves).mapToDouble(row -> Arrays.stream(row).sum()).toArray();
    private final boolean[] leadsToSending = new boolean[names.size()];
    private int state = -1;

    private Walk(RandomStream random, Predicate<MarkovLoad.State> sends) {
      this.random = random;
      IntStream.range(0, names.size())
          .filter(i -> sends.test(load.states().get(i)))
          .forEach(i -> MarkovChains.markWaysTo(moves, i, leadsToSending));
    }

    int state() {
      return state;
    }

    /**
     * Enters the next state, and returns its stay in seconds or slots. Endless silence is one stay.
     */
    double next() {
      String initial = load.initial();
      state =
          state >= 0
              ? choose(moves[state], leaving[state])
              : initial != null ? names.indexOf(initial) : choose(stationary().orElseThrow(), 1);
      if (leaving[state] == 0 || !leadsToSending[state]) {
        return Double.POSITIVE_INFINITY;
      }
      return load.slot() == null
          ? random.nextExponential() / leaving[state]
          : (double) new BernoulliTrials(Math.min(1, leaving[state])).untilSuccess(random);
    }

    private int choose(double[] weights, double total) {
      double left = total * random.nextDouble();
      int chosen = 0;
      for (int i = 0; i < weights.length && left >= 0; i++) {
        chosen = weights[i] > 0 ? i : chosen;
        left -= weights[i];
      }
      return chosen;
    }
  }
}
