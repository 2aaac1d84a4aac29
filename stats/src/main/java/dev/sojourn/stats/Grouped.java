package dev.sojourn.stats;

import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Kind;
import dev.sojourn.settings.Memo;
import dev.sojourn.settings.Quantity;
import dev.sojourn.settings.Setting;
import dev.sojourn.settings.Validated;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** A histogram: uniform within each bin, so its distribution function is piecewise linear. */
@Kind(name = "grouped", summary = "A histogram, uniform within each bin.")
public record Grouped<Q extends Quantity>(
    @Setting("The edges of the bins, in rising order.") List<Q> edges,
    @Setting("How likely each bin is, on any scale; equal if not given.") List<Double> weights,
    Memo memo)
    implements Distribution<Q>, Validated {
  /** Ignores the {@link Memo} given and makes a fresh one, so use the constructor without it. */
  public Grouped {
    edges = List.copyOf(edges);
    weights = List.copyOf(weights);
    memo = new Memo();
  }

  /**
   * Takes rising edges, and a weight for each bin between two; with no weights the bins are equally
   * likely.
   */
  public Grouped(List<Q> edges, List<Double> weights) {
    this(edges, weights, new Memo());
  }

  @Override
  public void validate(Findings findings) {
    if (edges.size() < 2 || IntStream.range(1, edges.size()).anyMatch(i -> edge(i) < edge(i - 1))) {
      findings.at("edges").error("needs two or more, in rising order");
    } else {
      WeightedChoice.check(weights, edges.size() - 1, "bins", findings);
    }
  }

  private double edge(int index) {
    return edges.get(index).value();
  }

  private WeightedChoice shares() {
    return memo.get(() -> new WeightedChoice(weights, edges.size() - 1));
  }

  @Override
  public double expectation() {
    return shares().mean(bin -> (edge(bin) + edge(bin + 1)) / 2);
  }

  @Override
  public double variance() {
    double mean = expectation();
    return shares()
        .mean(
            bin -> {
              double low = edge(bin) - mean;
              double high = edge(bin + 1) - mean;
              return (low * low + low * high + high * high) / 3;
            });
  }

  @Override
  public double draw(RandomGenerator random) {
    WeightedChoice shares = shares();
    double point = shares.total() * random.nextDouble();
    int bin = shares.at(point);
    return edge(bin) + (edge(bin + 1) - edge(bin)) * shares.fraction(point, bin);
  }
}
