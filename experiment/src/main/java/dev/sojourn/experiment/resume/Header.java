package dev.sojourn.experiment.resume;

import dev.sojourn.experiment.store.Ledger;
import dev.sojourn.experiment.store.Packer;
import dev.sojourn.experiment.store.Unpacker;
import java.io.IOException;
import java.util.Optional;

/**
 * What a ledger's replications are of: a run, and which of how many shards. A whole run is 0 of 0.
 */
public record Header(Bundle bundle, int shard, int shards) {
  public static final String KEY = "header";

  /** The key of an empty record that says that nothing is missing. */
  public static final String DONE = "done";

  public static Optional<Header> of(Ledger ledger) throws IOException {
    return ledger
        .find(KEY)
        .map(Unpacker::new)
        .map(in -> new Header(Bundle.readFrom(in), in.count(), in.count()));
  }

  public void writeTo(Ledger ledger) throws IOException {
    Packer out = new Packer();
    bundle.writeTo(out);
    ledger.put(KEY, out.whole(shard).whole(shards).toBytes());
  }

  public String part() {
    return shards == 0 ? "a whole run" : "shard " + shard + "/" + shards;
  }
}
