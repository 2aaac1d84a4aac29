package dev.sojourn.netmodel.link;

import dev.sojourn.settings.BitRate;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Memo;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.Validated;
import dev.sojourn.settings.text.Decimals;
import dev.sojourn.stats.support.MarkovChains;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A bandwidth that is set by the state of a Markov chain in continuous time. Each replication plays
 * its own {@linkplain #drawn draw}, which starts in the stationary distribution. Until it is drawn,
 * it sends at its mean.
 */
@Kind(name = "markov", summary = "A Markov chain whose state sets the rate.")
public record MarkovBandwidth(
    @Setting("The states.") List<State> states,
    @Setting("The changes of state, by which each state leads to every other.")
        List<Transition> transitions,
    Memo memo)
    implements Bandwidth, Validated {
  private static final int MOST_STATES = 500;
  private static final long SHORTEST_STAY_NANOS = 1000;

  /** A state, in which the link sends nothing if it has no rate. */
  public record State(
      @Setting("Its name.") String name,
      @Setting("How fast the link sends; not at all if not given.") @Nullable BitRate rate) {}

  /** A change of state. */
  public record Transition(
      @Setting("The state that it leaves.") String from,
      @Setting("The state that it enters.") String to,
      @Setting(value = "The mean time until it happens, were it the only one.", positive = true)
          Time after) {}

  /** Ignores the {@link Memo} given and makes a fresh one, so use the constructor without it. */
  public MarkovBandwidth {
    states = List.copyOf(states);
    transitions = List.copyOf(transitions);
    memo = new Memo();
  }

  /** Takes the settings. */
  public MarkovBandwidth(List<State> states, List<Transition> transitions) {
    this(states, transitions, new Memo());
  }

  private List<String> names() {
    return states.stream().map(State::name).toList();
  }

  @Override
  public void validate(Findings findings) {
    List<String> names = names();
    if (names.size() > MOST_STATES || Set.copyOf(names).size() < names.size()) {
      findings
          .at("states")
          .error("each needs a name of its own, and there can be " + MOST_STATES + " at most");
    } else if (states.stream().allMatch(state -> state.rate() == null)) {
      findings.at("states").error("some state needs a rate");
    }
    Set<List<String>> pairs = new HashSet<>();
    for (int i = 0; i < transitions.size(); i++) {
      Transition each = transitions.get(i);
      Findings at = findings.at("transitions").at(i);
      Stream.of(each.from(), each.to())
          .filter(name -> !names.contains(name))
          .forEach(name -> at.unknown("state", name, names));
      if (each.from().equals(each.to())) {
        at.error("a transition leads to another state");
      } else if (!pairs.add(List.of(each.from(), each.to()))) {
        at.error("there is already one from " + each.from() + " to " + each.to());
      } else if (each.after().nanos() < SHORTEST_STAY_NANOS) {
        at.at("after").error("must be at least 1us");
      }
    }
    if (findings.isSound() && checkConnected(findings.at("transitions"))) {
      findings.note(
          "a markov bandwidth gives "
              + Decimals.format(mean().value() / 1e6, 4)
              + " Mbps on average");
    }
  }

  private boolean checkConnected(Findings findings) {
    double[][] moves = moves();
    for (int to = 0; to < moves.length; to++) {
      boolean[] leadsThere = new boolean[moves.length];
      MarkovChains.markWaysTo(moves, to, leadsThere);
      for (int from = 0; from < moves.length; from++) {
        if (!leadsThere[from]) {
          findings.error(
              "no transitions lead from "
                  + states.get(from).name()
                  + " to "
                  + states.get(to).name()
                  + "; each state must lead to every other");
          return false;
        }
      }
    }
    return true;
  }

  private double[][] moves() {
    List<String> names = names();
    double[][] moves = new double[names.size()][names.size()];
    for (Transition each : transitions) {
      moves[names.indexOf(each.from())][names.indexOf(each.to())] = 1 / each.after().value();
    }
    return moves;
  }

  private MarkovRate.Chain chain() {
    return memo.get(
        () -> {
          double[][] moves = moves();
          double[] shares = MarkovChains.stationary(moves).orElseThrow();
          double[] rates = states.stream().mapToDouble(MarkovBandwidth::bitsPerSecond).toArray();
          double mean =
              IntStream.range(0, rates.length).mapToDouble(i -> shares[i] * rates[i]).sum();
          return new MarkovRate.Chain(
              rates, moves, shares, new BitRate(Math.max(1e-6, Math.min(1e18, mean))));
        });
  }

  private static double bitsPerSecond(State state) {
    BitRate rate = state.rate();
    return rate == null ? 0 : rate.bitsPerSecond();
  }

  @Override
  public Bandwidth drawn(DoubleSupplier share) {
    return new MarkovRate(chain(), Double.doubleToLongBits(share.getAsDouble()));
  }

  @Override
  public BitRate mean() {
    return chain().mean;
  }

  @Override
  public double bytesBefore(long nanos) {
    return new ConstantBandwidth(mean()).bytesBefore(nanos);
  }

  @Override
  public long timeOf(double bytes) {
    return new ConstantBandwidth(mean()).timeOf(bytes);
  }

  @Override
  public String toString() {
    return "a Markov chain of " + states.size() + " rates";
  }
}
