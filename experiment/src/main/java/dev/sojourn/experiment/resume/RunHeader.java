package dev.sojourn.experiment.resume;

import dev.sojourn.experiment.store.Packer;
import dev.sojourn.experiment.store.RecordFile;
import dev.sojourn.experiment.store.Unpacker;
import java.io.IOException;
import java.util.Optional;

/**
 * The first record of a file of replications: which run it belongs to, and which of how many shards
 * it is. A whole run is shard 0 of 0.
 */
public record RunHeader(RunInputs runInputs, int shard, int shards) {
  public static final String KEY = "header";

  /** The key of an empty record that says that nothing is missing. */
  public static final String DONE = "done";

  public static Optional<RunHeader> of(RecordFile records) throws IOException {
    return records
        .find(KEY)
        .map(Unpacker::new)
        .map(in -> new RunHeader(RunInputs.readFrom(in), in.count(), in.count()));
  }

  public void writeTo(RecordFile records) throws IOException {
    Packer out = new Packer();
    runInputs.writeTo(out);
    records.put(KEY, out.whole(shard).whole(shards).toBytes());
  }

  public String part() {
    return shards == 0 ? "a whole run" : "shard " + shard + "/" + shards;
  }
}
