package dev.sojourn.experiment.results;

import com.google.common.collect.ImmutableMap;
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
    Map<String, List<Bin>> delayHistograms) {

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
        delayHistograms);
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
    return Optional.ofNullable(all(figure.scope()).get(figure.name()))
        .flatMap(row -> row.find(figure.metric()));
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
