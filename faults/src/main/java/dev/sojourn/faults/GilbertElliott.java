package dev.sojourn.faults;

import static java.util.Objects.requireNonNull;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.netmodel.fault.Channel;
import dev.sojourn.netmodel.fault.Fault;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.Validated;
import dev.sojourn.settings.text.Decimals;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Errors in bursts, from a chain with a good and a bad state. It starts in its stationary
 * distribution and steps once per packet or bit sent, or runs in time. Give either the chances of
 * changing state, or the loss and mean burst of a chain whose bad state spoils everything and whose
 * good state nothing.
 */
@Kind(
    name = "gilbert-elliott",
    summary = "Errors in bursts, from a chain with a good and a bad state.")
public record GilbertElliott(
    @Setting(value = "What the chain steps over.", byDefault = "packet") Step unit,
    @Setting("The chance per step of leaving the good state.") @Nullable Probability goodToBad,
    @Setting("The chance per step of leaving the bad state.") @Nullable Probability badToGood,
    @Setting(value = "The chance of an error per good step.", byDefault = "0")
        Probability errorInGood,
    @Setting(value = "The chance of an error per bad step.", byDefault = "1")
        Probability errorInBad,
    @Setting("Instead of the chances: the share of steps that are errors.")
        @Nullable Probability loss,
    @Setting(value = "With loss: the mean number of errors in a row.", min = 1)
        @Nullable Double meanBurst,
    @Setting(
            value = "With the unit time: how long the good state lasts on average.",
            positive = true)
        @Nullable Time meanGood,
    @Setting(
            value = "With the unit time: how long the bad state lasts on average.",
            positive = true)
        @Nullable Time meanBad)
    implements Fault, Validated {
  /** What the chain steps over. */
  public enum Step {
    PACKET,
    BIT,
    /**
     * Its states last exponential times, and a packet meets the one in which its sending begins.
     */
    TIME
  }

  /**
   * Returns the per-packet chain that loses this share of packets, in bursts of this mean length.
   */
  public static GilbertElliott ofLoss(Probability loss, double meanBurst) {
    return new GilbertElliott(
        Step.PACKET,
        null,
        null,
        new Probability(0),
        new Probability(1),
        loss,
        meanBurst,
        null,
        null);
  }

  /** Returns the chain with these four chances. */
  public static GilbertElliott of(
      Step unit, double goodToBad, double badToGood, double errorInGood, double errorInBad) {
    return new GilbertElliott(
        unit,
        new Probability(goodToBad),
        new Probability(badToGood),
        new Probability(errorInGood),
        new Probability(errorInBad),
        null,
        null,
        null,
        null);
  }

  /** Returns the chain in time whose bad state loses every packet. */
  public static GilbertElliott inTime(Time meanGood, Time meanBad) {
    return new GilbertElliott(
        Step.TIME,
        null,
        null,
        new Probability(0),
        new Probability(1),
        null,
        null,
        meanGood,
        meanBad);
  }

  @Override
  public void validate(Findings findings) {
    if (unit == Step.TIME || meanGood != null || meanBad != null) {
      if (unit != Step.TIME
          || meanGood == null
          || meanBad == null
          || Stream.of(goodToBad, badToGood, loss, meanBurst).anyMatch(Objects::nonNull)) {
        findings.error(
            "a chain in time takes 'unit: time', mean_good and mean_bad, and no chances of changing"
                + " state");
      }
      return;
    }
    boolean isByChances =
        goodToBad != null && badToGood != null && loss == null && meanBurst == null;
    boolean isByLoss = goodToBad == null && badToGood == null && loss != null && meanBurst != null;
    if (isByChances && chain().goodToBad() + chain().badToGood() == 0) {
      findings
          .at("bad_to_good")
          .error("with good_to_bad also 0 the chain has no state to start in; raise one of them");
    } else if (isByLoss) {
      checkLoss(requireNonNull(loss).value(), requireNonNull(meanBurst), findings);
    } else if (!isByChances) {
      findings.error("give either good_to_bad and bad_to_good, or loss and mean_burst");
    }
  }

  private void checkLoss(double share, double burst, Findings findings) {
    if (errorInGood.value() != 0 || errorInBad.value() != 1) {
      findings
          .at(errorInGood.value() != 0 ? "error_in_good" : "error_in_bad")
          .error(
              "loss and mean_burst leave no room for this; give good_to_bad and bad_to_good"
                  + " instead");
    }
    double shortestBurst = share / (1 - share);
    if (share == 1) {
      findings
          .at("loss")
          .error("at 100% a burst never ends; use 'type: loss' with 'probability: 1'");
    } else if (burst < shortestBurst * (1 - 1e-12)) {
      findings
          .at("mean_burst")
          .error(
              "a loss of "
                  + loss
                  + " needs a mean burst of at least "
                  + Decimals.format(shortestBurst, 4));
    }
  }

  @Override
  public boolean mayDuplicate() {
    return false;
  }

  @Override
  public Channel open(RandomStream random) {
    if (meanGood != null && meanBad != null) {
      return new TimedGilbertElliott(
          meanGood, meanBad, errorInGood.value(), errorInBad.value(), random);
    }
    GilbertElliottProcess process = new GilbertElliottProcess(chain(), random);
    if (unit == Step.BIT) {
      return packet -> packet.corrupt(process.errorsIn(8L * packet.bytes()));
    }
    return packet -> {
      if (process.errorsIn(1) > 0) {
        packet.lose();
      }
    };
  }

  @Override
  public Optional<String> implications(int packetBytes) {
    if (meanGood != null && meanBad != null) {
      double bad = meanBad.value() / (meanGood.value() + meanBad.value());
      double lost = bad * errorInBad.value() + (1 - bad) * errorInGood.value();
      return Optional.of(
          "loses "
              + Decimals.format(100 * lost, 4)
              + "% of packets that are sent without regard to it");
    }
    TwoStateChain chain = chain();
    if (unit == Step.PACKET) {
      return Optional.of("loses " + describe(chain.overBlocksOf(1), "packets"));
    }
    return Optional.of(
        "spoils "
            + describe(chain.overBlocksOf(1), "bits")
            + ", and so loses "
            + describe(chain.overBlocksOf(8L * packetBytes), packetBytes + " B packets"));
  }

  private static String describe(TwoStateChain.Damage damage, String what) {
    String share = Decimals.format(100 * damage.share(), 4) + "% of " + what;
    return damage.meanRun() < 1e15
        ? share + " in bursts of " + Decimals.format(damage.meanRun(), 4) + " on average"
        : share;
  }

  private TwoStateChain chain() {
    if (loss != null && meanBurst != null) {
      return new TwoStateChain(
          Math.min(1, loss.value() / (1 - loss.value()) / meanBurst), 1 / meanBurst, 0, 1);
    }
    return new TwoStateChain(
        requireNonNull(goodToBad).value(),
        requireNonNull(badToGood).value(),
        errorInGood.value(),
        errorInBad.value());
  }
}
