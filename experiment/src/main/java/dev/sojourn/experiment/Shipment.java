package dev.sojourn.experiment;

import dev.sojourn.experiment.plan.Study;
import dev.sojourn.experiment.run.Attempt;
import dev.sojourn.experiment.store.Bundle;
import dev.sojourn.experiment.store.Packer;
import dev.sojourn.experiment.store.Unpacker;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * What another machine needs to run an experiment's replications. Whatever carries the bytes, give
 * {@link Experiment#withRemote} a function that takes each request to a {@link Server} and returns
 * its answer.
 */
public final class Shipment {
  private final Bundle bundle;

  Shipment(Bundle bundle) {
    this.bundle = bundle;
  }

  /** Returns the scenario, its settings, and its small files. */
  public byte[] description() {
    Packer out = new Packer();
    bundle.writeTo(out);
    return out.toBytes();
  }

  /** Returns the files that are too large for the description, under names of their own. */
  public Map<String, Path> largeFiles() {
    Map<String, Path> large = new LinkedHashMap<>();
    bundle.files().stream()
        .filter(file -> file.content().isEmpty())
        .forEach(file -> large.put(file.digest(), file.path()));
    return large;
  }

  /** Runs replications on request, on as many threads as ask at once. */
  public static final class Server implements UnaryOperator<byte[]> {
    private final Study study;

    /**
     * Unpacks a description into an empty folder, and compiles and checks it.
     *
     * @param largeFiles finds each on this machine by its name
     */
    public Server(byte[] description, Function<String, Path> largeFiles, Path folder)
        throws IOException {
      Bundle bundle = Bundle.readFrom(new Unpacker(description));
      study =
          bundle
              .recipe()
              .read(
                  bundle.unpack(
                      folder.toAbsolutePath().normalize(), file -> largeFiles.apply(file.digest())))
              .study();
    }

    @Override
    public byte[] apply(byte[] request) {
      return Attempt.serve(study, request);
    }
  }
}
