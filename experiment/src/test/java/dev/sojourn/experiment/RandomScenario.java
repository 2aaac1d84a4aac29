package dev.sojourn.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes small random scenarios of every kind of part. Round numbers make ties, and short queues
 * make losses.
 */
final class RandomScenario {
  private final SplittableRandom random;
  private final List<String> routers;
  private final List<String> hosts;
  private final List<String> links = new ArrayList<>();
  private final List<String> linkNames = new ArrayList<>();

  /** By node, where a path can go next. */
  private final Map<String, List<String>> steps = new HashMap<>();

  /** How often a part is not of the plainest kind. */
  private final double unusual;

  private RandomScenario(long seed) {
    random = new SplittableRandom(seed);
    routers = names("n", 1 + random.nextInt(6));
    hosts = names("h", 2 + random.nextInt(9));
    unusual = pick(0.0, 0.1, 0.4);
  }

  static Path write(Path folder, long seed) {
    Scenarios.write(folder, "chances.down", "1\n1\n2\n4\n4\n4\n7\n");
    Scenarios.write(folder, "delays.csv", "time_s,delay_ms\n0,5\n0.2,1\n0.5,9\n1,2\n");
    return Scenarios.write(folder, "scenario.yaml", new RandomScenario(seed).text());
  }

  private String text() {
    for (int i = 1; i < routers.size(); i++) {
      for (int left = pick(1, 1, 2); left > 0; left--) {
        link(routers.get(random.nextInt(i)), routers.get(i));
      }
    }
    hosts.forEach(host -> link(host, any(routers)));
    List<String> ends = new ArrayList<>(hosts);
    String extras = "";
    if (isUnusual()) {
      extras +=
          ", media: [{name: lan, stations: [n0, w0, w1], access: csma-cd, bandwidth: 10Mbps, delay:"
              + " 2us}]";
      ends.addAll(List.of("w0", "w1"));
      addSteps("n0", "w0");
      addSteps("n0", "w1");
      addSteps("w0", "w1");
    }
    if (isUnusual()) {
      extras += ", nodes: [{name: " + any(routers) + ", processing: 1ms}]";
    }
    return String.join(
        "\n",
        "topology: {links: " + links + extras + "}",
        "flows: "
            + names("f", 1 + random.nextInt(5)).stream().map(name -> flow(name, ends)).toList(),
        "faults: " + Stream.generate(this::fault).limit(pick(0, 0, 1, 2, 3)).toList(),
        "routing: "
            + pick("shortest-path", "{type: shortest-path, metric: delay, reaction_delay: 20ms}"),
        "record: {messages: {limit: "
            + pick(0, 0, 20)
            + "}, series: {samples: 7}"
            + (isUnusual() ? ", captures: [{link: " + any(linkNames) + ", limit: 50}]}" : "}"),
        // Nothing runs ahead of the present slice of a run, so a long run lets it go furthest.
        "run: {duration: " + pick("2s", "200s", "200s") + ", warmup: 0.2s, replications: 1}");
  }

  /** Returns the nodes of a walk that never comes back, by any of the links between two. */
  private List<String> path(String from, String to) {
    List<String> passed = new ArrayList<>(List.of(from));
    List<String> path = new ArrayList<>(passed);
    while (!passed.contains(to)) {
      String step = any(steps.get(passed.get(passed.size() - 1)));
      String node = step.replaceAll("#.*", "");
      int known = passed.indexOf(node);
      if (known >= 0) {
        passed.subList(known + 1, passed.size()).clear();
        path.subList(known + 1, path.size()).clear();
      } else {
        passed.add(node);
        path.add("'" + step + "'");
      }
    }
    return path;
  }

  private void addSteps(String one, String other) {
    List<String> known = steps.computeIfAbsent(one, unused -> new ArrayList<>());
    String ordinal = known.contains(other) ? "#2" : "";
    known.add(other + ordinal);
    steps.computeIfAbsent(other, unused -> new ArrayList<>()).add(one + ordinal);
  }

