package dev.sojourn.queueing;

import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.Validated;
import java.util.List;

/**
 * A queue in discrete time. At the start of a slot each source sends by chance, and those that find
 * room join. The oldest is then served, and leaves at the slot's end.
 */
@Kind(
    name = "slotted",
    summary = "A finite queue that serves one customer a slot, with Bernoulli sources.")
public record SlottedQueue(
    @Setting(value = "The length of a slot.", positive = true) Time slot,
    @Setting(value = "How many can wait, beside the one being served.", min = 0, max = 100_000)
        int room,
    @Setting("Who sends.") List<Source> sources,
    @Setting(value = "In which order one slot's arrivals join.", byDefault = "random") Order order,
    @Setting(value = "How time moves on.", byDefault = "events") Advance advance)
    implements Model, Validated {
  /** The station's name in results. */
  static final String QUEUE = "queue";

  /** In which order one slot's arrivals join. */
  public enum Order {
    RANDOM,
    /** As the sources are listed, which favours the first. */
    FIXED
  }

  /** How time moves on. The two give the same model. */
  public enum Advance {
    /** From one arrival or departure to the next, with geometric gaps. */
    EVENTS,
    /** Slot by slot, with a draw for every source. */
    STEPS
  }

  /** A source that sends at most one customer a slot. */
  public record Source(
      @Setting("Its name in results, which also keys its random numbers.") String name,
      @Setting("The chance that it sends in a slot.") Probability probability) {}

  /** Copies its lists, so that it cannot change. */
  public SlottedQueue {
    sources = List.copyOf(sources);
  }

  @Override
  public void validate(Findings findings) {
    StationsChecker.checkNames(
        sources.stream().map(Source::name).toList(), "source", findings.at("sources"));
  }

  @Override
  public void build(ModelContext context) {
    new RunningSlots(this, context).start();
  }

  @Override
  public List<Exact> theory() {
    return SlottedChain.of(this);
  }

  @Override
  public boolean regenerates() {
    return true;
  }
}
