package dev.sojourn.experiment.results;

import com.google.common.collect.ImmutableMap;
import dev.sojourn.settings.Time;
import java.util.List;
import java.util.Map;

/**
 * The results of one window of a run. Counts, losses and delays are of the messages made in it, and
 * the rest go by when things happened.
 *
 * @param total all flows' messages pooled
 * @param links by direction, such as {@code a->b}
 */
public record WindowResult(
    Time from,
    Time until,
    Estimates total,
    Map<String, Estimates> flows,
    Map<String, Estimates> links) {

  /** What a window has figures of. */
  static final List<Scope> SCOPES = List.of(Scope.TOTAL, Scope.FLOW, Scope.LINK);

  /** Copies its maps, and keeps their order. */
  public WindowResult {
    flows = ImmutableMap.copyOf(flows);
    links = ImmutableMap.copyOf(links);
  }
}
