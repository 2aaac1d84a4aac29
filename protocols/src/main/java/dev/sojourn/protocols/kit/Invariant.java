package dev.sojourn.protocols.kit;

import dev.sojourn.settings.Family;

/**
 * Something that must hold of the machines on all nodes together. {@code check} tries to break it.
 */
@Family(name = "invariant")
@FunctionalInterface
public interface Invariant {
  /** Is called after every event, and once more when a run has settled. It must change nothing. */
  void check(Snapshot network);
}
