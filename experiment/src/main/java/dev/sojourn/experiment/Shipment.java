package dev.sojourn.experiment;

import dev.sojourn.experiment.plan.Study;
import dev.sojourn.experiment.resume.RunInputs;
import dev.sojourn.experiment.run.TaskOutcome;
import dev.sojourn.experiment.store.Packer;
import dev.sojourn.experiment.store.Unpacker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * What another machine needs to run an experiment's replications. Whatever carries the bytes, give
 * {@link Experiment#withRemote} a function that takes each request to a {@link Server} and returns
 * its answer.
 */
public final class Shipment {
  private final RunInputs runInputs;

  Shipment(RunInputs runInputs) {
    this.runInputs = runInputs;
  }

  /** Returns the scenario, its settings, and its small files. */
  public byte[] description() {
    Packer out = new Packer();
    runInputs.writeTo(out);
    return out.toBytes();
  }

  /** Returns the files that are too large for the description, under names of their own. */
  public Map<String, Path> largeFiles() {
    Map<String, Path> large = new LinkedHashMap<>();
    runInputs.files().stream()
        .filter(file -> file.content().isEmpty())
        .forEach(file -> large.put(file.digest(), file.path()));
    return large;
  }

  /** Runs replications on request, on as many threads as ask at once. */
  public static final class Server implements UnaryOperator<byte[]> {
    private final Study study;
    private final List<Path> inputs;

    /**
     * Unpacks a description into an empty folder, and compiles and checks it.
     *
     * @param largeFiles finds each on this machine by its name
     */
    public Server(byte[] description, Function<String, Path> largeFiles, Path folder)
        throws IOException {
      RunInputs runInputs = RunInputs.readFrom(new Unpacker(description));
      UnaryOperator<Path> relocate =
          runInputs.unpack(
              folder.toAbsolutePath().normalize(), file -> largeFiles.apply(file.digest()));
      study = runInputs.source().read(relocate).study();
      inputs = runInputs.files().stream().map(file -> relocate.apply(file.path())).toList();
    }

    /**
     * Runs the replication asked for. Its failure is an answer like any other.
     *
     * @throws IllegalStateException if this machine has lost its inputs, so that another should try
     */
    @Override
    public byte[] apply(byte[] request) {
      byte[] answer = TaskOutcome.serve(study, request);
      if (!TaskOutcome.isSuccess(answer) && !inputs.stream().allMatch(Files::exists)) {
        throw new IllegalStateException("the inputs were deleted from this machine during the run");
      }
      return answer;
    }
  }
}
