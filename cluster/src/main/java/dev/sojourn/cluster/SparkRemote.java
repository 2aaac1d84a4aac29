package dev.sojourn.cluster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.function.UnaryOperator;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/**
 * Makes a Spark job of each replication. Its answer can then be stored the moment that it comes,
 * and Spark runs it again elsewhere if its worker dies.
 */
final class SparkRemote implements AutoCloseable {
  private @Nullable JavaSparkContext spark;

  /** Spark only starts here, so a mistake in the scenario is reported without waiting for it. */
  UnaryOperator<byte[]> connect(byte[] description, Map<String, Path> largeFiles) {
    // From here on this thread, and those that it starts, call Spark.
    Thread.currentThread().setContextClassLoader(SparkRemote.class.getClassLoader());
    JavaSparkContext context =
        new JavaSparkContext(new SparkConf().setIfMissing("spark.log.level", "WARN"));
    spark = context;
    largeFiles.forEach((name, file) -> context.addFile(named(name, file).toUri().toString()));
    Broadcast<byte[]> shipped = context.broadcast(description);
    return request ->
        await(
            context
                .parallelize(List.of(request), 1)
                .map(new ReplicationFunction(shipped))
                .collectAsync());
  }

  /** Spark knows files by their names alone, and two inputs may share one. */
  private static Path named(String name, Path file) {
    try {
      Path twin = IsolatedLoader.scratch().resolve(name);
      try {
        return Files.createLink(twin, file.toRealPath());
      } catch (FileSystemException | UnsupportedOperationException otherFileSystem) {
        return Files.copy(file, twin);
      }
    } catch (IOException failure) {
      throw new UncheckedIOException("cannot ship " + file + ": " + failure.getMessage(), failure);
    }
  }

  private static byte[] await(JavaFutureAction<List<byte[]>> job) {
    try {
      return job.get().get(0);
    } catch (InterruptedException interrupted) {
      job.cancel(true);
      Thread.currentThread().interrupt();
      throw new CancellationException("the run was stopped");
    } catch (ExecutionException failed) {
      String cause = String.valueOf(failed.getCause()).lines().findFirst().orElse("");
      throw new CancellationException(
          "Spark gave up (" + cause + "); --resume goes on from what is stored");
    }
  }

  @Override
  public void close() {
    if (spark != null) {
      spark.close();
    }
  }
}
