package dev.sojourn.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the scenarios that whole runs are timed on. */
public final class Workloads {
  private static final String BULK_TCP =
      "protocol: {type: tcp, congestion: reno, delayed_ack: false}, load: {type: saturate, size:"
          + " 1460B}";

  private Workloads() {}

  public static void main(String[] args) throws IOException {
    Path folder = Files.createDirectories(Path.of(args.length > 0 ? args[0] : "workloads"));
    Files.writeString(folder.resolve("dumbbell.yaml"), dumbbell(poisson(700)));
    Files.writeString(folder.resolve("dumbbell-tcp.yaml"), dumbbell(BULK_TCP));
    Files.writeString(folder.resolve("grid.yaml"), grid(16, 512, "70s"));
    Files.writeString(folder.resolve("large-grid.yaml"), grid(100, 1000, "0.3s"));
    System.out.println("Time each file in " + folder + " with: sojourn run FILE --threads 1");
  }

  private static String dumbbell(String traffic) {
    return scenario(
        "{type: dumbbell, pairs: 16, bottleneck: {bandwidth: 100Mbps, delay: 10ms}}",
        "1Gbps",
        IntStream.range(0, 16).mapToObj(i -> flow(i, "s" + i, "r" + i, traffic)),
        "1500s");
  }

  private static String grid(int side, int flows, String duration) {
    int nodes = side * side;
    return scenario(
        "{type: grid, rows: " + side + ", columns: " + side + "}",
        "100Mbps",
        IntStream.range(0, flows)
            .mapToObj(
                i ->
                    flow(
                        i,
                        "n" + i * 37 % nodes,
                        "n" + (i * 37 + 1 + i * 101 % (nodes - 1)) % nodes,
                        poisson(100))),
        duration);
  }

  private static String poisson(int perSecond) {
    return "load: {type: poisson, rate: " + perSecond + "pps, size: 1000B}";
  }

  private static String flow(int number, String from, String to, String traffic) {
    return "  - {name: f" + number + ", from: " + from + ", to: " + to + ", " + traffic + "}\n";
  }

  private static String scenario(
      String generator, String bandwidth, Stream<String> flows, String duration) {
    return "topology:\n  generator: "
        + generator
        + "\n  defaults: {bandwidth: "
        + bandwidth
        + ", delay: 1ms}\nflows:\n"
        + flows.collect(Collectors.joining())
        + "run: {duration: "
        + duration
        + ", replications: 1}\n";
  }
}
