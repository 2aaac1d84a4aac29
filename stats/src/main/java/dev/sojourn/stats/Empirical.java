package dev.sojourn.stats;

import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Memo;
import dev.sojourn.settings.Quantity;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Validated;
import java.util.List;
import java.util.random.RandomGenerator;

/** Only the values listed, so its distribution function is a staircase. */
@Kind(name = "empirical", summary = "Only the values listed, each by its weight.")
public record Empirical<Q extends Quantity>(
    @Setting("The values, such as those observed.") List<Q> values,
    @Setting("How likely each is, on any scale; equal if not given.") List<Double> weights,
    Memo memo)
    implements Distribution<Q>, Validated {
  /** Ignores the {@link Memo} given and makes a fresh one, so use the constructor without it. */
  public Empirical {
    values = List.copyOf(values);
    weights = List.copyOf(weights);
    memo = new Memo();
  }

  /** Takes the values, and a weight for each; with no weights they are equally likely. */
  public Empirical(List<Q> values, List<Double> weights) {
    this(values, weights, new Memo());
  }

  @Override
  public void validate(Findings findings) {
    if (values.isEmpty()) {
      findings.at("values").error("needs at least one value");
    }
    WeightedChoice.check(weights, values.size(), "values", findings);
  }

  private WeightedChoice shares() {
    return memo.get(() -> new WeightedChoice(weights, values.size()));
  }

  @Override
  public double expectation() {
    return shares().mean(i -> values.get(i).value());
  }

  @Override
  public double variance() {
    double mean = expectation();
    return shares().mean(i -> (values.get(i).value() - mean) * (values.get(i).value() - mean));
  }

  @Override
  public double draw(RandomGenerator random) {
    WeightedChoice shares = shares();
    return values.get(shares.at(shares.total() * random.nextDouble())).value();
  }
}
