package dev.sojourn.cli;

import dev.sojourn.experiment.Shipment;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import picocli.CommandLine;

/**
 * What the cluster's jar calls, across a class loader that keeps Sojourn's libraries apart from
 * Spark's. So only the JDK's types appear here.
 */
public final class ClusterBridge {
  /** A thread only waits for its answer, so this is the most remote cores that can be kept busy. */
  private static final int REQUESTS_AT_ONCE = 256;

  private ClusterBridge() {}

  /**
   * Runs the {@code run} command, with its replications executed remotely.
   *
   * @param connect takes a description and large files by name, and returns what answers requests
   */
  public static int drive(
      String[] args, BiFunction<byte[], Map<String, Path>, UnaryOperator<byte[]>> connect) {
    RunCommand run = new RunCommand();
    run.cluster = shipment -> connect.apply(shipment.description(), shipment.largeFiles());
    run.output.usualThreads = REQUESTS_AT_ONCE;
    CommandLine command = new CommandLine(run).setCommandName("spark-submit sojourn-cluster.jar");
    command.getCommandSpec().mixinStandardHelpOptions(true).versionProvider(new Version());
    StandardStreams streams = new StandardStreams();
    return streams.finish(Commands.execute(command, args, streams.out, streams.err));
  }

  /** Returns what answers requests on an executor. */
  public static UnaryOperator<byte[]> serve(
      byte[] description, Function<String, Path> largeFiles, Path folder) throws IOException {
    return new Shipment.Server(description, largeFiles, folder);
  }
}
