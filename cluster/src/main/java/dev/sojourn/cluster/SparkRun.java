package dev.sojourn.cluster;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/** The run command on Apache Spark: {@code spark-submit sojourn-cluster.jar SCENARIO [options]}. */
public final class SparkRun {
  private SparkRun() {}

  public static void main(String[] args) throws IOException {
    int status;
    try (SparkRemote remote = new SparkRemote()) {
      BiFunction<byte[], Map<String, Path>, UnaryOperator<byte[]>> connect = remote::connect;
      status = (Integer) IsolatedLoader.call("drive", args, connect);
    }
    System.exit(status);
  }
}
