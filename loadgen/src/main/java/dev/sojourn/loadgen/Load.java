package dev.sojourn.loadgen;

import dev.sojourn.settings.Family;
import java.util.OptionalDouble;

/** The settings of a source of messages. The flow, not the load, applies start, stop and count. */
@Family(name = "load")
public interface Load {
  /** Begins making messages. It is called at the flow's start, once in every replication. */
  void start(LoadContext context);

  /** Returns the mean size of a message in bytes, if the settings give it. */
  default OptionalDouble meanBytes() {
    return OptionalDouble.empty();
  }
}
