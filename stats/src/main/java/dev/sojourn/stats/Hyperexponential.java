package dev.sojourn.stats;

import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Probability;
import dev.sojourn.settings.Quantity;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Validated;
import dev.sojourn.settings.text.Decimals;
import java.util.List;
import java.util.random.RandomGenerator;

/** One of several exponential phases, chosen afresh for each draw. */
@Kind(name = "hyperexponential", summary = "One of several exponential phases, chosen by chance.")
public record Hyperexponential<Q extends Quantity>(
    @Setting("The phases, whose probabilities add up to 1.") List<Phase<Q>> phases)
    implements Distribution<Q>, Validated {
  /** One exponential distribution, and its chance. */
  public record Phase<Q extends Quantity>(
      @Setting("Its chance.") Probability probability,
      @Setting(value = "Its mean.", positive = true) Q mean) {}

  /** Copies its lists, so that it cannot change. */
  public Hyperexponential {
    phases = List.copyOf(phases);
  }

  @Override
  public void validate(Findings findings) {
    double total = phases.stream().mapToDouble(phase -> phase.probability().value()).sum();
    if (Math.abs(total - 1) > 1e-4) {
      findings
          .at("phases")
          .error("their probabilities add up to " + Decimals.format(total, 6) + ", and not to 1");
    }
  }

  @Override
  public double expectation() {
    return phases.stream()
        .mapToDouble(phase -> phase.probability().value() * phase.mean().value())
        .sum();
  }

  @Override
  public double variance() {
    return phases.stream()
            .mapToDouble(
                phase ->
                    2 * phase.probability().value() * phase.mean().value() * phase.mean().value())
            .sum()
        - expectation() * expectation();
  }

  @Override
  public double draw(RandomGenerator random) {
    int chosen = 0;
    for (double left = random.nextDouble(); chosen < phases.size() - 1; chosen++) {
      left -= phases.get(chosen).probability().value();
      if (left < 0) {
        break;
      }
    }
    return phases.get(chosen).mean().value() * random.nextExponential();
  }
}
