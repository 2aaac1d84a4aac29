package dev.sojourn.experiment;

import java.util.SplittableRandom;

/** Writes small scenarios that combine kinds which were built apart. Some are refused. */
final class RandomCombination {
  private static final String WIRED = "bandwidth: 10Mbps, delay: 1ms";
  private static final String WIFI =
      "media: [{name: air, stations: [%s], bandwidth: 11Mbps, access: {type: wifi, standard:"
          + " 802.11b}, radio: {type: two-ray, range: 250m, sense: 550m}}]";

  private final SplittableRandom random;

  /** Whether nothing is sent again, so that every message must end as delivered or dropped. */
  boolean hasOnlyDatagrams = true;

  RandomCombination(long seed) {
    random = new SplittableRandom(seed);
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** Every network has the nodes n0 to n5. The flows stop after 3 s. */
  String text() {
    String network = network();
    boolean isAllRadio = !network.contains("generator");
    return "topology: {"
        + network
        + "}\n"
        + "routing: "
        + pick(
            "shortest-path",
            "shortest-path",
            "{balance: packet}",
            "{balance: flowlet}",
            "{balance: least-queue}",
            "distance-vector",
            "link-state",
            "aodv",
            "{type: bridges, forward_delay: 200ms, hello: 100ms, max_age: 500ms}",
            "bgp")
        + "\n"
        + "protocols: ["
        + pick(
            "",
            "",
            "",
            "{type: raft, nodes: [n0, n2, n4], clients: 1}",
            "{type: two-phase-commit, nodes: [n1, n2, n3], clients: 1}",
            "{type: gossip, rumours: 2}")
        + "]\n"
        + "flows: ["
        + flow("f")
        + ", "
        + flow("g")
        + "]\n"
        + "faults: ["
        + (isAllRadio ? fault().replace("*", "air") : fault())
        + "]\n"
        + "run: {duration: 12s, warmup: 0s, replications: 2}\n";
  }

  private String network() {
    String queue =
        ", queue: "
            + pick(
                "{packets: 8}",
                "fq-codel",
                "{type: dualpi2, packets: 30}",
                "{type: pie, packets: 30, ecn: true}",
                "{type: trimming, packets: 4}",
                "{type: shared-buffer, bytes: 30kB}",
                "{type: ecn, packets: unlimited}, pause: {xoff: 6kB, xon: 3kB}");
    return pick(
        "generator: {type: grid, rows: 2, columns: 3}, defaults: {" + WIRED + queue + "}",
        "generator: {type: ring, nodes: 6}, defaults: {" + WIRED + queue + "}",
        "generator: {type: star, leaves: 6}, defaults: {" + WIRED + queue + "}",
        "generator: {type: line, nodes: 3}, defaults: {"
            + WIRED
            + queue
            + "}, media: [{name: lan, stations: [n2..n5], access: csma-cd, bandwidth: 10Mbps,"
            + " delay: 2us}]",
        "generator: {type: line, nodes: 3}, defaults: {"
            + WIRED
            + queue
            + ", mobility: {type: random-waypoint, area: [150m, 150m], min_speed: 5m/s, max_speed:"
            + " 20m/s}}, "
            + WIFI.formatted("n2..n5"),
        "defaults: {mobility: {type: random-waypoint, area: [500m, 300m], min_speed: 10m/s,"
            + " max_speed: 50m/s}}, "
            + WIFI.formatted("n0..n5"));
  }

  private String flow(String name) {
    int from = random.nextInt(6);
    String ends = "from: n" + from + ", to: n" + (from + 1 + random.nextInt(5)) % 6;
    String protocol =
        pick(
            "datagram",
            "datagram",
            "datagram",
            "{type: tcp, profile: linux}",
            "{type: tcp, congestion: bbr3}",
            "{type: tcp, profile: linux, congestion: prague}",
            "quic",
            "{type: quic, datagrams: true, congestion: gcc}",
            "mptcp",
            "{type: ndp, mss: 1400B}",
            "roce",
            "{type: roce, congestion: hpcc}",
            "{type: stack, upper: datagram, lower: go-back-n}");
    String traffic =
        pick(
            ends + ", load: {type: poisson, rate: 200pps, size: 1000B}",
            ends + ", deadline: 20ms, load: {type: saturate, size: 1200B, count: 200}",
            ends + ", load: {type: flows, rate: 10pps, size: 20kB}",
            ends + ", load: live-video",
            ends + ", load: {type: video, ladder: [300kbps, 900kbps], chunk: 500ms}",
            ends + ", load: {type: request-response, request: 200B, response: 9kB, think: 20ms}",
            ends + ", load: {type: ping, interval: 100ms}",
            ends + ", load: traceroute",
            "from: n0, to: [n2, n3, n5], load: {type: poisson, rate: 100pps, size: 500B}",
            "pattern: {type: incast, to: n0, nodes: [n*]}, load: {type: cbr, rate: 100pps, size:"
                + " 500B}",
            "pattern: {type: ring, nodes: [n*]}, load: {type: all-reduce, size: 60kB}",
            "pattern: {type: all-pairs, nodes: [n*]}, load: {type: all-to-all, size: 10kB}",
            "pattern: {type: all-pairs, nodes: [n*]}, load: {type: flows, offered_load: 2%, size:"
                + " 20kB}");
    // Probes and multicasts refuse any other protocol, which is only worth trying now and then.
    if (traffic.matches(".*(ping|traceroute|to: \\[).*") && random.nextInt(10) > 0) {
      protocol = "datagram";
    }
    hasOnlyDatagrams &= protocol.equals("datagram");
    return "{name: %s, start: 1s, stop: 3s, protocol: %s, %s}".formatted(name, protocol, traffic);
  }

  private String fault() {
    return pick(
        "",
        "{type: loss, link: 'n1->*', probability: 3%}",
        "{type: duplicate, link: 'n2->*', probability: 3%}",
        "{type: jitter, link: 'n0->*', delay: {type: exponential, mean: 2ms}}",
        "{type: outage, link: 'n1<->*', at: 1.5s, for: 300ms}",
        "{type: change, link: 'n1->*', at: 1.4s, bandwidth: 2Mbps, weight: 5}",
        "{type: outage, node: n2, at: 1.2s, for: 500ms}",
        "{type: crash, node: n2, at: 1.2s, for: 500ms}",
        "{type: pause, node: n2, at: 1.2s, for: 500ms}",
        "{type: drift, node: n2, rate: 1.01}",
        "{type: partition, nodes: [n0, n1], at: 1.1s, for: 1s}");
  }
}
