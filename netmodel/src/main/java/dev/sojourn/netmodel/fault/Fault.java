package dev.sojourn.netmodel.fault;

import dev.sojourn.engine.RandomStream;
import dev.sojourn.settings.Family;
import java.util.Optional;

/** The settings of something that goes wrong on a link. */
@Family(name = "fault")
public interface Fault {
  /** Opens the fault's state for one link direction in one replication, with its own stream. */
  Channel open(RandomStream random);

  /**
   * Returns whether it treats each packet without regard to the past, as the regenerative method
   * needs.
   */
  default boolean isMemoryless() {
    return false;
  }

  /** Returns false if it never makes a copy of a packet, which lets runs with it go faster. */
  default boolean mayDuplicate() {
    return true;
  }

  /** Says what the settings imply for packets of a typical size, if that is not plain from them. */
  default Optional<String> implications(int packetBytes) {
    return Optional.empty();
  }
}
