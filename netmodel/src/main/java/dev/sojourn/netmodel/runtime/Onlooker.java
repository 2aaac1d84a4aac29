package dev.sojourn.netmodel.runtime;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Records parts of a replication. It changes nothing. */
public interface Onlooker {
  /** Returns the witness of a part, if it is of interest. A flow's own connection is lane 0. */
  @Nullable Witness witnessOf(String subject, int node, long lane);

  /** Returns what is to see each packet that reaches the far end of a direction, if anything. */
  @Nullable Consumer<Sighting> tapOn(int direction);

  /** Sees a link direction or a node go down or come up. */
  void outage(String name, boolean isDown);
}
