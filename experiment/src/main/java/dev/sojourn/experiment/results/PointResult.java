package dev.sojourn.experiment.results;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.sojourn.settings.text.Suggestions;
import dev.sojourn.stats.Bin;
import dev.sojourn.stats.Estimate;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;

/**
 * The results of one point of a sweep. Nothing in it depends on the machine or the number of
 * threads.
 *
 * @param parameters each parameter's value, as text, a number, a boolean, a list or a map
 * @param fingerprint a hash of when every packet of every replication was delivered or dropped
 * @param notes facts that follow from the settings, or that say how the estimates were made
 * @param total all flows' messages pooled
 * @param links by direction, such as {@code a->b}
 * @param protocols those on every node, by their kinds' names; a routing protocol is "routing"
 * @param delayHistograms in seconds, over all replications: by flow, and under "" of all flows
 * @param windows by name, in the scenario's order
 * @param slowdownBySize for each of the scenario's flows whose load makes finite flows, in rising
 *     order of size
 */
public record PointResult(
    Map<String, Object> parameters,
    long seed,
    RunFacts run,
    String fingerprint,
    List<Warning> warnings,
    List<String> notes,
    Estimates total,
    Map<String, Estimates> flows,
    Map<String, Estimates> links,
    Map<String, Estimates> protocols,
    Map<String, Estimates> media,
    Map<String, Estimates> stations,
    List<Prediction> theory,
    Map<String, List<Bin>> delayHistograms,
    Map<String, WindowResult> windows,
    Map<String, List<SlowdownBin>> slowdownBySize) {

  /** Copies its lists and maps, and keeps their order. */
  public PointResult {
    parameters = ImmutableMap.copyOf(parameters);
    warnings = List.copyOf(warnings);
    notes = List.copyOf(notes);
    flows = ImmutableMap.copyOf(flows);
    links = ImmutableMap.copyOf(links);
    protocols = ImmutableMap.copyOf(protocols);
    media = ImmutableMap.copyOf(media);
    stations = ImmutableMap.copyOf(stations);
    theory = List.copyOf(theory);
    delayHistograms = ImmutableMap.copyOf(delayHistograms);
    windows = ImmutableMap.copyOf(windows);
    slowdownBySize = ImmutableMap.copyOf(Maps.transformValues(slowdownBySize, List::copyOf));
  }

  /** Makes one with no windows, and no slowdown by size. */
  public PointResult(
      Map<String, Object> parameters,
      long seed,
      RunFacts run,
      String fingerprint,
      List<Warning> warnings,
      List<String> notes,
      Estimates total,
      Map<String, Estimates> flows,
      Map<String, Estimates> links,
      Map<String, Estimates> protocols,
      Map<String, Estimates> media,
      Map<String, Estimates> stations,
      List<Prediction> theory,
      Map<String, List<Bin>> delayHistograms) {
    this(
        parameters,
        seed,
        run,
        fingerprint,
        warnings,
        notes,
        total,
        flows,
        links,
        protocols,
        media,
        stations,
        theory,
        delayHistograms,
        Map.of(),
        Map.of());
  }

  /**
   * Returns the point as if only one window had been measured, so that its warm-up and duration are
   * the window's ends. With an empty name, returns the point itself.
   *
   * @throws NoSuchElementException if it has no such window
   */
  public PointResult during(String window) {
    if (window.isEmpty()) {
      return this;
    }
    WindowResult part = windows.get(window);
    if (part == null) {
      throw new NoSuchElementException(
          "unknown window '"
              + window
              + "'; "
              + (windows.isEmpty()
                  ? "the scenario has no run.windows"
                  : Suggestions.remedy(window, windows.keySet())));
    }
    return new PointResult(
        parameters,
        seed,
        new RunFacts(
            part.until(),
            part.from(),
            run.replications(),
            run.confidence(),
            run.method(),
            run.isRandom()),
        fingerprint,
        warnings,
        notes,
        part.total(),
        part.flows(),
        part.links(),
        Map.of(),
        Map.of(),
        Map.of(),
        List.of(),
        Map.of());
  }

  /** Returns the same figures with other warnings and notes. */
  public PointResult withRemarks(List<Warning> otherWarnings, List<String> otherNotes) {
    return new PointResult(
        parameters,
        seed,
        run,
        fingerprint,
        otherWarnings,
        otherNotes,
        total,
        flows,
        links,
        protocols,
        media,
        stations,
        theory,
        delayHistograms,
        windows,
        slowdownBySize);
  }

  /** Returns how many replications the estimates come from. */
  public int replications() {
    return run.replications();
  }

  /** Returns the members of a scope by name. */
  public Map<String, Estimates> all(Scope scope) {
    return switch (scope) {
      case TOTAL -> Map.of("", total);
      case FLOW -> flows;
      case LINK -> links;
      case PROTOCOL -> protocols;
      case MEDIUM -> media;
      case STATION -> stations;
    };
  }

  /** Returns a figure's estimate, unless there is none. */
  public Optional<Estimate> find(Figure figure) {
    return estimatesOf(figure).flatMap(row -> row.find(figure.metric()));
  }

  /**
   * Returns all the estimates of the flow, link or other part that a figure is of, in its window.
   */
  public Optional<Estimates> estimatesOf(Figure figure) {
    return figure.window().isEmpty() || windows.containsKey(figure.window())
        ? Optional.ofNullable(during(figure.window()).all(figure.scope()).get(figure.name()))
        : Optional.empty();
  }

  /** Returns a flow's estimates, or throws {@link NoSuchElementException}. */
  public Estimates flow(String name) {
    return named(Scope.FLOW, name);
  }

  /**
   * Returns the estimates of a direction such as {@code a->b}, or throws {@link
   * NoSuchElementException}.
   */
  public Estimates link(String direction) {
    return named(Scope.LINK, direction);
  }

  /** Returns a node protocol's estimates, or throws {@link NoSuchElementException}. */
  public Estimates protocol(String name) {
    return named(Scope.PROTOCOL, name);
  }

  /** Returns a shared medium's estimates, or throws {@link NoSuchElementException}. */
  public Estimates medium(String name) {
    return named(Scope.MEDIUM, name);
  }

  /** Returns a station's estimates, or throws {@link NoSuchElementException}. */
  public Estimates station(String name) {
    return named(Scope.STATION, name);
  }

  private Estimates named(Scope scope, String name) {
    Estimates estimates = all(scope).get(name);
    if (estimates == null) {
      throw new NoSuchElementException(
          "unknown " + scope + " '" + name + "'; " + Suggestions.remedy(name, all(scope).keySet()));
    }
    return estimates;
  }
}
