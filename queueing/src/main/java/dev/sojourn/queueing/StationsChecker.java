package dev.sojourn.queueing;

import static java.util.Objects.requireNonNull;

import dev.sojourn.formats.Loaded;
import dev.sojourn.settings.FileHints;
import dev.sojourn.settings.Findings;
import dev.sojourn.settings.Time;
import dev.sojourn.settings.text.Decimals;
import dev.sojourn.stats.Distribution;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** Checks that sources and stations fit together. */
final class StationsChecker {
  private final Stations model;
  private final Map<String, Integer> positions;

  StationsChecker(Stations model) {
    this.model = model;
    positions = model.positions();
  }

  static void checkTrace(FileHints hints, Supplier<Loaded<long[]>> load, Findings findings) {
    if (hints.format() != null) {
      findings
          .at("format")
          .error("is told from the file; say what its columns hold with 'columns'");
    }
    Loaded.checked(load, findings);
  }

  /** Reports a list that is empty, or has a name twice. */
  static void checkNames(List<String> names, String noun, Findings findings) {
    if (names.isEmpty()) {
      findings.error("needs at least one " + noun);
    }
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < names.size(); i++) {
      if (!seen.add(names.get(i))) {
        findings
            .at(i)
            .at("name")
            .error(
                "another "
                    + noun
                    + " is already named '"
                    + names.get(i)
                    + "'; give each its own name");
      }
    }
  }

  void validate(Findings findings) {
    checkNames(
        model.sources().stream().map(Stations.Source::name).toList(),
        "source",
        findings.at("sources"));
    checkNames(
        model.stations().stream().map(Stations.Station::name).toList(),
        "station",
        findings.at("stations"));
    for (int i = 0; i < model.sources().size(); i++) {
      check(model.sources().get(i), findings.at("sources").at(i));
    }
    for (int i = 0; i < model.stations().size(); i++) {
      check(model.stations().get(i), findings.at("stations").at(i));
    }
    if (findings.isSound()) {
      warnOfUnreached(findings);
    }
    if (model.sources().stream()
            .filter(source -> source.trace() != null && source.start() == null)
            .count()
        > 1) {
      findings.warning(
          "assumed",
          "each trace of arrivals begins at time 0, whatever the clock in its file says; give each"
              + " source a 'start'");
    }
  }

  private void check(Stations.Source source, Findings findings) {
    Distribution<Time> gap = source.gap();
    if ((gap == null) == (source.trace() == null)) {
      findings.error("give either a gap, as in {type: exponential, mean: 1s}, or a trace");
    } else if (gap != null && gap.expectation() <= 0 && source.count() == null) {
      findings.at("gap").error("must be above zero, unless a count ends the source");
    }
    ArrivalTrace trace = source.trace();
    Long count = source.count();
    if (trace != null && count != null && count > trace.gaps().content().length) {
      findings
          .at("count")
          .warning(
              "unused",
              "the trace of "
                  + source.name()
                  + " ends before its count, after "
                  + trace.gaps().content().length
                  + " customers");
    }
    requireStation(source.to(), findings.at("to"));
  }

  private void check(Stations.Station station, Findings findings) {
    if ((station.service() == null) == (station.trace() == null)) {
      findings.error("give either a service, as in {type: exponential, mean: 1s}, or a trace");
    }
    if (station.servers() == Long.MAX_VALUE && station.room() != Long.MAX_VALUE) {
      findings.at("room").error("nobody waits where servers are unlimited; remove this");
    }
    for (int i = 0; i < station.next().size(); i++) {
      requireStation(station.next().get(i).to(), findings.at("next").at(i).at("to"));
    }
    double sum = station.next().stream().mapToDouble(route -> route.probability().value()).sum();
    if (sum > 1 + Stations.ROUNDING) {
      findings
          .at("next")
          .error(
              "the probabilities add up to "
                  + Decimals.format(100 * sum, 6)
                  + "%, which is over 100%");
    }
  }

  private void requireStation(String name, Findings findings) {
    if (!positions.containsKey(name)) {
      findings.unknown("station", name, positions.keySet());
    }
  }

  private void warnOfUnreached(Findings findings) {
    Set<String> reached = new HashSet<>();
    Deque<String> open =
        new ArrayDeque<>(model.sources().stream().map(Stations.Source::to).toList());
    for (String name; (name = open.poll()) != null; ) {
      if (reached.add(name)) {
        model.stations().get(requireNonNull(positions.get(name))).next().stream()
            .filter(route -> route.probability().value() > 0)
            .forEach(route -> open.add(route.to()));
      }
    }
    positions.keySet().stream()
        .filter(name -> !reached.contains(name))
        .forEach(name -> findings.warning("unused", "no customer can reach the station " + name));
  }
}
