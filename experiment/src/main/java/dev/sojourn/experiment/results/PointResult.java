package dev.sojourn.experiment.results;

import static java.util.Objects.requireNonNull;

import dev.sojourn.experiment.scenario.RunLength;
import dev.sojourn.settings.Suggestions;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;

/**
 * The results of one point of a sweep. Nothing in it depends on the machine or the number of
 * threads.
 *
 * @param parameters each parameter's value, as text, a number, a boolean, a list or a map
 * @param run how it was run, with the number of replications filled in
 * @param fingerprint a hash of when every packet of every replication was delivered or dropped
 * @param notes facts that follow from the settings
 * @param total all flows' messages pooled
 * @param links by direction, such as {@code a->b}
 * @param protocols those on every node, by their kinds' names; a routing protocol is "routing"
 */
public record PointResult(
    Map<String, Object> parameters,
    long seed,
    RunLength run,
    String fingerprint,
    List<Warning> warnings,
    List<String> notes,
    Estimates total,
    Map<String, Estimates> flows,
    Map<String, Estimates> links,
    Map<String, Estimates> protocols,
    Map<String, Estimates> media) {
  public PointResult {
    parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
    warnings = List.copyOf(warnings);
    notes = List.copyOf(notes);
    flows = Collections.unmodifiableMap(new LinkedHashMap<>(flows));
    links = Collections.unmodifiableMap(new LinkedHashMap<>(links));
    protocols = Collections.unmodifiableMap(new LinkedHashMap<>(protocols));
    media = Collections.unmodifiableMap(new LinkedHashMap<>(media));
  }

  public int replications() {
    return requireNonNull(run.replications());
  }

  /** Returns a flow's estimates, or throws {@link NoSuchElementException}. */
  public Estimates flow(String name) {
    return named("flow", name, flows);
  }

  /**
   * Returns the estimates of a direction such as {@code a->b}, or throws {@link
   * NoSuchElementException}.
   */
  public Estimates link(String direction) {
    return named("link", direction, links);
  }

  /** Returns a node protocol's estimates, or throws {@link NoSuchElementException}. */
  public Estimates protocol(String name) {
    return named("protocol", name, protocols);
  }

  /** Returns a shared medium's estimates, or throws {@link NoSuchElementException}. */
  public Estimates medium(String name) {
    return named("medium", name, media);
  }

  private static Estimates named(String noun, String name, Map<String, Estimates> all) {
    Estimates estimates = all.get(name);
    if (estimates == null) {
      throw new NoSuchElementException(
          "unknown " + noun + " '" + name + "'; " + Suggestions.remedy(name, all.keySet()));
    }
    return estimates;
  }
}
