package dev.sojourn.loadgen;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Rate;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Size;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.Validated;
import dev.sojourn.settings.text.Decimals;
import dev.sojourn.stats.Distribution;
import dev.sojourn.stats.support.BernoulliTrials;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A Markov chain whose state sets how often messages come. Without a slot it runs in continuous
 * time and states have rates; with one it steps once a slot, and states have probabilities.
 */
@Kind(name = "markov", summary = "A Markov chain whose state sets how often messages come.")
public record MarkovLoad(
    @Setting("The states.") List<State> states,
    @Setting("The changes of state.") List<Transition> transitions,
    @Setting("How big a message is.") Distribution<Size> size,
    @Setting(value = "The length of a slot, for a chain in discrete time.", positive = true)
        @Nullable Time slot,
    @Setting("In continuous time, how messages are spaced; poisson if not given.")
        @Nullable Spacing spacing,
    @Setting("The first state; drawn from the stationary distribution if not given.")
        @Nullable String initial)
    implements Load, Validated {

  /** A state, which is silent if it gives neither figure. */
  public record State(
      @Setting("Its name.") String name,
      @Setting("In continuous time: how many bits, or messages, a second.") @Nullable Rate rate,
      @Setting("In discrete time: the chance of a message in a slot.")
          @Nullable Probability probability) {}

  /** A change of state, with exactly one of its three figures. */
  public record Transition(
      @Setting("The state that it leaves.") String from,
      @Setting("The state that it enters.") String to,
      @Setting(
              value = "In continuous time: the mean time until it happens, were it the only one.",
              positive = true)
          @Nullable Time after,
      @Setting(value = "Instead of after: its rate.", min = 0, max = 1e9)
          @Nullable Double perSecond,
      @Setting("In discrete time: its chance in a slot.") @Nullable Probability probability) {}

  /** Copies its lists, so that it cannot change. */
  public MarkovLoad {
    states = List.copyOf(states);
    transitions = List.copyOf(transitions);
  }

  @Override
  public void validate(Findings findings) {
    MessageSizes.check(size, findings.at("size"));
    if (slot != null && spacing != null) {
      findings
          .at("spacing")
          .error("with a slot, messages come at the beginnings of slots; remove one");
    }
    MarkovChain.check(this, findings);
    if (findings.isSound()) {
      new MarkovChain(this)
          .stationary()
          .ifPresentOrElse(
              shares -> findings.note(describe(shares)),
              () -> {
                if (initial == null) {
                  findings
                      .at("initial")
                      .error(
                          "is missing; where the chain ends up depends on it, so say where to"
                              + " begin");
                }
              });
    }
  }

  private String describe(double[] shares) {
    double mean =
        IntStream.range(0, shares.length)
            .mapToDouble(i -> shares[i] * messagesPerSecond(states.get(i)))
            .sum();
    return "a markov load makes "
        + Decimals.format(mean, 5)
        + " messages a second in the long run, or "
        + Decimals.format(8e-6 * mean * size.expectation(), 4)
        + " Mbps";
  }

  private double messagesPerSecond(State state) {
    Rate rate = state.rate();
    return rate != null
        ? Rates.messagesPerSecond(rate, size)
        : slot == null ? 0 : chanceIn(state) / slot.value();
  }

  private static double chanceIn(State state) {
    Probability chance = state.probability();
    return chance == null ? 0 : chance.value();
  }

  @Override
  public OptionalDouble meanBytes() {
    return OptionalDouble.of(size.expectation());
  }

  @Override
  public Memory memory() {
    return states.stream().filter(state -> messagesPerSecond(state) > 0).count() == 1
        ? Memory.SINCE_LAST_MESSAGE
        : Memory.LASTING;
  }

  @Override
  public boolean mayRunAhead() {
    return true;
  }

  @Override
  public void start(LoadContext context) {
    MarkovChain.Walk walk =
        new MarkovChain(this).walk(context.random("states"), state -> messagesPerSecond(state) > 0);
    (slot == null
            ? modulated(walk, context)
            : Gaps.slotted(
                slot, new Slots(walk, context.random("gaps"), context.endsBy() / slot.nanos() + 1)))
        .drive(context, size);
  }

  private Gaps modulated(MarkovChain.Walk walk, LoadContext context) {
    State fastest = Collections.max(states, Comparator.comparingDouble(this::messagesPerSecond));
    double[] speeds =
        states.stream()
            .mapToDouble(state -> messagesPerSecond(state) / messagesPerSecond(fastest))
            .toArray();
    return new ModulatedGaps(
        (spacing == null ? Spacing.POISSON : spacing)
            .gaps(requireNonNull(fastest.rate()), size, context),
        () -> {
          double seconds = walk.next();
          return new ModulatedGaps.Phase(1e9 * seconds, speeds[walk.state()]);
        },
        context);
  }

  /** Counts the slots up to each message without visiting the empty ones. */
  private final class Slots implements LongSupplier {
    private final MarkovChain.Walk walk;
    private final RandomStream random;
    private final List<BernoulliTrials> messages =
        states.stream().map(state -> new BernoulliTrials(chanceIn(state))).toList();
    private final long mostSlots;
    private double left;

    Slots(MarkovChain.Walk walk, RandomStream random, long mostSlots) {
      this.mostSlots = mostSlots;
      this.walk = walk;
      this.random = random;
    }

    @Override
    public long getAsLong() {
      for (double passed = 0; passed < (double) mostSlots; ) {
        left = left > 0 ? left : walk.next();
        long slots = messages.get(walk.state()).untilSuccess(random);
        if (slots != BernoulliTrials.NEVER && (double) slots <= left) {
          left -= (double) slots;
          return (long) (passed + (double) slots);
        }
        passed += left;
        left = 0;
      }
      return BernoulliTrials.NEVER;
    }
  }
}
