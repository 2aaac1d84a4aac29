package dev.sojourn.formats.series;

import dev.sojourn.formats.Content;
import dev.sojourn.formats.Input;
import dev.sojourn.formats.JsonValue;
import dev.sojourn.formats.RowCount;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A data file of Flent. Its results share one row of times, and raw values have their own. */
final class FlentFile implements LinkLog {
  private static final List<String> LIKELIEST =
      List.of("TCP download sum", "TCP download", "TCP upload sum", "TCP upload", "Ping (ms) ICMP");

  private final Input input;
  private final JsonValue root;

  FlentFile(Input input) {
    this.input = input;
    List<JsonValue> roots = new ArrayList<>();
    JsonValue.read(input, roots::add);
    if (roots.size() != 1 || !roots.get(0).has("results")) {
      throw input.problem(0, "a Flent file is one JSON object with 'x_values' and 'results'");
    }
    root = roots.get(0);
  }

  private List<String> series(Predicate<String> isWanted) {
    JsonValue results = root.get("results");
    return results.names().stream()
        .filter(isWanted)
        .filter(name -> results.get(name).elements().stream().anyMatch(each -> !each.isMissing()))
        .sorted(
            Comparator.comparingInt(
                name -> LIKELIEST.contains(name) ? LIKELIEST.indexOf(name) : LIKELIEST.size()))
        .toList();
  }

  /**
   * The oldest files give no units, and a socket's statistics have a :: and a word in their names.
   */
  private List<String> rateSeries() {
    return series(
        name -> {
          String unit = root.get("metadata").get("SERIES_META").get(name).get("UNITS").text();
          return !name.matches(".*(::\\D.*| avg| fairness)")
              && (unit.equals("Mbits/s")
                  || (unit.isEmpty() && name.matches("TCP (upload|download|totals).*")));
        });
  }

  private List<String> pingSeries() {
    return series(name -> name.startsWith("Ping (ms)") && !name.contains("::"));
  }

  private List<JsonValue> numbered(String series) {
    return root.get("raw_values").get(series).elements().stream()
        .filter(raw -> raw.has("seq"))
        .toList();
  }

  @Override
  public boolean has(Content content) {
    return content == Content.BANDWIDTH
        ? !rateSeries().isEmpty()
        : !pingSeries().isEmpty() && (content == Content.DELAYS || !numbered(pings()).isEmpty());
  }

  private String choose(List<String> names, String lack, String... roles) {
    if (names.isEmpty()) {
      throw input.problem(0, "its test has no " + lack);
    }
    return Choice.among(names, "series", input, roles);
  }

  @Override
  public Steps rates() {
    String name = choose(rateSeries(), "series of throughput", "bandwidth");
    IperfLog.notePayload(input);
    return steps(name, 1e6);
  }

  @Override
  public Steps delays() {
    String name = pings();
    noteLoad();
    if (!numbered(name).isEmpty()) {
      return probesOf(name).toLog(null).delays();
    }
    input.assume("took half of each round trip for the delay");
    return steps(name, 0.5e-3);
  }

  @Override
  public Losses losses() {
    return probes().toLog(null).losses();
  }

  @Override
  public OptionalDouble lossRatio() {
    if (!has(Content.LOSSES)) {
      return OptionalDouble.empty();
    }
    Losses losses = losses();
    return OptionalDouble.of((double) losses.lostCount() / losses.size());
  }

  @Override
  public OptionalDouble meanRoundTrip() {
    if (!has(Content.DELAYS)) {
      return OptionalDouble.empty();
    }
    return numbered(pings()).isEmpty()
        ? OptionalDouble.of(steps(pings(), 1e-3).mean())
        : probes().toLog(null).roundTrips().average();
  }

  private String pings() {
    return choose(pingSeries(), "pings", "round_trip", "lost");
  }

  NumberedProbes probes() {
    noteLoad();
    if (numbered(pings()).isEmpty()) {
      throw input.problem(
          0, "the pings of '" + pings() + "' have no numbers, which would show losses");
    }
    return probesOf(pings());
  }

  private void noteLoad() {
    if (has(Content.BANDWIDTH)) {
      input.assume("its pings met the queues that the test's own traffic filled");
    }
  }

  private NumberedProbes probesOf(String name) {
    List<JsonValue> raw = numbered(name);
    double first = raw.stream().mapToDouble(each -> each.get("seq").amount()).min().orElseThrow();
    NumberedProbes probes = new NumberedProbes(input);
    for (JsonValue each : raw) {
      double roundTrip = each.has("val") ? each.get("val").amount() / 1e3 : PingLine.LOST;
      probes.put(
          (long) (each.get("seq").amount() - first), roundTrip, each.get("t").amount() - roundTrip);
    }
    return probes;
  }

  /** Leaves out the times before the series began and after it ended. */
  private Steps steps(String name, double factor) {
    List<JsonValue> times = root.get("x_values").elements();
    List<JsonValue> values = root.get("results").get(name).elements();
    if (times.size() != values.size() || times.size() < 2) {
      throw input.problem(0, "'" + name + "' needs a value for each of two or more 'x_values'");
    }
    int[] known =
        IntStream.range(0, values.size()).filter(i -> !values.get(i).isMissing()).toArray();
    int last = known[known.length - 1];
    Steps steps = new Steps();
    RowCount gaps = new RowCount();
    for (int i = known[0]; i <= last; i++) {
      if (values.get(i).isMissing()) {
        gaps.add(values.get(i).line());
      } else {
        steps.add(values.get(i).amount() * factor, input);
      }
      int next = Math.min(i + 1, times.size() - 1);
      long nanos = Math.round(1e9 * (times.get(next).number() - times.get(next - 1).number()));
      if (nanos <= 0) {
        throw times.get(next).problem("its 'x_values' must rise");
      }
      steps.extend(nanos, input);
    }
    gaps.say(input, "no value in '" + name + "'", "the value before holds");
    return steps;
  }
}
