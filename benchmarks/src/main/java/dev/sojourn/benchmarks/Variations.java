package dev.sojourn.benchmarks;

import static dev.sojourn.benchmarks.Workloads.BULK_TCP;
import static dev.sojourn.benchmarks.Workloads.dumbbell;
import static dev.sojourn.benchmarks.Workloads.grid;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Scenarios that differ from a plain one in one feature, to show what that feature costs. */
final class Variations {
  /** A Mahimahi trace of 100 Mb/s, which the scenarios expect beside them. */
  static final String TRACE_FILE = "100Mbps.trace";

  record Group(String name, String plain, Map<String, String> variations) {}

  private Variations() {}

  static String trace() {
    return IntStream.range(0, 25_000)
        .mapToObj(i -> 1 + i * 3 / 25 + "\n")
        .collect(Collectors.joining());
  }

  static List<Group> all() {
    return List.of(tcp(), datagrams(), incast(), routing(), outages(), manyTcpFlows());
  }

  /** Both carry the same packets. */
  private static Group datagrams() {
    String medium =
        """
        topology:
          media:
            - name: lan
              stations: [s0, s1, s2, s3, s4, s5, s6, s7, s8, s9, hub]
              access: csma-cd
              bandwidth: 100Mbps
              delay: 2us
        flows: [{name: f, pattern: {type: incast, to: hub}, %s}]
        run: {duration: 600s, replications: 1}
        """
            .formatted(Workloads.poisson(700));
    return new Group(
        "datagrams", dumbbell(10, Workloads.poisson(700), 600, 1), Map.of("shared-medium", medium));
  }

  private static Group tcp() {
    String plain = dumbbell(16, BULK_TCP, 600, 1);
    Map<String, String> variations = new LinkedHashMap<>();
    variations.put(
        "outage", plain + "faults: [{type: outage, link: s0->left, at: 1s, for: 1ms}]\n");
    variations.put("fq-codel", plain.replace("delay: 10ms", "delay: 10ms, queue: fq-codel"));
    variations.put("recorded", plain.replace("100Mbps", "{type: trace, file: " + TRACE_FILE + "}"));
    variations.put("bbr", plain.replace("reno", "bbr"));
    variations.put("linux", plain.replace("reno", "reno, profile: linux"));
    variations.put(
        "quic", plain.replace("type: tcp", "type: quic").replace(", delayed_ack: false", ""));
    variations.put("send-jitter", plain.replace("reno", "reno, send_jitter: auto"));
    return new Group("reno", plain, variations);
  }

  private static Group incast() {
    String scenario =
        """
        topology:
          generator: {type: star, leaves: 10001}
          defaults: {bandwidth: 1Gbps, delay: 1ms}
          overrides: [{link: hub->n0, queue: {type: drop-tail, packets: 10240}}]
        flows:
          - name: f
            pattern: {type: incast, to: n0, nodes: [n*]}
            load: {type: poisson, rate: 200kbps, size: 1000B}
        run: {duration: 8s, replications: 1}
        """;
    return replacing("drop-tail", scenario, "drr", "fq-codel");
  }

  private static Group manyTcpFlows() {
    String scenario =
        """
        topology:
          generator: {type: dumbbell, pairs: 10000, bottleneck: {bandwidth: 1Gbps, delay: 10ms}}
          defaults: {bandwidth: 1Gbps, delay: 1ms, queue: {type: drop-tail, packets: 10240}}
        flows:
        %s
        run: {duration: 10s, replications: 1}
        """
            .formatted(
                IntStream.range(0, 10_000)
                    .mapToObj(i -> Workloads.flow(i, "s" + i, "r" + i, BULK_TCP))
                    .collect(Collectors.joining()));
    return new Group(
        "10000-tcp-flows",
        scenario,
        Map.of("all-fq-codel", scenario.replace("drop-tail", "fq-codel")));
  }

  private static Group routing() {
    String scenario =
        """
        topology:
          generator: {type: barabasi-albert, nodes: 500}
          defaults: {bandwidth: 1Gbps, delay: 1ms}
        routing: shortest-path
        flows: [{name: f, from: n1, to: n499, start: 2s, load: {type: cbr, rate: 10pps, size: 100B}}]
        run: {duration: 30s, replications: 1}
        """;
    return replacing("shortest-path", scenario, "distance-vector", "link-state");
  }

  private static Group replacing(String usual, String scenario, String... others) {
    Map<String, String> variations = new LinkedHashMap<>();
    for (String other : others) {
      variations.put(other, scenario.replace(usual, other));
    }
    return new Group(usual, scenario, variations);
  }

  private static Group outages() {
    String plain = grid(100, 1000, 2);
    String faults =
        IntStream.range(0, 100)
            .mapToObj(
                i ->
                    "  - {type: outage, link: n"
                        + 97 * i
                        + "<->n"
                        + (97 * i + 100)
                        + ", at: "
                        + (100 + 17 * i)
                        + "ms, for: 50ms}\n")
            .collect(Collectors.joining());
    return new Group("large-grid", plain, Map.of("100-outages", plain + "faults:\n" + faults));
  }
}
