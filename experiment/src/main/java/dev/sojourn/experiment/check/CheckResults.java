package dev.sojourn.experiment.check;

import dev.sojourn.experiment.document.PlainJson;
import java.util.List;
import java.util.Map;

/** The verdict on each point of a scenario, in the order of its sweep. */
public record CheckResults(List<Verdict> points) {
  /** Copies its lists, so that it cannot change. */
  public CheckResults {
    points = List.copyOf(points);
  }

  /**
   * Returns whether no point has a violation. That shows none was found, not that there is none.
   */
  public boolean passed() {
    return points.stream().allMatch(point -> point.violation().isEmpty());
  }

  /**
   * For tests: throws {@link AssertionError}, with the story and chart of the first violation,
   * unless there is none.
   */
  public void requirePass() {
    for (Verdict point : points) {
      point
          .violation()
          .ifPresent(
              found -> {
                throw new AssertionError(
                    found.property()
                        + " is violated"
                        + (point.parameters().isEmpty() ? "" : " with " + point.parameters())
                        + "\n"
                        + String.join("\n", found.lines()));
              });
    }
  }

  /** Returns the text of check.json. */
  public String toJson() {
    return PlainJson.indented(
        PlainJson.map(
            "version",
            1,
            "passed",
            passed(),
            "points",
            points.stream().map(CheckResults::plain).toList()));
  }

  /** Returns a suite for each point, with a case for each property. */
  public String toJUnitXml(String name) {
    return JUnitXml.of(name, points);
  }

  private static Map<String, Object> plain(Verdict point) {
    return PlainJson.map(
        "parameters", point.parameters(),
        "passed", point.violation().isEmpty(),
        "faults", point.faults(),
        "properties", point.properties(),
        "runs", point.runs(),
        "seconds", point.seconds(),
        "explored",
            point.phases().stream()
                .map(
                    phase ->
                        PlainJson.map(
                            "what",
                            phase.what(),
                            "runs",
                            phase.runs(),
                            "exhaustive",
                            phase.isExhaustive()))
                .toList(),
        "never_fired", point.violation().isEmpty() ? point.neverFired() : List.of(),
        "notes", point.notes(),
        "violation",
            point
                .violation()
                .map(
                    found ->
                        PlainJson.map(
                            "property",
                            found.property(),
                            "subject",
                            found.subject(),
                            "message",
                            found.message(),
                            "time_s",
                            found.time().value(),
                            "faults",
                            found.faults(),
                            "messages",
                            found.messages(),
                            "story",
                            found.story(),
                            "chart",
                            found.chart())));
  }
}
