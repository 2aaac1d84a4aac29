package dev.sojourn.experiment.evaluate;

import static java.util.stream.Collectors.joining;

import dev.sojourn.experiment.evaluate.Case.Bottleneck;
import dev.sojourn.experiment.evaluate.Case.Flow;
import dev.sojourn.settings.text.Decimals;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes a case as a scenario, laid out as a person would, with a point for each contender. */
final class CaseText {
  private static final Pattern PLAIN = Pattern.compile("(?!null$)[\\w/][\\w./%+-]*");

  /**
   * The receive window, in multiples of what the path and its buffer hold. That leaves room for
   * repairing losses, and bounds the memory and time that a flood can take.
   */
  private static final int WINDOW_IN_PATHS = 8;

  private static final long LEAST_WINDOW_PACKETS = 200;

  private CaseText() {}

  static String of(Case scenario, Setup setup, Request request) {
    return "# "
        + escaped(scenario.group().title() + ": " + scenario.title())
        + "\nsweep: {protocol: [$control, $cubic, $bbr]}\nparameters:\n"
        + Stream.of(Contender.values())
            .map(each -> "  " + each + ": " + setup.protocolOf(each) + "\n")
            .collect(joining())
        + withoutContenders(scenario, setup, request);
  }

  /** Returns the part from the last parameter on, which is the same for every control. */
  static String withoutContenders(Case scenario, Setup setup, Request request) {
    Bottleneck link = scenario.bottleneck();
    Path trace = link.trace();
    String hints = scenario.group() == Group.CAPACITY ? ", columns: [time_s, bandwidth_mbps]" : "";
    List<String> lines = new ArrayList<>();
    lines.add("  " + Setup.WINDOW + ": " + windowBytes(scenario) + "B");
    lines.add("seed: " + request.seed());
    lines.add("topology:\n  links:\n    - from: a\n      to: b");
    lines.add(
        "      bandwidth: "
            + (trace == null
                ? rate(link.bitsPerSecond())
                : "{type: trace, file: " + scalar(trace.toString()) + hints + "}"));
    lines.add("      delay: " + time(link.rttSeconds() / 2));
    lines.add("      queue: {" + setup.queue() + ", packets: " + link.bufferPackets() + "}");
    lines.add("      reverse: {bandwidth: 1Gbps, queue: {packets: 10000}}");
    for (Flow flow : scenario.flows()) {
      if (flow.extraRttSeconds() > 0) {
        lines.add(
            "    - {from: "
                + flow.name()
                + ", to: a, bandwidth: 1Gbps, delay: "
                + time(flow.extraRttSeconds() / 2)
                + ", queue: {packets: 10000}}");
      }
    }
    lines.add("flows:");
    scenario.flows().forEach(flow -> lines.addAll(linesOf(flow, scenario)));
    if (scenario.fault() != null) {
      lines.add("faults: [{" + scenario.fault() + ", link: a->b}]");
    }
    lines.add(
        "run: {duration: "
            + time(scenario.durationSeconds())
            + ", warmup: "
            + time(scenario.warmupSeconds())
            + ", replications: "
            + request.replications()
            + "}");
    return String.join("\n", lines) + "\n";
  }

  private static List<String> linesOf(Flow flow, Case scenario) {
    Contender baseline = flow.baseline();
    List<String> lines = new ArrayList<>();
    lines.add("  - name: " + flow.name());
    lines.add("    from: " + (flow.extraRttSeconds() > 0 ? flow.name() : "a"));
    lines.add("    to: b");
    lines.add("    protocol: " + (baseline == null ? "$protocol" : "$" + baseline));
    lines.add(
        "    start: {type: uniform, min: "
            + time(flow.startSeconds())
            + ", max: "
            + time(flow.startSeconds() + Cases.START_SECONDS)
            + "}");
    if (scenario.group() == Group.SHORT) {
      lines.add("    stop: " + time(scenario.durationSeconds() - Cases.DRAIN_SECONDS));
    }
    if (flow.shortLoad() == 0) {
      lines.add("    load: {type: saturate, size: 1448B}");
    } else {
      lines.add("    load:\n      type: flows");
      lines.add("      rate: " + rate(flow.shortLoad() * scenario.bottleneck().bitsPerSecond()));
      lines.add("      size: {type: empirical, values: [10kB, 100kB, 1MB], weights: [6, 3, 1]}");
      lines.add("      classes: [10kB, 100kB]\n      mtu: 1448B");
    }
    return lines;
  }

  private static long windowBytes(Case scenario) {
    Bottleneck link = scenario.bottleneck();
    double longestRtt =
        link.rttSeconds()
            + scenario.flows().stream().mapToDouble(Flow::extraRttSeconds).max().orElse(0);
    long held = Math.round(longestRtt * link.packetsPerSecond()) + link.bufferPackets();
    return Case.PACKET_BYTES * Math.max(LEAST_WINDOW_PACKETS, WINDOW_IN_PATHS * held);
  }

  static String time(double seconds) {
    return seconds > 0 && seconds < 1
        ? Decimals.format(seconds * 1e3, 9) + "ms"
        : Decimals.format(seconds, 12) + "s";
  }

  private static String rate(double bitsPerSecond) {
    return Decimals.format(bitsPerSecond / 1e6, 9) + "Mbps";
  }

  /** Writes a user's text so that a scenario reads it back as it is, and never as a parameter. */
  static String scalar(String text) {
    return PLAIN.matcher(text).matches()
        ? text
        : '"' + (text.startsWith("$") ? "$" : "") + escaped(text) + '"';
  }

  private static String escaped(String text) {
    StringBuilder safe = new StringBuilder();
    text.codePoints()
        .forEach(
            c -> {
              if (c == '"' || c == '\\') {
                safe.append('\\').appendCodePoint(c);
              } else if ((c >= ' ' && c <= '~') || Character.isLetterOrDigit(c)) {
                safe.appendCodePoint(c);
              } else if (Character.isBmpCodePoint(c)) {
                safe.append("\\u").append(HexFormat.of().toHexDigits((char) c));
              } else {
                safe.append("\\U").append(HexFormat.of().toHexDigits(c));
              }
            });
    return safe.toString();
  }
}
