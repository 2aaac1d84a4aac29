package dev.sojourn.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** A standalone master and its workers, as processes on this machine, from Spark's Maven jars. */
final class LoopbackCluster implements AutoCloseable {
  private static final String HOST = "127.0.0.1";
  private static final long PATIENCE_NANOS = TimeUnit.MINUTES.toNanos(4);

  final List<Process> workers = new ArrayList<>();
  private final List<Process> all = new ArrayList<>();
  private final Path home;
  private final String url;

  LoopbackCluster(Path home, int workerCount) throws IOException {
    this.home = home;
    Files.createDirectories(home.resolve("jars"));
    Files.createFile(home.resolve("RELEASE"));
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      Path jar = Path.of(entry);
      if (entry.endsWith(".jar") && !jar.getFileName().toString().startsWith("sojourn")) {
        Files.copy(jar, home.resolve("jars").resolve(jar.getFileName()));
      }
    }
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    url = "spark://" + HOST + ":" + port;
    Process master =
        start(
            "master",
            "org.apache.spark.deploy.master.Master",
            "--host",
            HOST,
            "--port",
            "" + port,
            "--webui-port",
            "0");
    await(master, "master", () -> log("master").contains("ALIVE"));
    for (int i = 0; i < workerCount; i++) {
      workers.add(
          start(
              "worker" + i,
              "org.apache.spark.deploy.worker.Worker",
              url,
              "--host",
              HOST,
              "--cores",
              "1",
              "--memory",
              "1g",
              "--webui-port",
              "0",
              "--work-dir",
              home.resolve("work" + i).toString()));
    }
    await(
        master, "master", () -> log("master").split("Registering worker", -1).length > workerCount);
  }

  Process submit(String... arguments) throws IOException {
    return start(
        "driver",
        Stream.concat(
                Stream.of(
                    "org.apache.spark.deploy.SparkSubmit",
                    "--master",
                    url,
                    "--executor-memory",
                    "700m",
                    "--conf",
                    "spark.ui.enabled=false",
                    "--conf",
                    "spark.driver.host=" + HOST,
                    "--conf",
                    "spark.scheduler.minRegisteredResourcesRatio=1",
                    "--total-executor-cores",
                    "" + workers.size(),
                    Path.of("target/sojourn-cluster.jar").toAbsolutePath().toString()),
                Stream.of(arguments))
            .toArray(String[]::new));
  }

  Process start(String name, String... command) throws IOException {
    return start(name, home.resolve("jars") + "/*", List.of(command));
  }

  Process start(String name, String classPath, List<String> command) throws IOException {
    List<String> line =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    line.addAll(List.of(org.apache.spark.launcher.JavaModuleOptions.defaultModuleOptionArray()));
    line.addAll(
        List.of(
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-Dspark.master.rest.enabled=false",
            "-cp",
            classPath));
    line.addAll(command);
    ProcessBuilder builder =
        new ProcessBuilder(line)
            .directory(home.toFile())
            .redirectErrorStream(true)
            .redirectOutput(home.resolve(name + ".log").toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                home.toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                HOST,
                "SPARK_LOCAL_DIRS",
                home.resolve("local").toString(),
                "JAVA_HOME",
                System.getProperty("java.home")));
    all.add(builder.start());
    return all.get(all.size() - 1);
  }

  String log(String name) {
    try {
      return new String(Files.readAllBytes(home.resolve(name + ".log")), UTF_8);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  void await(Process process, String name, BooleanSupplier condition) {
    for (long began = System.nanoTime();
        !condition.getAsBoolean();
        LockSupport.parkNanos(20_000_000)) {
      if ((!process.isAlive() || System.nanoTime() - began > PATIENCE_NANOS)
          && !condition.getAsBoolean()) {
        throw new AssertionError("the " + name + " did not get there:\n" + log(name));
      }
    }
  }

  /** Kills a process and those that it started, as when their machine fails. */
  static void kill(Process process) {
    List<ProcessHandle> family =
        Stream.concat(Stream.of(process.toHandle()), process.descendants()).toList();
    family.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
  }

  @Override
  public void close() {
    all.forEach(LoopbackCluster::kill);
  }
}
