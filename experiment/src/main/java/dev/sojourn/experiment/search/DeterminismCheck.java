package dev.sojourn.experiment.search;

import static java.util.Objects.requireNonNull;

import dev.sojourn.experiment.scenario.CheckSettings.Property;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Runs schedules twice, to expose a protocol that is not deterministic. */
record DeterminismCheck(BaselineProfile baseline, TrialPool workers) {
  Optional<TrialPool.FailedTrial> firstUnlike(List<FaultSchedule> schedules)
      throws InterruptedException {
    List<Trial> twice =
        schedules.stream()
            .flatMap(each -> Stream.of(each, each))
            .map(each -> new Trial(baseline, each, Trial.Detail.TRACE))
            .toList();
    Optional<TrialPool.FailedTrial> found =
        workers.run(
            twice.size(),
            twice::get,
            propertyFailure -> false,
            () -> true,
            (trial, position) -> {});
    for (int i = 0; i < twice.size() && found.isEmpty(); i += 2) {
      Trial first = twice.get(i);
      found =
          difference(first, twice.get(i + 1))
              .map(propertyFailure -> new TrialPool.FailedTrial(0, first, propertyFailure));
    }
    return found;
  }

  private static Optional<PropertyFailure> difference(Trial one, Trial other) {
    List<Trace.Row> first = requireNonNull(one.monitor.trace).rows;
    List<Trace.Row> second = requireNonNull(other.monitor.trace).rows;
    for (int i = 0; i < Math.max(first.size(), second.size()); i++) {
      String here = i < first.size() ? first.get(i).essence() : "nothing more";
      String there = i < second.size() ? second.get(i).essence() : "nothing more";
      if (!here.equals(there)) {
        Trace.Row row = (i < first.size() ? first : second).get(i);
        return Optional.of(
            unlike(row.subject, "one has '" + here + "' and the other '" + there + "'", row.time));
      }
    }
    return Optional.empty();
  }

  static PropertyFailure unlike(String subject, String how, long time) {
    return new PropertyFailure(
        Property.DETERMINISTIC,
        subject,
        "two runs of one seed differ: "
            + how
            + "; keep no state in static fields, and take time from now() and chance from random()",
        time);
  }
}
