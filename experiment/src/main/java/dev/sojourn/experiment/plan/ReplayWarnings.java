package dev.sojourn.experiment.plan;

import dev.sojourn.experiment.results.Warning;
import dev.sojourn.experiment.scenario.Flow;
import dev.sojourn.experiment.scenario.Scenario;
import dev.sojourn.loadgen.TraceLoad;
import dev.sojourn.netmodel.layout.Layout;
import dev.sojourn.netmodel.link.BandwidthTrace;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Warns of replays that are valid, but seldom what was meant. */
final class ReplayWarnings {
  private ReplayWarnings() {}

  static List<Warning> of(Scenario scenario, Layout layout) {
    return Stream.of(drifting(scenario.flows()), oneWayTraces(layout))
        .flatMap(Optional::stream)
        .toList();
  }

  /** Names the first link whose looping recording starts at the same point in every replication. */
  static Optional<String> ofOnePlace(Layout layout) {
    return LinkRecordings.first(layout, played -> played.loops() && !played.isShiftedAtRandom())
        .map(
            link ->
                "the figures hold for one starting place in the recording of "
                    + link
                    + "; with 'random_shift: true' beside its file, intervals take in every place");
  }

  private static Optional<Warning> drifting(List<Flow> flows) {
    Map<Path, String> firstByFile = new HashMap<>();
    for (Flow flow : flows) {
      if (flow.load().kind() instanceof TraceLoad trace
          && trace.filter() != null
          && !trace.keepOffset()) {
        String other = firstByFile.putIfAbsent(trace.file(), flow.name());
        if (other != null) {
          return Optional.of(
              new Warning(
                  "assumed",
                  "the flows "
                      + other
                      + " and "
                      + flow.name()
                      + " replay parts of one file, each from its own first packet; 'keep_offset:"
                      + " true' keeps them in step"));
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<Warning> oneWayTraces(Layout layout) {
    return layout.directions().stream()
        .filter(link -> link.bandwidth() instanceof BandwidthTrace)
        .filter(
            link -> link.bandwidth().equals(layout.directions().get(link.index() ^ 1).bandwidth()))
        .flatMap(link -> oneWay(link.name(), ((BandwidthTrace) link.bandwidth()).file()).stream())
        .findFirst();
  }

  private static Optional<Warning> oneWay(String link, Path file) {
    String name = String.valueOf(file.getFileName());
    return name.matches(".*\\.(up|down)(\\.gz)?")
        ? Optional.of(
            new Warning(
                "assumed",
                link
                    + " follows "
                    + name
                    + " in both directions; give the way back its own, as in 'reverse: {bandwidth:"
                    + " {type: trace, file: ...}}'"))
        : Optional.empty();
  }
}