  private void link(String from, String to) {
    addSteps(from, to);
    String name = from + "<->" + to;
    if (linkNames.stream().anyMatch(known -> known.startsWith(name))) {
      linkNames.replaceAll(known -> known.equals(name) ? name + "#1" : known);
    } else {
      linkNames.add(name);
    }
    links.add(
        "{from: %s, to: %s, bandwidth: %s, delay: %s, queue: %s}"
            .formatted(
                from,
                to,
                isUnusual()
                    ? pick(
                        "{type: trace, file: chances.down, loop: true}",
                        "{type: markov, states: [{name: a, rate: 9Mbps}, {name: b}], transitions:"
                            + " [{from: a, to: b, after: 9ms}, {from: b, to: a, after: 2ms}]}")
                    : pick("3Mbps", "8Mbps", "20Mbps"),
                isUnusual()
                    ? pick("0s", "0s", "{type: trace, file: delays.csv, loop: true}")
                    : pick("1ms", "1ms", "2ms", "9ms"),
                isUnusual()
                    ? pick(
                        "codel",
                        "red",
                        "pie",
                        "dualpi2",
                        "{type: fq-codel, packets: 30}",
                        "{type: drr, packets: 9}",
                        "{type: token-bucket, rate: 4Mbps, burst: 5kB, packets: 9}")
                    : "{type: drop-tail, packets: " + pick(2, 10, 50) + "}"));
  }

  private String flow(String name, List<String> ends) {
    int from = random.nextInt(ends.size());
    int to = (from + 1 + random.nextInt(ends.size() - 1)) % ends.size();
    String tcp =
        "{type: tcp, congestion: %s, delayed_ack: %s}"
            .formatted(
                pick(
                    "reno",
                    "cubic",
                    "bbr",
                    "vegas",
                    "dctcp",
                    "reno, pacing: true",
                    "cubic, profile: linux",
                    "bbr, profile: linux",
                    "tahoe",
                    "bbr3",
                    "prague",
                    "gcc",
                    isUnusual() ? "reno, send_jitter: auto" : "reno, sack: false"),
                random.nextBoolean());
    String load =
        pick(
            "{type: poisson, rate: 400pps, size: 1000B}",
            "{type: cbr, rate: 1000pps, size: 500B}",
            "{type: saturate, size: 1460B}",
            "live-video",
            "{type: saturate, size: 1000B, count: 300}",
            isUnusual()
                ? "{type: flows, rate: 30pps, size: 10kB}"
                : "{type: saturate, size: {type: exponential, mean: 1kB}}");
    String quic =
        "{type: quic, congestion: %s, %s}"
            .formatted(
                pick("cubic", "bbr3", "prague", "gcc"),
                pick(
                    "streams: 1",
                    "streams: 3, stream_window: 3kB",
                    "datagrams: true",
                    "zero_rtt: true"));
    String mptcp =
        "{type: mptcp, scheduler: %s}"
            .formatted(pick("min-rtt", "redundant", "round-robin, coupling: olia"));
    List<List<String>> paths =
        Stream.generate(() -> path(ends.get(from), ends.get(to)))
            .limit(pick(0, 0, 0, 1, 2))
            .toList();
    return "{name: %s, from: %s, to: %s, paths: %s, start: %s, stop: 1.5s, load: %s, protocol: %s}"
        .formatted(
            name,
            ends.get(from),
            ends.get(to),
            paths,
            pick("0s", "0s", "300ms"),
            load,
            pick(
                "datagram",
                "datagram",
                tcp,
                tcp,
                tcp,
                quic,
                mptcp,
                "{type: selective-repeat, window: 8, timeout: 100ms}"));
  }

  private String fault() {
    String link = "link: '" + any(linkNames) + "'";
    String outage =
        "type: outage, at: %s, for: %s, ".formatted(pick("100ms", "600ms"), pick("1ms", "200ms"));
    return "{"
        + pick(
            "type: loss, probability: 2%, " + link,
            "type: duplicate, probability: 2%, " + link,
            "type: jitter, delay: {type: exponential, mean: 1ms}, " + link,
            "type: ties, node: " + any(hosts),
            outage + link,
            outage + link,
            outage + "node: " + any(pick(hosts, routers)))
        + "}";
  }

  private static List<String> names(String prefix, int count) {
    return IntStream.range(0, count).mapToObj(i -> prefix + i).toList();
  }

  private boolean isUnusual() {
    return random.nextDouble() < unusual;
  }

  private String any(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
