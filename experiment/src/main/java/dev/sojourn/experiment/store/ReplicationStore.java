package dev.sojourn.experiment.store;

import java.io.IOException;
import java.util.Optional;
import java.util.function.Supplier;

/** Where finished replications are kept, so that they need not be run again. */
public interface ReplicationStore {
  /** Keeps nothing. */
  ReplicationStore NONE = key -> Optional.empty();

  Optional<byte[]> find(String key) throws IOException;

  /** Stores a record. The supplier is only called if records are being kept. */
  default void put(String key, Supplier<byte[]> record) throws IOException {}

  /** Returns whether a replication that is kept as failed is run again. */
  default boolean retriesFailures() {
    return true;
  }
}
