package dev.sojourn.experiment.find;

import dev.sojourn.experiment.document.PlainJson;
import dev.sojourn.experiment.results.Warning;
import dev.sojourn.experiment.text.Amount;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where some conditions begin to hold, at one combination of any other swept parameters.
 *
 * @param value the answer, or null if they hold nowhere
 * @param low with high, the values between which the answer lies at the scenario's confidence; null
 *     if that goes on beyond the range
 * @param remarks what to know about it, in sentences
 * @param probes the last run of each value tried, rising
 */
public record Answer(
    Map<String, Object> parameters,
    Outcome outcome,
    @Nullable Amount value,
    @Nullable Amount low,
    @Nullable Amount high,
    List<String> remarks,
    List<Warning> warnings,
    List<Probe> probes) {
  /** What kind of answer it is. */
  public enum Outcome {
    FOUND,
    /** They hold at every value tried, so the answer is the range's end. */
    EVERYWHERE,
    NOWHERE,
    /** They fail again beyond the answer. */
    NOT_MONOTONIC;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** Returns what {@code --json} prints, with values in base units. */
  public Map<String, Object> toMap() {
    return PlainJson.map(
        "value",
        number(value),
        "low",
        number(low),
        "high",
        number(high),
        "text",
        Optional.ofNullable(value).map(Amount::toString),
        "outcome",
        outcome.toString(),
        "parameters",
        parameters,
        "remarks",
        remarks,
        "warnings",
        warnings.stream()
            .map(each -> PlainJson.map("code", each.code(), "message", each.message()))
            .toList(),
        "tried",
        probes.stream().map(Answer::mapOf).toList());
  }

  private static double number(@Nullable Amount amount) {
    return amount == null ? Double.NaN : amount.inBaseUnit();
  }

  private static Map<String, Object> mapOf(Probe probe) {
    return PlainJson.map(
        "value",
        number(Amount.parse(probe.value()).orElseThrow()),
        "replications",
        probe.replications(),
        "holds",
        probe.verdict().isAtLeast(Probe.Verdict.HOLDS),
        "figures",
        probe.estimates().stream()
            .map(each -> PlainJson.map("mean", each.mean(), "low", each.low(), "high", each.high()))
            .toList());
  }
}
