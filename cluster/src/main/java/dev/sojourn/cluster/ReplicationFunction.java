package dev.sojourn.cluster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.spark.SparkFiles;
import org.apache.spark.broadcast.Broadcast;

/** Runs a replication on an executor, which unpacks and checks the scenario only once. */
record ReplicationFunction(Broadcast<byte[]> description)
    implements org.apache.spark.api.java.function.Function<byte[], byte[]> {
  private static final Map<Long, UnaryOperator<byte[]>> SERVERS = new ConcurrentHashMap<>();

  @Override
  public byte[] call(byte[] request) {
    return SERVERS.computeIfAbsent(description.id(), unused -> open()).apply(request);
  }

  @SuppressWarnings("unchecked") // by the contract of the method called
  private UnaryOperator<byte[]> open() {
    Function<String, Path> largeFiles = name -> Path.of(SparkFiles.get(name));
    try {
      return (UnaryOperator<byte[]>)
          IsolatedLoader.call("serve", description.value(), largeFiles, IsolatedLoader.scratch());
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
