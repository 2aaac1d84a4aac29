package dev.sojourn.queueing;

import dev.sojourn.settings.Family;
import java.util.List;

/** The settings of a system that a scenario runs instead of a network of packets. */
@Family(name = "model")
public interface Model {
  /**
   * Creates its parts and schedules its first events. It is called once for each replication, on
   * several threads at once, and also when the scenario is checked. Each call must open the same
   * metrics.
   */
  void build(ModelContext context);

  /** Returns what theory says of its steady state, to be shown beside the estimates. */
  default List<Exact> theory() {
    return List.of();
  }

  /** Returns whether it calls {@link ModelContext#regenerate}, as the regenerative method needs. */
  default boolean regenerates() {
    return false;
  }

  /** Returns false if no customer can be lost, so that a loss of 0 is exact. */
  default boolean mayLose() {
    return true;
  }

  /** Returns false if it changes over time on purpose, so that only growth is worth a warning. */
  default boolean isStationary() {
    return true;
  }
}
