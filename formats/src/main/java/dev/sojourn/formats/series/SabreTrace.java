package dev.sojourn.formats.series;

import dev.sojourn.formats.Content;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.JsonValue;

/** A network trace of the Sabre video simulator: periods, each with a length, rate and latency. */
final class SabreTrace implements LinkLog {
  private final Input input;
  private final Steps rates = new Steps();
  private final Steps latencies = new Steps();

  SabreTrace(Input input) {
    this.input = input;
    JsonValue.read(input, this::add);
    if (rates.end() == 0) {
      throw input.problem(0, "it lasts no time");
    }
  }

  private void add(JsonValue period) {
    long nanos = Math.round(1e6 * period.get("duration_ms").amount());
    rates.add(1e3 * period.get("bandwidth_kbps").amount(), input);
    rates.extend(nanos, input);
    if (period.has("latency_ms")) {
      latencies.add(period.get("latency_ms").amount() / 1e3, input);
    }
    latencies.extend(nanos, input);
  }

  @Override
  public boolean has(Content content) {
    return content == Content.BANDWIDTH || (content == Content.DELAYS && latencies.size() > 0);
  }

  @Override
  public Steps rates() {
    return rates;
  }

  @Override
  public Steps delays() {
    if (latencies.size() < rates.size()) {
      throw input.problem(0, "not all its periods have a 'latency_ms'");
    } else if (input.statedColumn("delay").isPresent()) {
      return latencies;
    } else if (input.statedColumn("round_trip").isEmpty()) {
      input.guess("half of latency_ms, which is a request's round trip, for the delay", "columns");
    }
    Steps halves = new Steps();
    for (int i = 0; i < latencies.size(); i++) {
      halves.add(latencies.value(i) / 2, input);
      halves.extend(latencies.time(i + 1) - latencies.time(i), input);
    }
    return halves;
  }

  @Override
  public Losses losses() {
    throw input.problem(0, "it has no losses");
  }
}
